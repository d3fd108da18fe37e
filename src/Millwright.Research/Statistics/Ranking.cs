using MathNet.Numerics.Statistics;

namespace Millwright.Research.Statistics;

internal static class Ranking
{
    /// <summary>Rounding to this many decimals lets values that are equal on paper tie.</summary>
    public const int Decimals = 9;

    /// <summary>The least value has rank 1, and ties share their ranks.</summary>
    public static double[] Of(IEnumerable<double> values) =>
        values.Select(value => Math.Round(value, Decimals)).Ranks(RankDefinition.Average);
}
