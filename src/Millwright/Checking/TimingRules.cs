namespace Millwright.Checking;

/// <summary>The rules on each activity's own times: durations, pauses, releases, deadlines, windows and precedences.</summary>
internal static class TimingRules
{
    public static void Check(Placement placement, List<Violation> violations)
    {
        foreach (var operation in placement.Operations.Where(operation => !operation.IsPast))
        {
            CheckDuration(operation, violations);
            CheckLimits(operation, violations);
            foreach (var predecessor in operation.Predecessors)
                CheckPrecedence(predecessor, operation, violations);
        }

        foreach (var maintenance in placement.Maintenance.Where(maintenance => !maintenance.IsPast))
        {
            CheckDuration(maintenance, violations);
            if (maintenance.Task is { } task && (maintenance.Start < task.Earliest || maintenance.End > task.Latest))
            {
                var window = task.Latest is null ? $"opens at {task.Earliest}" : $"is from {task.Earliest} to {task.Latest}";
                violations.Add(maintenance.Breaks(Rule.Window, $"{maintenance} is outside its window, which {window}"));
            }
        }
    }

    private static void CheckDuration(Activity activity, List<Violation> violations)
    {
        if (activity.Calendar is not { } calendar)
            return;
        var (begin, setup, run) = (activity.Begin, activity.Setup, activity.Run);
        var (start, end) = calendar.Spread(begin, setup, run);
        var fault = begin < 0 ? "begins before time 0"
            : setup + run > 0 && end > calendar.End ? "finds too little working time in the shifts that its resources have in common"
            : setup + run > 0 && calendar.Resume(begin) != begin ? $"begins in downtime that lasts until {calendar.Resume(begin)}"
            : activity.Pauses != Pauses.Always && start != begin + setup ? "meets downtime before its run starts, but may not pause there"
            : activity.Pauses == Pauses.Never && end != start + run ? "meets downtime, but may not pause"
            : (start, end) == (activity.Start, activity.End) ? null
            : activity is PlacedMaintenance ? $"takes {run}, so it would end at {end}"
            : $"has a setup of {setup} and a run of {run}, so the run would be from {start} to {end}, "
                    + $"not from {activity.Start} to {activity.End}";
        if (fault is not null)
            violations.Add(activity.Breaks(Rule.Duration, $"{activity} {fault}"));
    }

    private static void CheckLimits(PlacedOperation operation, List<Violation> violations)
    {
        var release = Math.Max(operation.Job.Release, operation.Operation.Release);
        if (operation.Arrival < release)
            violations.Add(operation.Breaks(Rule.Release, $"{operation} arrives at {operation.Arrival}, before its release at {release}"));
        if (operation.Operation.FixedStart is { } start && operation.Start != start)
            violations.Add(
                operation.Breaks(Rule.FixedStart, $"{operation} starts its run at {operation.Start}, not at its fixed start of {start}"));
        if (operation.Operation.FixedMachine is { } machine && operation.Held[0].Id != machine)
            violations.Add(operation.Breaks(Rule.FixedMachine, $"{operation} is pinned to {machine}"));
        if (operation.End > operation.Job.Deadline)
            violations.Add(operation.Breaks(Rule.Deadline, $"{operation} ends after its job's deadline of {operation.Job.Deadline}"));
    }

    private static void CheckPrecedence(PlacedOperation predecessor, PlacedOperation operation, List<Violation> violations)
    {
        var ready = predecessor.Calendar is null ? 0 : predecessor.PlannedRelease;
        var soonestEnd = predecessor.End + predecessor.Operation.Lag;
        var fault = operation.Arrival < ready ? $"arrives at {operation.Arrival}, but {predecessor.Name} lets it arrive only at {ready}"
            : operation.End < soonestEnd ? $"ends too soon: {predecessor.Name} lets it end only at {soonestEnd}" : null;
        if (fault is not null)
            violations.Add(operation.Breaks(Rule.Precedence, $"{operation} {fault}"));
    }
}
