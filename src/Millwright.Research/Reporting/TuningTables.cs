using Millwright.Research.Experiments;
using Millwright.Research.Statistics;

namespace Millwright.Research.Reporting;

/// <summary>A design's results as tables. The columns of release 1.0.0 keep their places.</summary>
internal sealed class TuningTables
{
    private readonly TuningAnalysis analysis;
    private readonly Tuning tuning;
    private readonly Results results;
    private readonly VarianceAnalysis variance;
    private readonly double[] ratios;

    public TuningTables(TuningAnalysis analysis)
    {
        this.analysis = analysis;
        tuning = analysis.Tuning;
        results = analysis.Results;
        variance = analysis.Variance;
        ratios = tuning.Ratios(results);
        LevelRatios = tuning.MainEffects(ratios);
    }

    /// <summary>For each factor and level, the mean signal-to-noise ratio.</summary>
    public double[][] LevelRatios { get; }

    public Table BestLevels()
    {
        var table = new Table("factor", "best level", "s/n range", "rpd range", "p holm", "verdict");
        foreach (var (at, finding) in analysis.Findings.Index())
        {
            table.Add(
                finding.Factor.Name, finding.Best ?? "", Range(LevelRatios[at]), Range(variance.Factors[at].Means),
                Chance.Of(finding.Corrected), Verdict(finding));
        }

        return table;
    }

    public Table Variance()
    {
        var table =
            new Table("source", "df", "sum of squares", "mean square", "F", "p", "p holm", "partial eta squared");
        void Add(string name, Effect effect, double? corrected) => table.Add(
            name, effect.Freedom, effect.Squares, effect.Freedom > 0 ? effect.Squares / effect.Freedom : null,
            variance.F(effect), Chance.Of(variance.P(effect)), Chance.Of(corrected), variance.Share(effect));
        foreach (var (finding, effect) in analysis.Findings.Zip(variance.Factors))
            Add(finding.Factor.Name, effect, finding.Corrected);
        Add("(instance and seed)", variance.Blocks, null);
        table.Add(
            "(residual)", variance.ResidualFreedom, variance.ResidualSquares, variance.Noise, null, null, null, null);
        return table;
    }

    public Table MainEffects()
    {
        var table = new Table("factor", "level", "mean s/n", "mean rpd", "rpd ci95");
        foreach (var (at, (factor, effect)) in tuning.Factors.Zip(variance.Factors).Index())
        {
            foreach (var (level, name) in factor.Levels.Index())
                table.Add(factor.Name, name, LevelRatios[at][level], effect.Means[level], variance.Margin(effect));
        }

        return table;
    }

    public Table Design()
    {
        var table = new Table([.. tuning.Factors.Select(factor => factor.Name), "solved", "mean rpd", "s/n"]);
        foreach (var row in Enumerable.Range(0, tuning.Rows.Length).OrderByDescending(row => ratios[row]))
        {
            var deviations = results.Deviations(results.Of(tuning.Contenders[row]));
            table.Add([.. LevelsOf(row), deviations?.Count ?? 0, deviations?.Mean, ratios[row]]);
        }

        return table;
    }

    /// <summary>The row with the lowest mean at each size. Empty where all instances have one size.</summary>
    public Table BySize()
    {
        var table = new Table(["size", .. tuning.Factors.Select(factor => factor.Name), "mean rpd", "others as good"]);
        foreach (var size in results.Sizes.Length > 1 ? results.Sizes : [])
        {
            if (TuningAnalysis.OfContenders(results, size) is not { Factors: [var rows] } among)
                continue;
            var leaders = among.Leaders(rows);
            table.Add([size.Key, .. LevelsOf(leaders[0]), rows.Means[leaders[0]], leaders.Length - 1]);
        }

        return table;
    }

    private static double Range(double[] values) => values.Max() - values.Min();

    private static string Verdict(Finding finding) => finding switch
    {
        { Factor.Levels.Length: 1 } => "only one level",
        { Corrected: null } => "too few runs to tell",
        { Best: not null } => "better than the other levels",
        { Matters: true } =>
            $"matters, but {string.Join(" and ", finding.Leaders.Select(at => finding.Factor.Levels[at]))} tie",
        _ => "within noise",
    };

    private IEnumerable<string> LevelsOf(int row) =>
        tuning.Factors.Select((factor, at) => factor.Levels[tuning.Rows[row][at]]);
}
