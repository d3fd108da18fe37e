using Millwright.Research.Experiments;
using Millwright.Research.Statistics;

namespace Millwright.Research.Reporting;

/// <summary>The tests of significance as tables.</summary>
internal static class TestTables
{
    /// <summary>The columns of <see cref="Wilcoxon"/> that a paper would print.</summary>
    public static readonly string[] MainColumns =
        ["first", "second", "sample", "difference", "p", "p holm", "rank-biserial", "a12", "better"];

    // The columns of release 1.0.0 keep their places.
    public static Table Wilcoxon(IEnumerable<Comparison> comparisons)
    {
        var table = new Table(
            "instance", "first", "second", "pairs", "ranks first worse", "ranks first better", "z", "p exact",
            "p asymptotic", "p", "p holm", "sample", "difference", "rank-biserial", "a12", "better");
        foreach (var comparison in comparisons)
        {
            var test = comparison.Test;
            table.Add(
                comparison.Instance?.Name ?? "(all)", comparison.First.Label, comparison.Second.Label,
                test.Pairs, test.Positive, test.Negative, test.Z, Chance.Of(test.Exact), Chance.Of(test.Asymptotic),
                Chance.Of(test.P), Chance.Of(comparison.Corrected), comparison.Differences.Length,
                EffectSizes.PseudoMedian(comparison.Differences), test.RankBiserial, comparison.ChanceFirstBetter,
                comparison.Better?.Label ?? "");
        }

        return table;
    }

    public static Table Friedman(FriedmanTest test)
    {
        var table = new Table(
            "instances", "algorithms", "chi-squared", "p exact", "p asymptotic", "Iman-Davenport F", "p of F",
            "Kendall W");
        table.Add(
            test.Blocks, test.MeanRanks.Length, test.ChiSquared, Chance.Of(test.Exact), Chance.Of(test.Asymptotic),
            test.F, Chance.Of(test.FisherP), test.Concordance);
        return table;
    }

    public static Table Ranks(Standings standings)
    {
        var table = new Table("algorithm", "mean rank");
        foreach (var (contender, rank) in standings.Contenders.Zip(standings.Test.MeanRanks).OrderBy(row => row.Second))
            table.Add(contender.Label, rank);
        return table;
    }
}
