using MathNet.Numerics.Distributions;

namespace Millwright.Research.Statistics;

/// <summary>
/// The analysis of variance of an orthogonal design in complete blocks, by main effects. Interactions count as noise.
/// </summary>
internal sealed class VarianceAnalysis
{
    // Below this, a sum of squares is rounding error.
    private const double Negligible = 1e-12;

    /// <param name="design">For each row, the level of each factor, from 0.</param>
    /// <param name="blocks">For each block, the response of each row.</param>
    public VarianceAnalysis(int[][] design, double[][] blocks)
    {
        Count = design.Length * blocks.Length;
        double[] rowMeans = [.. design.Select((_, row) => blocks.Average(block => block[row]))];
        Mean = rowMeans.Average();
        Factors = [.. design[0].Select((_, factor) => EffectOf(rowMeans.Index()
            .GroupBy(row => design[row.Index][factor], row => row.Item)
            .OrderBy(level => level.Key)
            .Select(level => level.Average())))];
        Blocks = EffectOf(blocks.Select(block => block.Average()));
        double Fitted(int block, int row) => Predict(design[row]) + Blocks.Means[block] - Mean;
        var unexplained = blocks.Index()
            .Sum(block => block.Item.Select((value, row) => Math.Pow(value - Fitted(block.Index, row), 2)).Sum());
        ResidualSquares = unexplained < Negligible ? 0 : unexplained;
        ResidualFreedom = Count - 1 - Blocks.Freedom - Factors.Sum(factor => factor.Freedom);
    }

    public int Count { get; }

    public double Mean { get; }

    public Effect[] Factors { get; }

    public Effect Blocks { get; }

    public double ResidualSquares { get; }

    public int ResidualFreedom { get; }

    /// <summary>The mean square of the residual; null where there are too few runs to leave one.</summary>
    public double? Noise => ResidualFreedom > 0 ? ResidualSquares / ResidualFreedom : null;

    /// <summary>The response that the main effects foretell for these levels.</summary>
    public double Predict(int[] levels) => Mean + Factors.Select((factor, at) => factor.Means[levels[at]] - Mean).Sum();

    public double? F(Effect effect) => effect.Freedom > 0 && Noise > 0 ? effect.Squares / effect.Freedom / Noise : null;

    public double? P(Effect effect) => effect.Freedom > 0 ? Tail(effect.Squares, effect.Freedom) : null;

    /// <summary>Partial eta squared: the effect's share of itself and the residual together.</summary>
    public double Share(Effect effect) => effect.Squares == 0 ? 0 : effect.Squares / (effect.Squares + ResidualSquares);

    /// <summary>Half of the 95 % confidence interval of a level's mean.</summary>
    public double? Margin(Effect effect) => Noise is { } noise
        ? StudentT.InvCDF(0, 1, ResidualFreedom, 0.975) * Math.Sqrt(noise * effect.Means.Length / Count)
        : null;

    /// <summary>
    /// The levels that t tests cannot tell from the one with the least mean, that one first. It was picked after seeing
    /// the data, so Bonferroni's correction is for all pairs of levels.
    /// </summary>
    public int[] Leaders(Effect effect)
    {
        var means = effect.Means;
        var pairs = means.Length * (means.Length - 1) / 2.0;
        var least = means.Min();
        bool IsWorse(int level) =>
            pairs * Tail(Math.Pow(means[level] - least, 2) * Count / means.Length / 2, freedom: 1) < Holm.Level;
        return [.. Enumerable.Range(0, means.Length).Where(level => !IsWorse(level)).OrderBy(level => means[level])];
    }

    private double? Tail(double squares, int freedom) => Noise switch
    {
        null => null,
        _ when squares < Negligible => 1,
        0 => 0,
        { } noise => Tails.F(squares / freedom / noise, freedom, ResidualFreedom),
    };

    private Effect EffectOf(IEnumerable<double> levelMeans)
    {
        double[] means = [.. levelMeans];
        var squares = means.Sum(mean => Math.Pow(mean - Mean, 2)) * Count / means.Length;
        return new Effect(means, squares < Negligible ? 0 : squares);
    }
}

/// <summary>The mean response at each level of a factor, and the sum of squares between them.</summary>
internal sealed record Effect(double[] Means, double Squares)
{
    public int Freedom => Means.Length - 1;
}
