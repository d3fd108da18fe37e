using Millwright.Compiled;
using Millwright.Proving;
using Millwright.Search.Directing;

namespace Millwright.Conflicts;

/// <summary>
/// Says whether a problem has any sound plan: by plain causes, a short search, or the prover, whichever is first to tell.
/// </summary>
internal sealed class Oracle(IProver? prover, Func<bool> shouldStop)
{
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
        var best = QuickSearch.ForSoundPlan(shop, shouldStop);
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
}
