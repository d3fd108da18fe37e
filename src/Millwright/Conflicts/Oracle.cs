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

    /// <summary>How much the prover may spend on a question.</summary>
    public enum Care
    {
        Brief,
        Usual,
        Great,
    }

    public bool ShouldStop => shouldStop();

    /// <summary>Null where it cannot tell.</summary>
    public bool? IsPossible(Problem problem, Care care = Care.Usual)
    {
        if (shouldStop())
            return null;
        var shop = ShopCompiler.Compile(problem with { Objective = [] });
        if (PlainCauses.Find(shop) is not null)
            return false;
        var best = Search(shop);
        if (best.Score.IsSound)
            return true;
        var (isFound, (effort, largestModel)) = (false, care switch
        {
            Care.Brief => (0.1, 5000),
            Care.Usual => (0.3, 50_000),
            _ => (10, 300_000),
        });
        if (prover is null || prover.SizeOf(shop, best) > largestModel)
            return null;
        var proof = prover.Prove(shop, best, new ProofLimits(() => isFound || shouldStop(), Effort: effort), _ => isFound = true);
        return isFound ? true : proof.IsImpossible ? false : null;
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
