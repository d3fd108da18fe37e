using Millwright.Analysis;
using Millwright.Checking;
using static Millwright.Analysis.PlantWords;

namespace Millwright.Reports.Chart;

/// <summary>An operation or, with an order of -1, maintenance. What is null is left out of the page.</summary>
internal sealed record Bar(int Order, string Name, int[] Held, long Begin, long Start, long End, long[]? Pauses, long Setup, long Run)
{
    // More than any screen or sheet can tell apart.
    public const int MostPauses = 400;

    private const int MostLabels = 8;

    public bool? IsPinned { get; init; }

    /// <summary>Whether it breaks a rule, as work in a plan that was edited by hand may.</summary>
    public bool? IsFaulty { get; init; }

    /// <summary>Whether its order may be split.</summary>
    public bool? IsSplit { get; init; }

    /// <summary>Where its order has several.</summary>
    public int? Lot { get; init; }

    /// <summary>What it holds besides its machine, where their names do not say it all.</summary>
    public string? Crew { get; init; }

    /// <summary>Further lines of its tooltip.</summary>
    public string[]? Notes { get; init; }

    /// <summary>Where it is drawn, its machine first; null if that is the whole of it in the first track of all that it holds.</summary>
    public Place[]? Places { get; init; }

    /// <summary>The id of the task that it is, or of the rule that calls for the service.</summary>
    public string? Task { get; init; }

    public string? Rule { get; init; }

    /// <summary>The values of the labels of maintenance, such as a work order's number, for the search.</summary>
    public string[]? Labels { get; init; }

    /// <summary>Only in a chart that can be edited, and only for work that has not begun.</summary>
    public Leeway? Leeway { get; init; }

    public static Bar Of(Activity activity, int order, PlanFacts facts, Layout layout)
    {
        var operation = activity as PlacedOperation;
        var upkeep = activity as PlacedMaintenance;
        var hasLots = operation is not null && facts.Orders[order].Lots.Count > 1;
        var isPlain = activity.Claims.All(claim => claim is { Amount: 1, During: Phase.All });
        return new Bar(
            order, activity.Title(), Array.ConvertAll(activity.Held, layout.RowOf), activity.Begin, activity.Start, activity.End,
            activity.Setup + activity.Run == activity.End - activity.Begin ? null : Spans.Flat(PausesOf(activity).Take(MostPauses)),
            activity.Setup, activity.Run)
        {
            IsPinned = activity.IsPinned(facts) ? true : null,
            IsSplit = operation?.Lot is null ? null : true,
            Lot = hasLots ? operation!.Lot : null,
            Crew = isPlain ? null : activity.Crew(),
            Notes = NotesOn(activity, hasLots).ToArray() is [_, ..] notes ? notes : null,
            Task = upkeep?.Task?.Id,
            Rule = upkeep?.ServiceRule?.Id,
            Labels = upkeep?.Labels() is { Count: > 0 } labels ? [.. labels.Values] : null,
            Places = layout.PlacesOf(activity),
        };
    }

    public IEnumerable<Place> AllPlaces() => Places ?? Held.Select(row => new Place(row, Begin, End, 0));

    private static IEnumerable<TimeRange> PausesOf(Activity activity)
    {
        var (setupHours, runHours) = (activity.SetupCalendar ?? activity.Calendar!, activity.Calendar!);
        return setupHours == runHours ? runHours.Closed(activity.Begin, activity.End)
            : setupHours.Closed(activity.Begin, activity.SetupEnd).Concat(runHours.Closed(activity.SetupEnd, activity.End));
    }

    private static IEnumerable<string> NotesOn(Activity activity, bool hasLots)
    {
        if (activity is PlacedMaintenance { Interrupts: true } stop)
            yield return "In place"
                + (stop.Standstill.Start < stop.Start ? $"; it stands from {stop.Words.At(stop.Standstill.Start)}" : "");
        if (activity is PlacedMaintenance upkeep)
        {
            var verdict = upkeep.Delay > 0 ? $"late by {upkeep.Words.For(upkeep.Delay)}" : "on time";
            if (upkeep.Task?.Due is { } due)
                yield return $"Due {upkeep.Words.Until(due)}, {verdict}";
            foreach (var (name, value) in upkeep.Labels().Take(MostLabels))
                yield return $"{name}: {value}";
        }

        if (activity is not PlacedOperation operation)
            yield break;
        if (operation.Job.Deadline is { } deadline)
            yield return $"Deadline {operation.Words.Until(deadline)}";
        if (hasLots)
            yield return $"A lot of {Amount(operation.Route.Quantity)}, out of {Amount(operation.Job.Quantity)}";
        if (operation.Workload.Whole > operation.Route.Quantity)
            yield return $"It starts {Amount(operation.Workload.Whole)}, to allow for scrap";
        if (operation.Load is { } load)
        {
            var company = load.Length == 1 ? "Alone in its load" : $"One of {load.Length} in its load";
            yield return $"{company}; it takes up {Amount(operation.Room)} of {Amount(operation.Held[0].Batch!.Capacity)}";
        }
    }
}
