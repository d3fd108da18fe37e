using Millwright.Replanning;

namespace Millwright.Server.Today;

internal enum WorkState
{
    /// <summary>Nobody has reported on it, and its time is not over.</summary>
    ToDo,

    /// <summary>It has been reported as started, and not as finished.</summary>
    Running,

    /// <summary>Its time is over, and nobody has said that it is finished.</summary>
    Unconfirmed,

    Done,
}

/// <summary>An operation of the published plan, as its operator sees it.</summary>
internal sealed record FloorWork
{
    public required string Order { get; init; }

    public required string Operation { get; init; }

    public required int? Lot { get; init; }

    public required string? Product { get; init; }

    public required IReadOnlyDictionary<string, string> Labels { get; init; }

    /// <summary>Of its lot, or else of its order.</summary>
    public required decimal Quantity { get; init; }

    /// <summary>The last count; null if nobody has counted.</summary>
    public required decimal? Made { get; init; }

    /// <summary>The tools and people.</summary>
    public required IReadOnlyList<string> With { get; init; }

    /// <summary>Such as its colour.</summary>
    public required IReadOnlyDictionary<string, string> Attributes { get; init; }

    /// <summary>As planned.</summary>
    public required long SetupStart { get; init; }

    public required long End { get; init; }

    public required long? Due { get; init; }

    public required WorkState State { get; init; }

    /// <summary>When it was reported as started.</summary>
    public required long? Started { get; init; }
}

/// <summary>Each machine's work in the published plan, with what has been reported of it.</summary>
internal sealed class FloorLists
{
    private readonly long now;
    private readonly long since;
    private readonly Dictionary<string, Job> jobs;
    private readonly Dictionary<WorkKey, PastOperation> settled;
    private readonly Dictionary<WorkKey, PastOperation> begun;
    private readonly ILookup<string?, ShopEvent> pending;
    private readonly ILookup<string?, ShopEvent> applied;
    private readonly HashSet<string?> cancelled;
    private readonly HashSet<long?> breakdownTimes;
    private readonly ILookup<string, ScheduledOperation> lanes;

    /// <param name="present">The plant now.</param>
    /// <param name="earlier">Events that published plans have taken in. History keeps times, but no counts.</param>
    public FloorLists(Present present, IEnumerable<ShopEvent> earlier)
    {
        now = present.Now.Time;
        since = present.Basis.Since;
        jobs = present.Updated.Jobs.ToDictionary(job => job.Id);
        settled = ByWork(present.Basis.Problem.History);
        begun = ByWork(present.Updated.History);
        pending = present.Events.Where(IsOnWork).OrderBy(given => given.At).ToLookup(given => given.Job);
        applied = earlier.Where(IsOnWork).OrderBy(given => given.At).ToLookup(given => given.Job);
        cancelled = [.. present.Events.Concat(present.Basis.Implied)
            .Where(given => given.Kind == EventKind.Cancel).Select(given => given.Job)];
        breakdownTimes = [.. present.Events.Where(given => given.Kind == EventKind.Breakdown)
            .Select(given => given.At)];
        lanes = (present.Basis.Schedule?.Operations ?? [])
            .Where(entry => !Parts.IsPart(entry.Operation) && !cancelled.Contains(entry.Job)
                && StepOf(entry) is not null)
            .OrderBy(entry => entry.SetupStart).ToLookup(MachineOf);
    }

    /// <summary>In the order of the plan.</summary>
    public List<FloorWork> Of(string machine)
    {
        var lane = lanes[machine].ToList();
        var work = lane.ConvertAll(Describe);

        // While the machine still runs what was reported last, what was to follow cannot be over.
        var last = lane.Index().Where(pair => Reports(pending, pair.Item).Any())
            .OrderBy(pair => Reports(pending, pair.Item).Last().At).Select(pair => (int?)pair.Index).LastOrDefault();
        if (last is not { } place || work[place].State != WorkState.Running)
            return work;
        return [.. work.Select((each, index) =>
            index > place && each.State == WorkState.Unconfirmed ? each with { State = WorkState.ToDo } : each)];
    }

    private static bool IsOnWork(ShopEvent given) =>
        given.Kind is EventKind.Started or EventKind.Progress or EventKind.Finished;

    private static Dictionary<WorkKey, PastOperation> ByWork(History? history) =>
        (history?.Operations ?? []).ToDictionary(WorkKey.Of);

    private static WorkKey KeyOf(ScheduledOperation entry) => new(entry.Job, entry.Operation, entry.Lot);

    private static IEnumerable<ShopEvent> Reports(ILookup<string?, ShopEvent> reports, ScheduledOperation entry) =>
        reports[entry.Job].Where(given => (given.Operation ?? entry.Operation) == entry.Operation
            && (given.Lot is null || entry.Lot is null || given.Lot == entry.Lot));

    private Operation? StepOf(ScheduledOperation entry) =>
        jobs.GetValueOrDefault(entry.Job)?.Operations.FirstOrDefault(step => step.Id == entry.Operation);

    private string MachineOf(ScheduledOperation entry) =>
        Reports(pending, entry).LastOrDefault(given => given.Resource is not null)?.Resource ?? entry.Machine;

    private FloorWork Describe(ScheduledOperation entry)
    {
        var job = jobs[entry.Job];
        var step = StepOf(entry)!;

        // Reports from before its present start were of a part that has been split off since.
        var past = settled.GetValueOrDefault(KeyOf(entry));
        var kept = past is { Assumed: false } ? Reports(applied, entry).Where(given => IsOf(past, given)) : [];
        List<ShopEvent> reports = [.. kept, .. Reports(pending, entry)];
        return new FloorWork
        {
            Order = entry.Job,
            Operation = entry.Operation,
            Lot = entry.Lot,
            Product = job.Product,
            Labels = job.Labels,
            Quantity = entry.Quantity ?? past?.Quantity ?? job.Quantity,
            Made = reports.FindLast(given => given.Quantity is not null)?.Quantity
                ?? (step.Made > 0 ? Math.Floor(step.Made) : null),
            With = entry.Uses,
            Attributes = step.Attributes,
            SetupStart = entry.SetupStart,
            End = entry.End,
            Due = job.Due ?? job.Deadline,
            State = StateOf(entry, reports),
            Started = reports.FindLast(given => given.Kind == EventKind.Started)?.At,
        };
    }

    private static bool IsOf(PastOperation past, ShopEvent report) =>
        report.Kind == EventKind.Finished ? report.At >= past.End : report.At >= past.SetupStart;

    private WorkState StateOf(ScheduledOperation entry, List<ShopEvent> reports)
    {
        if (reports.Exists(given => given.Kind == EventKind.Finished))
            return WorkState.Done;
        var past = begun.GetValueOrDefault(KeyOf(entry));

        // History ends a lot where a breakdown has cut it, but its operator still has the rest before them.
        var isOver = past?.End <= now && !(past.End < entry.End && breakdownTimes.Contains(past.End));
        if (reports.Count > 0 && !(isOver && IsFollowed(entry)))
            return Reports(pending, entry).Any() || entry.End > since ? WorkState.Running : WorkState.Unconfirmed;
        return !isOver ? WorkState.ToDo : past!.Assumed ? WorkState.Unconfirmed : WorkState.Done;
    }

    // A later step that is finished says that this one is too.
    private bool IsFollowed(ScheduledOperation entry) => pending[entry.Job].Any(given =>
        given is { Kind: EventKind.Finished, Operation: { } later } && (given.Lot ?? entry.Lot) == entry.Lot
        && Parts.Followers(jobs[entry.Job], entry.Operation).Contains(later));
}
