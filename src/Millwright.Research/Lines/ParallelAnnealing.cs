using Millwright.Research.Operators;
using Millwright.Research.Running;

namespace Millwright.Research.Lines;

/// <summary>
/// PSA: annealers on as many threads as the run has, each from a member of the population. Every chain has its own random
/// numbers, so the result does not depend on the threads.
/// </summary>
internal sealed class ParallelAnnealing(Trial trial, int samples = 0)
{
    private const double LastTemperature = 1;

    private readonly LineDecoder[] chains =
    [
        .. Enumerable.Range(0, Math.Min(trial.Settings.Whole("chains"), trial.Settings.Whole("population")))
            .Select(number => new LineDecoder(trial.Fork(number))),
    ];

    /// <summary>Anneals some members in place, and lists them.</summary>
    public int[] Improve(double[][] members, double[] costs)
    {
        var chosen = Choose(costs);
        var options = new ParallelOptions { MaxDegreeOfParallelism = trial.Limits.Threads };
        trial.Share(Array.ConvertAll(chains, chain => chain.Trial));
        Parallel.For(0, chains.Length, options, c => Trial.UntilOver(() => Anneal(chains[c], members[chosen[c]], ref costs[chosen[c]])));
        foreach (var chain in chains)
            trial.Absorb(chain.Trial);
        return chosen;
    }

    // The best member, and others with equal chances, whether good, middling or bad.
    private int[] Choose(double[] costs)
    {
        var order = Permutations.Random(costs.Length, trial.Rng);
        Permutations.Swap<int>(order, 0, Array.IndexOf(order, costs.Cheapest()));
        return order[..chains.Length];
    }

    private void Anneal(LineDecoder decoder, double[] best, ref double least)
    {
        var (settings, rng, matrix) = (trial.Settings, decoder.Trial.Rng, decoder.Matrix);
        var (cooling, moves) = (settings.Number("cooling"), settings.Whole("inner-loop"));
        var reversals = settings.Word("neighbour") switch { "reverse-column" => 1, "double-change" => 0, _ => 0.5 };
        var (current, next, cost) = ((double[])best.Clone(), new double[best.Length], least);
        for (var temperature = settings.Number("temperature"); temperature >= LastTemperature; temperature *= cooling)
        {
            for (var move = 0; move < moves; move++)
            {
                current.CopyTo(next, 0);
                if (rng.Chance(reversals))
                    matrix.ReverseColumn(next, rng.Below(decoder.Stages.Jobs), rng.Below(matrix.Width));
                else
                    matrix.DoubleChange(next, rng);
                var reached = decoder.Cost(next, samples);
                if (reached < least)
                    next.CopyTo(best, 0);
                least = Math.Min(least, reached);
                if (rng.Tolerates(reached - cost, temperature))
                    (current, next, cost) = (next, current, reached);
            }
        }
    }
}
