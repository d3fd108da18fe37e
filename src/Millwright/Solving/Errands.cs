using Millwright.Compiled;
using Millwright.Proving;
using Millwright.Runs;
using Millwright.Search;
using Millwright.Search.Bounds;
using Millwright.Search.Teamwork;

namespace Millwright.Solving;

/// <summary>
/// What one thread of a timed run leaves the search for now and then: to raise the bound, to prove a small shop's plan optimal
/// or, while there is no sound plan, to look for a conflict.
/// </summary>
/// <param name="shop">The shop.</param>
/// <param name="team">The run's threads.</param>
/// <param name="prover">The exact engine, where there is one.</param>
/// <param name="explain">Looks for a conflict until the given second of the run.</param>
internal sealed class Errands(Shop shop, Team team, IProver? prover, Func<double, Conflict?> explain) : IErrands
{
    // A shorter run or a larger model is better served by searching.
    private const double ShortestRun = 1.5;
    private const double LargestModel = 6000;
    private const int MostOperations = 160;
    private const double ShortestRunInHaste = 0.6;
    private const int MostOperationsInHaste = 100;

    // The rents get this share of the time of up to two threads, and slots so coarse that it lasts for some hundred rounds.
    private const double RentsShare = 0.025;
    private const double CellsPerSecond = 1e6;
    private const long MostCells = 1 << 23;

    // The second try at a proof is made only where the bound has come this near.
    private const double PromisingBound = 0.85;

    private readonly RunLimits limits = team.Limits;
    private readonly double plainBound = team.LowerBound;
    private bool hasRented;
    private int proofsTried;

    public double DueAt { get; private set; } = Math.Min(0.3, team.Limits.Seconds / 4);

    private double Left => limits.Seconds - limits.Elapsed;

    // A small shop's makespan is often proved in a moment. That is worth one of several threads, once the engine has had time to load.
    private bool IsWorthProvingInHaste => shop.Traits.RacesMakespan && shop.OperationCount <= MostOperationsInHaste
        && limits.Threads > 1 && limits.Seconds >= ShortestRunInHaste;

    public void Run()
    {
        var best = team.Copy();
        if (!best.Score.IsSound)
        {
            if (prover is not null && explain(limits.Elapsed + (Left * (limits.Threads > 1 ? 0.7 : 0.4))) is not null)
                team.Dismiss();
            DueAt = limits.Elapsed + (Left / 4) + 0.1;
            return;
        }

        DueAt = double.PositiveInfinity;
        var isShort = limits.Seconds < ShortestRun;
        if (isShort && !IsWorthProvingInHaste)
            return;
        if (!isShort && !hasRented && RentBound.Suits(shop))
            Rent(best);
        if (prover is not null && shop.OperationCount <= MostOperations && prover.SizeOf(shop, best) <= LargestModel)
            Prove(prover, team.Copy());
    }

    private void Rent(Plan best)
    {
        hasRented = true;
        var seconds = RentsShare * Math.Min(2, limits.Threads) * Left;
        var began = limits.Elapsed;
        var cells = (long)Math.Min(MostCells, CellsPerSecond * seconds);
        team.Raise(RentBound.Of(shop, best, cells, () => team.IsDismissed ? 1 : (limits.Elapsed - began) / seconds));
    }

    // A short try at once, and a longer one when the search has had time to find the best plan.
    private void Prove(IProver engine, Plan best)
    {
        var until = limits.Elapsed + (proofsTried == 0 ? Math.Min(1, Left / 2) : Left / 2);
        var stop = new ProofLimits(() => team.IsDismissed || limits.Elapsed >= until, Seed: limits.Seed);
        var bound = engine.Prove(shop, best, stop, team.Offer).Bound;
        team.Raise(bound);

        // The rents' bound says nothing of how near the exact engine is to a proof.
        if (proofsTried++ == 0 && Math.Max(plainBound, bound) >= PromisingBound * team.Score.Objective)
            DueAt = limits.Elapsed + (Left / 5);
    }
}
