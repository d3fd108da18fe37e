using Millwright.Research.Statistics;

namespace Millwright.Research.Tests;

public class StatisticsTests
{
    [Fact]
    public void The_interval_uses_Students_t()
    {
        var summary = Summary.Of([2, 4, 4, 4, 5, 5, 7, 9])!;
        Assert.Equal((2, 5, 9), (summary.Least, summary.Mean, summary.Most));
        Assert.Equal(Math.Sqrt(32 / 7.0), summary.Deviation!.Value, 9);
        Assert.Equal(2.365 * Math.Sqrt(32 / 7.0 / 8), summary.Margin!.Value, tolerance: 0.001);
        Assert.Null(Summary.Of([3])!.Margin);
    }

    [Fact]
    public void Darwins_plants_give_the_textbook_p()
    {
        var test = SignedRankTest.Of([6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75]);
        Assert.Equal((96, 24), (test.Positive, test.Negative));
        Assert.Equal(0.04126, test.Exact!.Value, 5);
        Assert.Equal(0.04089, test.Asymptotic, 5);
    }

    [Theory]
    [InlineData(6, 0)]
    [InlineData(10, 8)]
    [InlineData(15, 25)]
    [InlineData(20, 52)]
    [InlineData(30, 137)]
    public void The_tabled_critical_values_are_the_last_below_5_percent(int pairs, int critical)
    {
        double? P(int sum) => SignedRankTest.Of(Enumerable.Range(1, pairs).Reverse()
            .Select(double (rank) => rank <= sum && (sum -= rank) >= 0 ? -rank : rank)).Exact;
        Assert.True(P(critical) <= 0.05 && P(critical + 1) > 0.05);
    }

    [Fact]
    public void Ten_wins_give_the_mould_papers_p() =>
        Assert.Equal(0.005, SignedRankTest.Of(Enumerable.Range(1, 10).Select(i => (double)i)).Asymptotic, 3);

    [Fact]
    public void Zeros_drop_out_and_ties_share_ranks()
    {
        // The ranks are 1.5, 1.5, 3.5 and 3.5; three of the sixteen signings add up to 1.5 or less.
        var test = SignedRankTest.Of([0, 1, -1, 2, 2]);
        Assert.Equal((4, 1.5, 6 / 16.0), (test.Pairs, test.Negative, test.Exact));
        Assert.Equal(3.5 / Math.Sqrt(7.5 - (12 / 48.0)), test.Z, 9);
        Assert.Equal(1, SignedRankTest.Of([0, 0]).Exact);
    }

    [Fact]
    public void Friedmans_test_with_ties_gives_what_R_gives()
    {
        var test = new FriedmanTest([[3, 5, 9], [2, 2, 7], [4, 6, 5], [8, 7, 9], [1, 4, 4]]);
        Assert.Equal([1.3, 2, 2.7], test.MeanRanks.Select(rank => Math.Round(rank, 9)));
        Assert.Equal(5.4444444, test.ChiSquared, 6);
        Assert.Equal(0.06572853, test.Asymptotic, 8);
        Assert.Equal(4.78049, test.F!.Value, 5);
        Assert.Equal(0.043069, test.FisherP!.Value, 6);
        // Of all 7,776 ways to order the five blocks, 504 spread the rank sums as widely.
        Assert.Equal(504 / 7776.0, test.Exact!.Value, 9);
    }

    [Fact]
    public void Friedmans_test_finds_nothing_where_all_tie()
    {
        var test = new FriedmanTest([[1, 1, 1], [2, 2, 2]]);
        Assert.Equal((0, 1, 1), (test.Concordance, Math.Round(test.P, 9), test.Asymptotic));
    }

    [Fact]
    public void Holms_correction_gives_what_R_gives() => Assert.Equal(
        [0.09, 0.04, 0.09, 0.025, 0.6], Holm.Adjust([0.04, 0.01, 0.03, 0.005, 0.6]).Select(p => Math.Round(p, 9)));

    [Fact]
    public void The_effect_sizes_are_those_of_R()
    {
        double[] darwin = [6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75];
        Assert.Equal(25, EffectSizes.PseudoMedian(darwin));
        Assert.Equal((96 - 24) / 120.0, SignedRankTest.Of(darwin).RankBiserial, 9);
        Assert.Equal(0.7083333, EffectSizes.ChanceOfLess([1, 2, 6], [2, 4, 4, 7])!.Value, 6);
    }

    [Fact]
    public void The_analysis_of_variance_gives_what_R_gives()
    {
        var analysis = new VarianceAnalysis(
            Designs.Grid([2, 3]), [[12, 15, 11, 19, 21, 17], [14, 15, 14, 22, 25, 18], [9, 14, 10, 17, 18, 18]]);
        var second = analysis.Factors[1];
        Assert.Equal(116.28125, analysis.F(analysis.Factors[0])!.Value, 6);
        Assert.Equal(11.46875, analysis.F(analysis.Blocks)!.Value, 6);
        Assert.Equal(0.00262340, analysis.P(second)!.Value, 8);
        Assert.Equal((12, 21.333333), (analysis.ResidualFreedom, Math.Round(analysis.ResidualSquares, 6)));
        Assert.Equal(1.185995, analysis.Margin(second)!.Value, 6);
        // Tukey's test also tells the middle level from the others, and not those from each other.
        Assert.Equal([2, 0], analysis.Leaders(second));
    }

    [Fact]
    public void The_L27_is_Taguchis_and_orthogonal()
    {
        var rows = Designs.L27();
        Assert.Equal("2123123123123", string.Concat(rows[9].Select(level => level + 1)));
        Assert.Equal("3321321213132", string.Concat(rows[26].Select(level => level + 1)));
        foreach (var (a, b) in from a in Enumerable.Range(0, 13) from b in Enumerable.Range(0, a) select (a, b))
            Assert.Equal(Enumerable.Repeat(3, 9), rows.CountBy(row => (row[a], row[b])).Select(pair => pair.Value));
    }

    [Fact]
    public void A_smaller_response_has_the_higher_ratio() =>
        Assert.Equal((-20, -10), (Designs.SignalToNoise([10, 10]), Math.Round(Designs.SignalToNoise([2, 4]), 9)));
}
