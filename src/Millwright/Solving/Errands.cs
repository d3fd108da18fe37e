using Millwright.Compiled;
using Millwright.Proving;
using Millwright.Runs;
using Millwright.Search.Teamwork;

namespace Millwright.Solving;

/// <summary>
/// What one thread of a timed run leaves the search for now and then: to prove a small shop's plan optimal or, while there
/// is no sound plan, to look for a conflict.
/// </summary>
/// <param name="shop">The shop.</param>
/// <param name="team">The run's threads.</param>
/// <param name="prover">The exact engine.</param>
/// <param name="explain">Looks for a conflict until the given second of the run.</param>
internal sealed class Errands(Shop shop, Team team, IProver prover, Func<double, Conflict?> explain) : IErrands
{
    // A shorter run or a larger model is better served by searching.
    private const double ShortestRun = 1.5;
    private const double LargestModel = 6000;
    private const int MostOperations = 160;

    private readonly RunLimits limits = team.Limits;
    private int done;

    public double DueAt { get; private set; } = Math.Min(0.3, team.Limits.Seconds / 4);

    public void Run()
    {
        var (now, best) = (limits.Elapsed, team.Copy());
        var left = limits.Seconds - now;
        if (!best.Score.IsSound)
        {
            if (explain(now + (left * (limits.Threads > 1 ? 0.7 : 0.4))) is not null)
                team.Dismiss();
            DueAt = limits.Elapsed + ((limits.Seconds - limits.Elapsed) / 4) + 0.1;
            return;
        }

        DueAt = double.PositiveInfinity;
        if (limits.Seconds < ShortestRun || shop.OperationCount > MostOperations || prover.SizeOf(shop, best) > LargestModel)
            return;

        // A short try at once, and a longer one when the search has had time to find the best plan.
        var until = now + (done == 0 ? Math.Min(1, left / 2) : left / 2);
        var bound = prover.Prove(shop, best, new ProofLimits(() => team.IsDismissed || limits.Elapsed >= until, Seed: limits.Seed),
            team.Offer).Bound;
        team.Raise(bound);
        if (done++ == 0 && team.LowerBound >= 0.85 * team.Score.Objective)
            DueAt = limits.Elapsed + ((limits.Seconds - limits.Elapsed) / 5);
    }
}
