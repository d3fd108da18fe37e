using Millwright.Research.Operators;
using Millwright.Search;

namespace Millwright.Research.Moulds;

/// <summary>Crossover and mutation for the genetic algorithms, in which a job carries its press and services along.</summary>
internal sealed class Breeder(MouldDecoder decoder)
{
    private readonly Rng rng = decoder.Trial.Rng;
    private readonly Crossover crossover = new(decoder.JobCount, decoder.Trial.Rng);
    private readonly int[] placeInSecond = new int[decoder.JobCount];
    private readonly MouldGenes spare = new(1, 1);

    /// <summary>The marked places come from the first parent, and the other jobs in the order of the second.</summary>
    public void Cross(MouldGenes first, bool[] marked, MouldGenes second, MouldGenes child)
    {
        for (var at = 0; at < marked.Length; at++)
            (child.Jobs[at], placeInSecond[second.Jobs[at]]) = (marked[at] ? first.Jobs[at] : Crossover.Open, at);
        crossover.Fill(child.Jobs, second.Jobs);
        for (var at = 0; at < marked.Length; at++)
            child.Take(at, marked[at] ? first : second, marked[at] ? at : placeInSecond[child.Jobs[at]]);
    }

    /// <summary>Swaps two jobs, or draws one's press or flips one of its services. Returns the places that changed.</summary>
    public (int One, int Other) Mutate(MouldGenes genes)
    {
        var at = rng.Below(decoder.JobCount);
        switch (rng.Below(4))
        {
            case 0: genes.Presses[at] = rng.Pick(decoder.Fits[genes.Jobs[at]]); break;
            case 1: genes.PressServices[at] ^= 1; break;
            case 2: genes.MouldServices[at] ^= 1; break;
            default:
                var other = rng.Other(decoder.JobCount, at);
                spare.Take(0, genes, at);
                genes.Take(at, genes, other);
                genes.Take(other, spare, 0);
                return (at, other);
        }
        return (at, at);
    }
}
