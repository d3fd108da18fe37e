using Millwright.Compiled;
using Millwright.Search;
using Millwright.Search.Annealing;
using Millwright.Search.Starting;

namespace Millwright.Tests.Search;

/// <summary>What moves cost, counted and not timed.</summary>
public class EffortTests
{
    [Theory]
    [InlineData("moulding")]
    [InlineData("flow-shop")]
    [InlineData("job-shop")]
    [InlineData("line")]
    public void The_move_loop_allocates_nothing(string example)
    {
        var walker = Walker(Sample.Example(example));
        walker.Walk(2000, long.MaxValue / 2, 10);
        var before = GC.GetAllocatedBytesForCurrentThread();
        walker.Walk(20_000, long.MaxValue / 2, 10);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void A_shop_in_seconds_takes_no_more_effort_than_in_minutes() =>
        Assert.InRange(Effort(WithBreaks(days: 5, unit: 60), 60) / Effort(WithBreaks(days: 5, unit: 1), 1), 0.7, 1.3);

    [Fact]
    public void A_break_every_day_for_a_year_takes_no_more_effort_than_for_a_week() =>
        Assert.Equal(Effort(WithBreaks(days: 7, unit: 1), 1), Effort(WithBreaks(days: 365, unit: 1), 1));

    private static Problem WithBreaks(int days, int unit) => Generated.JobShop(15, 8, seed: 4, choices: 2)
        .WithOperations(operation =>
            operation with { Modes = [.. operation.Modes.Select(mode => mode with { Duration = mode.Duration * unit })] })
        .WithResources(machine => machine with
        {
            Downtime =
                [.. Enumerable.Range(0, days).Select(day => new TimeRange(((day * 1440) + 240) * unit, ((day * 1440) + 270) * unit))],
        });

    private static double Effort(Problem problem, int unit)
    {
        var walker = Walker(problem);
        walker.Walk(30_000, long.MaxValue / 2, 5 * unit);
        return walker.Table.Effort;
    }

    private static Walker Walker(Problem problem)
    {
        var shop = ShopCompiler.Compile(problem);
        var (plan, walker) = (new Plan(shop), new Walker(shop, new Rng(1), new Plan(shop), selfCheck: false));
        FirstPlan.Fill(walker.Table, plan, CancellationToken.None);
        walker.Load(plan);
        return walker;
    }
}
