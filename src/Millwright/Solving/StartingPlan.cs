using Millwright.Solving;

namespace Millwright;

/// <summary>A saved schedule to go on from, without its claims, and its objective if it keeps every rule.</summary>
internal sealed record StartingPlan(Schedule Schedule, double? Objective, IReadOnlyList<Violation> Violations)
{
    /// <summary>What had to be changed, since the problem is no longer the one that it was made for.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Refuses a schedule of another problem. One whose times no longer work is still a place to start.</summary>
    public static StartingPlan Admit(Problem problem, Schedule saved, string? file = null)
    {
        var start = Judge(problem, saved);
        return start.Violations.Any(IsMisfit) ? throw Foreign(start.Violations.Where(IsMisfit), file) : start;
    }

    /// <summary>The same, but the problem may have gained or lost orders, steps, machines and maintenance since.</summary>
    public static StartingPlan Adapt(Problem problem, Schedule saved, string? file = null)
    {
        var start = Judge(problem, saved);
        if (!start.Violations.Any(IsMisfit))
            return start;
        var alteration = new Alteration(problem, saved);
        if (alteration.IsOfAnotherShop)
            throw Foreign(start.Violations.Where(IsMisfit), file);

        // Lots may still be missing, which the search cuts afresh.
        var altered = Judge(problem, alteration.Apply());
        var beyondRepair = altered.Violations.Where(violation => IsMisfit(violation) && violation.Rule != Rule.Coverage);
        return beyondRepair.Any() ? throw Foreign(beyondRepair, file) : altered with { Notes = [alteration.Note] };
    }

    private static StartingPlan Judge(Problem problem, Schedule saved)
    {
        var schedule = new Schedule
        {
            Operations = saved.Operations,
            Maintenance = saved.Maintenance,
            Intervals = saved.Intervals,
        };
        var verdict = Checker.Check(problem, schedule);
        return new StartingPlan(schedule, verdict.IsValid ? verdict.Objective : null, verdict.Violations);
    }

    private static bool IsMisfit(Violation violation) =>
        violation.Rule is Rule.Coverage or Rule.Mode or Rule.Interval or Rule.Maintenance;

    private static InputException Foreign(IEnumerable<Violation> misfits, string? file) => new([.. misfits.Select(misfit =>
        new InputFault { File = file, Cause = $"the starting plan does not belong to this problem: {misfit.Message}" })]);
}
