namespace Millwright.Checking;

/// <summary>Replays a schedule with other run times, keeping every choice and order.</summary>
/// <param name="count">Of the schedule's activities.</param>
internal sealed class ReplayRule(int count)
{
    private readonly long[] releases = new long[count];

    /// <summary>By each activity's index.</summary>
    public long[] Ends { get; } = new long[count];

    /// <summary>What kept each activity from beginning as planned, if anything did.</summary>
    public Activity?[] Causes { get; } = new Activity?[count];

    /// <summary>The makespan in a scenario, or null if some activity fits nowhere.</summary>
    public static long? Makespan(List<Activity> order, int scenario, List<Violation> violations)
    {
        var (replay, makespan) = (new ReplayRule(order.Count), 0L);
        foreach (var activity in order)
        {
            if (!replay.Place(activity, RunIn(scenario, activity)))
            {
                violations.Add(activity.Breaks(Rule.Replay, $"{activity} fits between no two stops in scenario {scenario + 1}"));
                return null;
            }

            makespan = Math.Max(makespan, activity is PlacedOperation ? replay.Ends[activity.Index] : 0);
        }

        return makespan;
    }

    public static long RunIn(int scenario, Activity activity) => activity is PlacedOperation { Mode.Durations.Count: > 0 } operation
        ? operation.RunTime(operation.Mode.Durations[scenario])
        : activity.Run;

    /// <summary>
    /// Times an activity once all that it waits for has been timed, with an interruption of some working time. One that fits
    /// nowhere pauses all the same, and the result is false.
    /// </summary>
    public bool Place(Activity activity, long run, long interruption = 0)
    {
        var (operation, index) = (activity as PlacedOperation, activity.Index);
        if (activity.IsReported)
        {
            (Ends[index], releases[index], Causes[index]) = (activity.End, operation?.PlannedRelease ?? 0, null);
            return true;
        }

        var (begin, ready, soonestEnd, cause, feeder) = (activity.Begin, 0L, 0L, (Activity?)null, (Activity?)null);
        foreach (var previous in activity.Previous)
        {
            if (previous is not null && Ends[previous.Index] > begin)
                (begin, cause) = (Ends[previous.Index], previous);
        }

        foreach (var predecessor in operation?.Predecessors ?? [])
        {
            if (releases[predecessor.Index] > ready)
                (ready, feeder) = (releases[predecessor.Index], predecessor);
            soonestEnd = Math.Max(soonestEnd, Ends[predecessor.Index] + predecessor.Operation.Lag);
        }

        var isAnticipatory = activity.Held[0].Anticipatory;
        Causes[index] = ready > begin + (isAnticipatory ? activity.Setup : 0) ? feeder : cause;
        var calendar = activity.Calendar!;
        begin = LateEnough(activity, run, isAnticipatory ? begin : Math.Max(begin, ready), ready, soonestEnd);
        var unbroken = activity.Pauses switch
        {
            Pauses.Never => activity.Setup + run,
            Pauses.Run => activity.Setup + Math.Min(run, 1),
            _ => 1,
        };
        var earliest = activity.Setup + run == 0 ? begin : calendar.FirstStretch(begin, unbroken);
        (var start, Ends[index]) = calendar.Spread(earliest ?? begin, activity.Setup, run + interruption);
        if (operation is not null)
            releases[index] = operation.Operation.Overlap == 1 ? Ends[index] + operation.Operation.Lag
                : operation.Releases(start, run + interruption);
        return earliest is not null;
    }

    // A later begin never starts or ends sooner, so halving finds the first that is late enough.
    private static long LateEnough(Activity activity, long run, long begin, long ready, long soonestEnd)
    {
        var surely = Math.Max(begin, Math.Max(ready, soonestEnd));
        for (var probe = begin; begin < surely; probe = begin + ((surely - begin) / 2))
        {
            var (start, end) = activity.Calendar!.Spread(probe, activity.Setup, run);
            if (start >= ready && end >= soonestEnd)
                surely = probe;
            else
                begin = probe + 1;
        }

        return begin;
    }
}
