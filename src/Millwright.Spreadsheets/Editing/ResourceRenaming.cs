namespace Millwright.Spreadsheets.Editing;

/// <summary>Makes everything that refers to a resource use its new name. History is not rewritten.</summary>
internal sealed class ResourceRenaming(Func<string, string> nameOf)
{
    public Problem Apply(Problem plant) => plant with
    {
        Resources = [.. plant.Resources.Select(Renamed)],
        Products = [.. plant.Products.Select(product =>
            product with { Operations = [.. product.Operations.Select(Renamed)] })],
        Jobs = [.. plant.Jobs.Select(job => job with { Operations = [.. job.Operations.Select(Renamed)] })],
        Availability = plant.Availability is { } floor ? floor with { Groups = Renamed(floor.Groups) } : null,
    };

    private Resource Renamed(Resource resource) => resource with
    {
        Members = [.. resource.Members.Select(nameOf)],
        Wear = resource.Wear is { } wear ? wear with { Needs = Renamed(wear.Needs) } : null,
        ServiceRules = [.. resource.ServiceRules.Select(rule => rule with { Needs = Renamed(rule.Needs) })],
        Tasks = [.. resource.Tasks.Select(task => task with { Needs = Renamed(task.Needs) })],
    };

    private Operation Renamed(Operation step) => step with
    {
        Needs = Renamed(step.Needs),
        FixedMachine = step.FixedMachine is { } pin ? nameOf(pin) : null,
        Modes = [.. step.Modes.Select(Renamed)],
    };

    private Mode Renamed(Mode mode) =>
        mode with { Machine = nameOf(mode.Machine), Needs = mode.Needs is { } own ? Renamed(own) : null };

    private List<IReadOnlyList<string>> Renamed(IReadOnlyList<IReadOnlyList<string>> groups) =>
        [.. groups.Select(group =>
            new Need(group.Select(nameOf)) { Amount = Need.AmountOf(group), During = Need.PhaseOf(group) })];
}
