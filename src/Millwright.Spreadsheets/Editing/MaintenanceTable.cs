using Millwright.Spreadsheets.Layout;
using static Millwright.Spreadsheets.Layout.MaintenanceColumns;

namespace Millwright.Spreadsheets.Editing;

/// <summary>A row for each rule of wear, task, periodic stop and reliability.</summary>
internal sealed class MaintenanceTable : UpkeepTable
{
    public override string Id => "maintenance";

    public override string Noun => "rule or task";

    public override SheetKind Kind => Sheets.Maintenance;

    public override Column[] Keys =>
        [MaintenanceColumns.Resource, MaintenanceColumns.Kind, MaintenanceColumns.Task, RuleName];

    public override Column[] Required => [MaintenanceColumns.Resource, MaintenanceColumns.Kind];

    public override Column[] Usual =>
        [.. Required, MaintenanceColumns.Task, Duration, Limit, Per, Age, Needs, MaxElapsed, Due];

    public override string[] Prefixes => [Label];

    public override int Count(Problem plant) => plant.Resources.Sum(resource =>
        resource.AllServiceRules.Count + resource.Tasks.Count + (resource.Periodic is null
            ? 0 : 1) + (resource.Reliability is null ? 0 : 1));

    public override Problem Merge(Change change)
    {
        var resources = change.Merge(problem => problem.Resources, resource => resource.Id, Edited);
        var history = change.Plant.History is { } past
            ? WithRuleNames(past, resources.ToDictionary(resource => resource.Id)) : null;
        return change.Plant with { Resources = resources, History = history };
    }

    protected override IEnumerable<Dictionary<string, string>> Write(Problem plant, Func<string, bool> isWanted) =>
        RowsOf(ShopSheetsOf(plant).Maintenance());

    // The two forms of wear stand in for each other, so they change together.
    private static Resource Edited(Resource saved, Resource before, Resource after) =>
        before.Wear == after.Wear && before.ServiceRules.Equals(after.ServiceRules)
            ? Change.Edited(saved, before, after)
            : Change.Edited(saved, before, after) with { Wear = after.Wear, ServiceRules = after.ServiceRules };

    // A resource's only rule gets a name when a second one joins it.
    private static History WithRuleNames(History history, Dictionary<string, Resource> resources)
    {
        string? Named(string id, string? rule) =>
            rule is null && resources.TryGetValue(id, out var own) ? Refit.RuleOf(own, rule) : rule;
        return history with
        {
            Maintenance = [.. history.Maintenance.Select(past =>
                past.Task is null ? past with { Rule = Named(past.Resource, past.Rule) } : past)],
            Readings = [.. history.Readings.Select(reading =>
                reading with { Rule = Named(reading.Resource, reading.Rule) })],
            EarlierServices = [.. history.EarlierServices.Select(some =>
                some with { Rule = Named(some.Resource, some.Rule) })],
        };
    }
}
