using Millwright.Compiled;
using Millwright.Search;
using Millwright.Search.Annealing;
using Millwright.Solving;

namespace Millwright.Conflicts;

/// <summary>
/// Says whether a problem has any sound plan: by plain causes, a short search, or the prover, whichever is first to tell.
/// </summary>
internal sealed class Oracle(IProver? prover, Func<bool> shouldStop)
{
    private const int Rounds = 12;

    public bool ShouldStop => shouldStop();

    /// <summary>Null where it cannot tell, within the given effort of the prover.</summary>
    public bool? IsPossible(Problem problem, double effort = 0.3)
    {
        if (shouldStop())
            return null;
        var shop = ShopCompiler.Compile(problem with { Objective = [] });
        if (PlainCauses.Find(shop) is not null)
            return false;
        var best = Search(shop);
        if (best.Score.IsSound)
            return true;
        var isFound = false;
        var proof = prover?.Prove(shop, best, new ProofLimits(() => isFound || shouldStop(), Effort: effort), _ => isFound = true);
        return isFound ? true : proof is { IsImpossible: true } ? false : null;
    }

    private Plan Search(Shop shop)
    {
        var (first, best) = (new Plan(shop), new Plan(shop));
        var walker = new Walker(shop, new Rng(1), best, selfCheck: false);
        Dispatcher.Fill(walker.Table, first, CancellationToken.None);
        walker.Load(first);
        for (var round = 0; round < Rounds && shop.FirstService > 0 && !best.Score.IsSound && !shouldStop(); round++)
        {
            walker.Walk(50 + (10 * shop.FirstService), 200_000, 0.2 * shop.Traits.TypicalRun / (1 + (round % 4 * 3)));
            walker.SaveIfBest();
        }

        return best;
    }
}
