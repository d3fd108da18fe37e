using System.Diagnostics;
using Millwright.Runs;
using Millwright.TradingOff;
using Millwright.Validation;

namespace Millwright;

/// <summary>The plans found that no other beats on all of some measures.</summary>
public sealed record Tradeoff
{
    private const int RunsPlanned = 24;
    private const int MostCountedRuns = 120;

    private Tradeoff()
    {
    }

    /// <summary>The measures that were traded off.</summary>
    public IReadOnlyList<Measure> Measures { get; private init => field = Frozen.List(value); } = [];

    /// <summary>By the first measure. Each is a schedule of the problem, with that problem's own objective.</summary>
    public IReadOnlyList<Schedule> Plans { get; private init => field = Frozen.List(value); } = [];

    /// <summary>Where there are no plans, why.</summary>
    public SolveResult? Failure { get; private init; }

    /// <summary>
    /// Searches for each measure alone, and then wherever a plan could still lie between those found. The time limit is for all
    /// the searches together, and a count of iterations for each. Cancelling returns the plans so far.
    /// </summary>
    /// <exception cref="InputException">The problem has faults, or the measures are not two or three different ones.</exception>
    public static Tradeoff Find(
        Problem problem, IReadOnlyList<Measure> measures, SolveOptions? options = null, ISolver? solver = null,
            CancellationToken cancellationToken = default)
    {
        ProblemValidator.Require(problem);
        ArgumentNullException.ThrowIfNull(measures);
        if (measures.Count is not (2 or 3) || measures.Distinct().Count() < measures.Count || !measures.All(Enum.IsDefined))
            throw new InputException(null, "name two or three different measures", "measures");
        (options, solver) = (options ?? new SolveOptions(), solver ?? new AutoSolver());
        var (limit, clock) = (options.TimeLimit ?? (options.Iterations is null ? RunLimits.DefaultTime : null), Stopwatch.StartNew());
        var (front, failure) = (new Front(problem, measures), (SolveResult?)null);
        for (var run = 0; front.Next() is { } aim && (options.Iterations is null || run < MostCountedRuns); run++)
        {
            if (run > 0 && (clock.Elapsed >= limit || cancellationToken.IsCancellationRequested || failure?.Conflict is not null))
                break;

            // The ends of the front count most, and the first of them starts cold.
            var (share, left) = (limit / RunsPlanned * (run < measures.Count ? 3 : 1), limit - clock.Elapsed);
            var own = options with
            {
                TimeLimit = left < share ? left < TimeSpan.Zero ? TimeSpan.Zero : left
                : share,
                Seed = unchecked(options.Seed + run),
                Start = aim.Start ?? options.Start
            };
            var result = solver.Solve(problem with { Objective = aim.Objective }, own, null, cancellationToken);
            failure = result.Schedule is null ? result : failure;
            front.Enter(aim, result.Schedule);
        }

        return new Tradeoff { Measures = measures, Plans = front.Plans, Failure = front.Plans.Count == 0 ? failure : null };
    }
}
