using System.Diagnostics;
using Millwright.Compiled;
using Millwright.Search;
using Millwright.Search.Bounds;
using Millwright.Search.Teamwork;
using Millwright.Search.Timing;
using Millwright.Validation;

namespace Millwright;

/// <summary>Millwright's own search. It takes any mix of the rules and measures, and picks its methods from the shop's structure.</summary>
public sealed class AutoSolver : ISolver
{
    // About what checking and writing a plan take.
    private const double ClosingSecondsPerOperation = 10e-6;

    /// <inheritdoc/>
    public string Name => "auto";

    /// <inheritdoc/>
    public SolveResult Solve(
        Problem problem,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new SolveOptions();
        var limits = new RunLimits(options, cancellationToken);
        ProblemValidator.Require(problem);
        var start = options.Start is null ? null : StartingPlan.Admit(problem, options.Start);
        var (found, bound, iterations) = Search(problem, start?.Schedule, limits, progress);
        var result = found is null ? new SolveResult() : Certify(problem, found.Value.Schedule, found.Value.IsSound, bound);
        if (start is { Objective: { } objective } && !(result.Schedule?.Objective <= objective))
            result = Certify(problem, start.Schedule, claimedSound: true, bound);
        return result with { Iterations = iterations, Elapsed = Stopwatch.GetElapsedTime(limits.Began) };
    }

    private static ((Schedule Schedule, bool IsSound)? Found, double Bound, long Iterations) Search(
        Problem problem, Schedule? start, RunLimits limits, IProgress<SolveProgress>? progress)
    {
        try
        {
            limits.Cancellation.ThrowIfCancellationRequested();
            var shop = ShopCompiler.Compile(problem, limits.Cancellation);
            limits.Reserve(ClosingSecondsPerOperation * shop.OperationCount);
            var team = new Team(shop, limits, LowerBound.Of(shop), progress);
            var (table, plan) = (new Timetable(shop), new Plan(shop));
            if (start is not null)
            {
                table.Load(ScheduleTranslator.ToPlan(shop, start));
                table.Save(plan);
                team.Offer(plan);
            }

            Dispatcher.Fill(table, plan, limits.Cancellation);
            team.Offer(plan);
            if (shop.FirstService > 0 && limits.Iterations > 0 && limits.Elapsed < limits.Seconds)
                team.Run(Strategy.For(shop, team));
            return ((ScheduleTranslator.ToSchedule(shop, team.Best), team.Best.Score.IsSound), team.LowerBound, team.Iterations);
        }
        catch (OperationCanceledException) when (limits.Cancellation.IsCancellationRequested)
        {
            return (null, 0, 0);
        }
    }

    /// <summary>Passes a schedule through the checker, whose measures it then carries.</summary>
    private static SolveResult Certify(Problem problem, Schedule schedule, bool claimedSound, double bound)
    {
        var verdict = Checker.Check(problem, schedule);
        if (verdict is not { IsValid: true, Objective: { } objective })
        {
            return claimedSound
                ? throw new InvalidOperationException(
                    $"The search built a schedule that the checker rejects: {verdict.Violations[0].Message}")
                : new SolveResult { Violations = verdict.Violations };
        }

        var proved = new Score(0, objective).Reaches(bound);
        return new SolveResult
        {
            Schedule = schedule with
            {
                Status = proved ? ScheduleStatus.Optimal : ScheduleStatus.Feasible,
                Objective = objective,
                LowerBound = proved ? objective : Math.Round(bound, 6),
                Measures = verdict.Measures,
            },
        };
    }
}
