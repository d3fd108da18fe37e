using MathNet.Numerics.Statistics;

namespace Millwright.Research.Statistics;

/// <summary>How large a difference is, which a p does not say.</summary>
internal static class EffectSizes
{
    // The averages of all pairs take the square of the sample to hold.
    private const int MostValuesPaired = 3000;

    /// <summary>
    /// Vargha and Delaney's A: the chance that a value of the first sample is below one of the second, with ties as
    /// half.
    /// </summary>
    public static double? ChanceOfLess(double[] first, double[] second)
    {
        if (first.Length == 0 || second.Length == 0)
            return null;
        var secondsRanks = Ranking.Of([.. second, .. first]).Take(second.Length).Sum();
        return ((secondsRanks / second.Length) - ((second.Length + 1) / 2.0)) / first.Length;
    }

    /// <summary>Hodges and Lehmann's typical difference: the median of the averages of all pairs.</summary>
    public static double? PseudoMedian(double[] differences) => differences.Length is 0 or > MostValuesPaired
        ? null
        : differences.SelectMany((one, at) => differences.Skip(at).Select(other => (one + other) / 2)).Median();
}
