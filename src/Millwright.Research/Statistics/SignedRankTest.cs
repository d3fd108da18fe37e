using MathNet.Numerics.Distributions;

namespace Millwright.Research.Statistics;

/// <summary>
/// Wilcoxon's two-sided test on paired differences. Zeros are dropped and ties share their ranks. The asymptotic p
/// corrects for ties but not for continuity.
/// </summary>
internal sealed record SignedRankTest(
    int Pairs, double Positive, double Negative, double? Exact, double Z, double Asymptotic)
{
    // The exact distribution takes the cube of the pairs to count.
    private const int MostPairsExact = 500;

    public double P => Exact ?? Asymptotic;

    /// <summary>
    /// The matched-pairs rank-biserial correlation: from -1, where all differences are negative, to 1.
    /// </summary>
    public double RankBiserial => Pairs == 0 ? 0 : (Positive - Negative) / (Positive + Negative);

    public static SignedRankTest Of(IEnumerable<double> differences)
    {
        double[] signed = [.. differences.Where(difference => Math.Round(difference, Ranking.Decimals) != 0)];
        if (signed.Length == 0)
            return new SignedRankTest(0, 0, 0, 1, 0, 1);
        var ranks = Ranking.Of(signed.Select(Math.Abs));
        var (total, positive) = (ranks.Sum(), ranks.Where((_, i) => signed[i] > 0).Sum());
        var z = (positive - (total / 2)) / Math.Sqrt(ranks.Sum(rank => rank * rank) / 4);
        var exact = signed.Length > MostPairsExact
            ? (double?)null
            : Math.Min(1, 2 * AtMost(ranks, Math.Min(positive, total - positive)));
        return new SignedRankTest(
            signed.Length, positive, total - positive, exact, z, 2 * Normal.CDF(0, 1, -Math.Abs(z)));
    }

    // The chance that the ranks, each counted with chance one half, add up to no more than the sum. Halves are doubled
    // away.
    private static double AtMost(double[] ranks, double sum)
    {
        var chances = new double[(int)(2 * sum) + 1];
        chances[0] = 1;
        foreach (var rank in ranks.Select(rank => (int)(2 * rank)))
        {
            for (var at = chances.Length - 1; at >= 0; at--)
                chances[at] = (chances[at] + (at >= rank ? chances[at - rank] : 0)) / 2;
        }
        return chances.Sum();
    }
}
