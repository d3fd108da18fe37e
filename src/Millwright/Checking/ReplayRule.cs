namespace Millwright.Checking;

/// <summary>Replays a schedule with one scenario's run times, keeping every choice and order.</summary>
internal static class ReplayRule
{
    /// <summary>The replay's makespan, or null if some activity fits nowhere.</summary>
    public static long? Makespan(List<Activity> order, int scenario, List<Violation> violations)
    {
        var ends = new long[order.Count];
        var releases = new long[order.Count];
        long makespan = 0;
        foreach (var activity in order)
        {
            var operation = activity as PlacedOperation;
            var run = operation is { Mode.Durations.Count: > 0 } ? operation.RunTime(operation.Mode.Durations[scenario]) : activity.Run;
            long begin = activity.Begin, ready = 0, soonestEnd = 0;
            foreach (var previous in activity.Previous)
                begin = Math.Max(begin, previous is null ? 0 : ends[previous.Index]);
            foreach (var predecessor in operation?.Predecessors ?? [])
            {
                ready = Math.Max(ready, releases[predecessor.Index]);
                soonestEnd = Math.Max(soonestEnd, ends[predecessor.Index] + predecessor.Operation.Lag);
            }

            if (!activity.Held[0].Anticipatory)
                begin = Math.Max(begin, ready);
            if (EarliestBegin(activity, run, begin, ready, soonestEnd) is not { } earliest)
            {
                violations.Add(activity.Breaks(Rule.Replay, $"{activity} fits between no two stops in scenario {scenario + 1}"));
                return null;
            }

            (var start, ends[activity.Index]) = activity.Calendar!.Spread(earliest, activity.Setup, run);
            if (operation is not null)
                (releases[activity.Index], makespan) = (operation.Releases(start, run), Math.Max(makespan, ends[activity.Index]));
        }

        return makespan;
    }

    private static long? EarliestBegin(Activity activity, long run, long begin, long ready, long soonestEnd)
    {
        // A later begin never starts or ends sooner, so halving finds the first that is late enough.
        var calendar = activity.Calendar!;
        var surely = Math.Max(begin, Math.Max(ready, soonestEnd));
        for (var probe = begin; begin < surely; probe = begin + ((surely - begin) / 2))
        {
            var (start, end) = calendar.Spread(probe, activity.Setup, run);
            if (start >= ready && end >= soonestEnd)
                surely = probe;
            else
                begin = probe + 1;
        }

        var unbroken = activity.Pauses switch
        {
            Pauses.Never => activity.Setup + run,
            Pauses.Run => activity.Setup + Math.Min(run, 1),
            _ => 1,
        };
        return activity.Setup + run == 0 ? begin : calendar.FirstStretch(begin, unbroken);
    }
}
