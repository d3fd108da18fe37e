namespace Millwright;

/// <summary>A saved schedule to go on from, without its claims, and its objective if it keeps every rule.</summary>
internal sealed record StartingPlan(Schedule Schedule, double? Objective, IReadOnlyList<Violation> Violations)
{
    /// <summary>Refuses a schedule of another problem. One whose times no longer work is still a place to start.</summary>
    public static StartingPlan Admit(Problem problem, Schedule saved, string? file = null)
    {
        var schedule = new Schedule { Operations = saved.Operations, Maintenance = saved.Maintenance, Intervals = saved.Intervals };
        var verdict = Checker.Check(problem, schedule);
        InputFault[] faults = [.. verdict.Violations
            .Where(violation => violation.Rule is Rule.Coverage or Rule.Mode or Rule.Interval or Rule.Maintenance)
            .Select(violation =>
                new InputFault { File = file, Cause = $"the starting plan does not belong to this problem: {violation.Message}" })];
        return faults.Length > 0
            ? throw new InputException(faults)
            : new StartingPlan(schedule, verdict.IsValid ? verdict.Objective : null, verdict.Violations);
    }
}
