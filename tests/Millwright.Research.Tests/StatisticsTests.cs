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
