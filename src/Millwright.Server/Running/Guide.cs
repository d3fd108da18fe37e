using Millwright.Solving;

namespace Millwright.Server.Running;

/// <summary>How a plant's plan is held to the published one.</summary>
/// <param name="Frozen">The run's problem with the frozen work as further history, as a problem file.</param>
/// <param name="Places">Where the operations stood, as a schedule file.</param>
/// <param name="Stability">The cost of moving one of them by a unit of time.</param>
internal sealed record Guide(string? Frozen, string? Places, double Stability)
{
    public GuidedSearch For(Problem problem) => new(
        problem,
        Frozen is null ? problem : ProblemFile.FromJson(Frozen),
        Places is null ? null : (ScheduleFile.FromJson(Places).Operations, Stability));
}

/// <summary>What is searched in place of a run's problem, and the way back.</summary>
internal sealed record GuidedSearch(
    Problem Problem, Problem Searched, (IReadOnlyList<ScheduledOperation> Places, double Weight)? Anchors)
{
    /// <summary>Judges a result by the run's own problem, in which frozen work must keep the rules.</summary>
    public SolveResult Conclude(SolveResult found)
    {
        if (found.Schedule is not { } plan || ReferenceEquals(Problem, Searched))
            return found;
        var unclaimed = plan with { Objective = null, Measures = new Dictionary<Measure, double>() };
        var judged = Certificate.Issue(Problem, unclaimed, claimedSound: false, bound: null);
        return found with { Schedule = judged.Schedule, Violations = judged.Violations };
    }

    /// <summary>With a stability weight, the search may give up some of the objective in order to move less.</summary>
    public double RankOf(Schedule plan)
    {
        if (Anchors is not var (places, weight))
            return plan.Objective!.Value;
        var earlier = places.ToLookup(place => (place.Job, place.Operation, place.Lot));
        var moved = plan.Operations.Sum(entry => earlier[(entry.Job, entry.Operation, entry.Lot)]
            .Sum(was => Math.Abs(entry.Start - was.Start) + (entry.Machine == was.Machine ? 0 : entry.End - entry.Start)));
        return plan.Objective!.Value + (weight * moved);
    }
}
