using Millwright.Validation;

namespace Millwright.Spreadsheets.Editing;

/// <summary>Where in a problem the validator has found a fault, in a planner's words.</summary>
internal sealed class FaultPlace
{
    private readonly string noun;
    private readonly string? step;

    public FaultPlace(Problem problem, Place place)
    {
        var path = new Stack<Place>();
        for (var at = place; at.Parent is not null; at = at.Parent)
            path.Push(at);
        Path = path.Count > 0 ? [.. path] : [Place.Root["jobs"]];
        var item = Path.ElementAtOrDefault(1)?.Index ?? -1;
        (noun, Id) = Path[0].Name switch
        {
            "jobs" => ("order", problem.Jobs.ElementAtOrDefault(item)?.Id),
            "products" => ("product", problem.Products.ElementAtOrDefault(item)?.Id),
            "resources" => ("resource", problem.Resources.ElementAtOrDefault(item)?.Id),
            "calendars" => ("calendar", problem.Calendars.ElementAtOrDefault(item)?.Id),
            "changeovers" => ("changeover table", problem.Changeovers.ElementAtOrDefault(item)?.Id),
            "materials" => ("material", problem.Materials.ElementAtOrDefault(item)?.Id),
            "history" => ("what has already happened", null),
            var other => ($"the {Spaced(other!)}", (string?)null),
        };
        if (Path is [{ Name: var list }, _, { Name: "operations" }, { Index: var index }, ..])
            step = (list == "jobs" ? problem.Jobs[item].Operations : problem.Products[item].Operations)
                .ElementAtOrDefault(index)?.Id;
    }

    /// <summary>From the problem's field down.</summary>
    public Place[] Path { get; }

    /// <summary>The name of the order, resource or the like that has the fault.</summary>
    public string? Id { get; }

    /// <summary>The validator's faults, each at its place in these words.</summary>
    public static InputException Refusal(
        Problem problem, IEnumerable<(Place Place, string Cause)> faults, string file) => new(
    [
        .. from fault in faults
           let place = new FaultPlace(problem, fault.Place)
           select new InputFault { File = file, Place = place.ToString(), Cause = place.WithField(fault.Cause) },
    ]);

    /// <summary>A cause such as "must be above 0" needs its subject.</summary>
    public string WithField(string cause) =>
        cause.StartsWith("must", StringComparison.Ordinal) && Path[^1].Name is { } field
            ? $"{Spaced(field)} {cause}" : cause;

    public override string ToString() =>
        Id is null ? noun : step is null ? $"{noun} '{Id}'" : $"step '{step}' of {noun} '{Id}'";

    private static string Spaced(string field) =>
        string.Concat(field.Select(letter => char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}"));
}
