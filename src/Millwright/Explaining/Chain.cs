using Millwright.Analysis;
using Millwright.Checking;

namespace Millwright.Explaining;

/// <summary>
/// Follows an order back from its completion to its release, always by the operation that came last, and names every instant.
/// </summary>
internal sealed class Chain(PlanFacts facts, OrderFacts order)
{
    private readonly List<Stretch> stretches = [];
    private long until = order.Completion;

    public List<Stretch> Trace()
    {
        for (var operation = order.Operations.MaxBy(own => own.End); operation is not null;)
        {
            Back(operation.Start, (from, to) => Working(operation, StretchKind.Work, from, to));
            Back(operation.Begin, (from, to) => Working(operation, StretchKind.Changeover, from, to));
            var before = operation.Predecessors.MaxBy(predecessor => predecessor.PlannedRelease);
            var ready = before?.PlannedRelease ?? 0;
            var release = Math.Max(Math.Max(operation.Operation.Release, operation.Operation.FixedStart ?? 0), operation.IsPast ? 0
                : facts.Problem.History?.Now ?? 0);
            Back(Math.Max(ready, release), (from, to) => Waiting(operation, from, to));
            Back(ready, (from, to) => Add(StretchKind.Release, from, to, operation));
            if (before is null)
                break;
            Back(ready - before.Operation.Lag, (from, to) => Add(StretchKind.Lag, from, to, operation));
            if (before.Job.Id != order.Job.Id)
                Back(0, (from, to) => Add(StretchKind.Feeder, from, to, operation, job: before.Job.Id));
            operation = before.Job.Id == order.Job.Id && until > order.Job.Release && (!operation.IsReported || before.Begin < until)
                ? before : Stop(operation);
        }

        return [.. stretches.OrderBy(stretch => stretch.Start)];
    }

    // The last on a lane to begin by some time.
    private static int LastBy(List<Activity> lane, long time)
    {
        var (low, high) = (-1, lane.Count);
        while (high - low > 1)
            (low, high) = (low + high) / 2 is var middle && lane[middle].Begin <= time ? (middle, high) : (low, middle);
        return low;
    }

    // History may have run out of order.
    private PlacedOperation? Stop(PlacedOperation operation)
    {
        Back(0, (from, to) => Waiting(operation, from, to));
        return null;
    }

    private void Back(long from, Action<long, long> name)
    {
        from = Math.Max(from, order.Job.Release);
        if (from < until)
            name(from, until);
        until = Math.Min(until, from);
    }

    private void Working(PlacedOperation operation, StretchKind kind, long from, long to)
    {
        // Beyond its end lies time in which the next operation of history had not begun.
        var end = Math.Clamp(operation.End, from, to);
        Spell(operation, from, end, (open, close) => Add(kind, open, close, operation, operation.Held[0].Id));
        Add(StretchKind.Held, end, to, operation);
    }

    private void Waiting(PlacedOperation operation, long from, long to) => Spell(operation, from, to, (time, close) =>
    {
        for (long next; time < close; time = next)
        {
            var lanes = Array.ConvertAll(operation.Held, held =>
                (held.Id, Lane: facts.Lanes[held.Id], At: LastBy(facts.Lanes[held.Id], time)));
            if (Array.Find(lanes, on => on.At >= 0 && on.Lane[on.At].End > time) is { Lane: not null } busy)
            {
                var other = busy.Lane[busy.At] as PlacedOperation;
                next = Math.Min(close, busy.Lane[busy.At].End);
                Add(other is null ? StretchKind.Maintenance : StretchKind.Queue, time, next, operation, busy.Id, other?.Job.Id);
                continue;
            }

            next = Math.Min(close, lanes.Min(on => on.At + 1 < on.Lane.Count ? on.Lane[on.At + 1].Begin : close));
            Add(StretchKind.Held, time, next, operation);
        }
    });

    // Names the closed hours, and hands on the open ones.
    private void Spell(PlacedOperation operation, long from, long to, Action<long, long> open)
    {
        foreach (var span in operation.Calendar!.Closed(from, to).ToList())
        {
            open(from, span.Start);
            var stopped = Array.Find(operation.Held, held => facts.CalendarOf(held).Resume(span.Start) > span.Start)!;
            var isStop = stopped.Periodic is { } stop && facts.Schedule.Intervals[stopped.Id] is var interval
                && stop.CountBefore(span.Start + 1, interval) > stop.CountBefore(span.Start + 1 - stop.Duration, interval);
            Add(isStop ? StretchKind.Maintenance : StretchKind.Closed, span.Start, from = span.End, operation, stopped.Id);
        }

        open(from, to);
    }

    private void Add(StretchKind kind, long from, long to, PlacedOperation operation, string? resource = null, string? job = null)
    {
        if (from < to)
            stretches.Add(new Stretch
            {
                Kind = kind,
                Start = from,
                End = to,
                Operation = operation.Operation.Id,
                Resource = resource,
                Job = job
            });
    }
}
