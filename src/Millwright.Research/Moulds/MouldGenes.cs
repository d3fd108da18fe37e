using Millwright.Research.Operators;
using Millwright.Search;

namespace Millwright.Research.Moulds;

/// <summary>A plan in the paper's four parts. Each has one gene for each place in the sequence.</summary>
internal sealed class MouldGenes(int jobs, int presses)
{
    private readonly double[] scratch = new double[jobs];

    public int[] Jobs { get; } = new int[jobs];

    public int[] Presses { get; } = new int[jobs];

    /// <summary>1 where the press is serviced after the job.</summary>
    public int[] PressServices { get; } = new int[jobs];

    public int[] MouldServices { get; } = new int[jobs];

    /// <summary>Cuts the span from the smallest key to the largest into equal parts, and says in which each key lies.</summary>
    public static void Bin(ReadOnlySpan<double> keys, int parts, Span<int> genes)
    {
        var (low, high) = (keys[0], keys[0]);
        foreach (var key in keys)
            (low, high) = (double.MinNative(low, key), double.MaxNative(high, key));
        var scale = high - low > 1e-300 ? parts / (high - low) : 0;
        for (var i = 0; i < keys.Length; i++)
            genes[i] = Math.Min(parts - 1, double.ConvertToIntegerNative<int>((keys[i] - low) * scale));
    }

    /// <summary>Reads the first two parts of a particle.</summary>
    public void ReadProduction(ReadOnlySpan<double> keys)
    {
        KeySpace.Rank(keys[..jobs], Jobs, scratch);
        Bin(keys.Slice(jobs, jobs), presses, Presses);
    }

    public void Read(ReadOnlySpan<double> keys)
    {
        ReadProduction(keys);
        Bin(keys.Slice(2 * jobs, jobs), 2, PressServices);
        Bin(keys[(3 * jobs)..], 2, MouldServices);
    }

    public void Draw(Rng rng)
    {
        Permutations.Identity(Jobs);
        rng.Shuffle(Jobs);
        for (var at = 0; at < jobs; at++)
            (Presses[at], PressServices[at], MouldServices[at]) = (rng.Below(presses), rng.Below(2), rng.Below(2));
    }

    /// <summary>Takes all four genes of one place from another plan.</summary>
    public void Take(int at, MouldGenes other, int from) => (Jobs[at], Presses[at], PressServices[at], MouldServices[at]) =
        (other.Jobs[from], other.Presses[from], other.PressServices[from], other.MouldServices[from]);

    public void CopyFrom(MouldGenes other)
    {
        other.Jobs.CopyTo(Jobs, 0);
        other.Presses.CopyTo(Presses, 0);
        other.PressServices.CopyTo(PressServices, 0);
        other.MouldServices.CopyTo(MouldServices, 0);
    }
}
