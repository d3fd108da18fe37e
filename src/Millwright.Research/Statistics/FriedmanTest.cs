using MathNet.Numerics;

namespace Millwright.Research.Statistics;

/// <summary>Friedman's test of whether some treatments rank alike over some blocks, corrected for ties.</summary>
internal sealed class FriedmanTest
{
    // The exact p is counted only where that is quick. It is also where the approximations are poor.
    private const int MostTreatmentsExact = 6;
    private const int MostBlocksExact = 30;
    private const int MostStepsExact = 1_000_000;
    private const int BitsPerSum = 10;

    private readonly double[][] ranks;

    /// <param name="blocks">For each of two or more blocks, the value of each treatment.</param>
    public FriedmanTest(double[][] blocks)
    {
        ranks = Array.ConvertAll(blocks, Ranking.Of);
        MeanRanks = [.. ranks[0].Select((_, treatment) => ranks.Average(block => block[treatment]))];
        var middle = (MeanRanks.Length + 1) / 2.0;
        var between = Blocks * MeanRanks.Sum(rank => Math.Pow(rank - middle, 2));
        var total = ranks.Sum(block => block.Sum(rank => Math.Pow(rank - middle, 2)));
        Concordance = total == 0 ? 0 : Math.Round(between / total, 12);
        Exact = CountExactly();
    }

    public int Blocks => ranks.Length;

    public double[] MeanRanks { get; }

    /// <summary>
    /// Kendall's W, the effect size: 0 where the blocks do not agree at all, and 1 where all rank alike.
    /// </summary>
    public double Concordance { get; }

    public int Freedom => MeanRanks.Length - 1;

    public double ChiSquared => Blocks * Freedom * Concordance;

    public double Asymptotic => Tails.ChiSquared(ChiSquared, Freedom);

    public double? Exact { get; }

    /// <summary>Iman and Davenport's form of the statistic, which has no value where all blocks agree.</summary>
    public double? F => Concordance < 1 ? (Blocks - 1) * Concordance / (1 - Concordance) : null;

    public double? FisherP => F is { } value ? Tails.F(value, Freedom, Freedom * (Blocks - 1)) : null;

    public double P => Exact ?? Asymptotic;

    private static IEnumerable<int[]> Arrangements(int[] values) => values.Length == 1
        ? [values]
        : values.SelectMany((first, at) =>
            Arrangements([.. values[..at], .. values[(at + 1)..]]).Select(rest => (int[])[first, .. rest]));

    private static int SumAt(long sums, int treatment) =>
        (int)(sums >> (BitsPerSum * treatment)) & ((1 << BitsPerSum) - 1);

    // The statistic does not care which treatment has which sum, so the sums are kept sorted.
    private static long Add(long sums, int[] block)
    {
        Span<int> added = stackalloc int[block.Length];
        for (var treatment = 0; treatment < block.Length; treatment++)
            added[treatment] = SumAt(sums, treatment) + block[treatment];
        added.Sort();
        var packed = 0L;
        foreach (var sum in added)
            packed = (packed << BitsPerSum) + sum;
        return packed;
    }

    // The chance of each set of rank sums, if every order within a block is as likely. Halves are doubled away.
    private double? CountExactly()
    {
        var treatments = MeanRanks.Length;
        if (treatments > MostTreatmentsExact || Blocks > MostBlocksExact)
            return null;
        var doubled = Array.ConvertAll(ranks, block => Array.ConvertAll(block, rank => (int)(2 * rank)));
        var orders = SpecialFunctions.Factorial(treatments);
        var chances = new Dictionary<long, double> { [0] = 1 };
        var steps = 0.0;
        foreach (var block in doubled)
        {
            steps += chances.Count * orders;
            if (steps > MostStepsExact)
                return null;
            var next = new Dictionary<long, double>();
            foreach (var order in Arrangements(block))
            {
                foreach (var (sums, chance) in chances)
                {
                    var after = Add(sums, order);
                    next[after] = next.GetValueOrDefault(after) + (chance / orders);
                }
            }

            chances = next;
        }

        var all = Enumerable.Range(0, treatments);
        var observed = all.Sum(treatment => Math.Pow(doubled.Sum(block => block[treatment]), 2));
        return Math.Min(1, chances
            .Where(outcome => all.Sum(treatment => Math.Pow(SumAt(outcome.Key, treatment), 2)) >= observed)
            .Sum(outcome => outcome.Value));
    }
}
