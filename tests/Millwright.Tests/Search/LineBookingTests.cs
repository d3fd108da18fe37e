using System.Runtime.Intrinsics;
using Millwright.Compiled;
using Millwright.Search;
using Millwright.Search.Stages;

namespace Millwright.Tests.Search;

public class LineBookingTests
{
    [Fact]
    public void Every_width_books_the_same_slots_as_the_scalar_form()
    {
        for (var seed = 0; seed < 6; seed++)
        {
            var table = new SlotTable(LineOf(Shop(5 + (3 * seed), [2, 3, 1, 2], seed)), 300);
            var expected = Settle(new SlotBook<int, OneLane>(table), table, seed).Starts;
            Assert.Equal(expected, Settle(new SlotBook<Vector128<int>, Lanes128>(table), table, seed).Starts);
            Assert.Equal(expected, Settle(new SlotBook<Vector256<int>, Lanes256>(table), table, seed).Starts);
            Assert.Equal(expected, Settle(new SlotBook<Vector512<int>, Lanes512>(table), table, seed).Starts);
        }
    }

    [Fact]
    public void An_order_books_the_cheapest_of_all_its_ways()
    {
        var table = new SlotTable(LineOf(Shop(14, [2, 2], seed: 3)), 250);
        var book = Settle(SlotBook.For(table), table, seed: 3);
        for (var order = 0; order < table.Runs.Length; order++)
        {
            book.Cancel(order);
            var (runs, prices) = (table.Runs[order], new[] { book.Prices(0).ToArray(), book.Prices(1).ToArray() });
            int Bill(int first, int second) => prices[0][first..(first + runs[0])].Sum() + prices[1][second..(second + runs[1])].Sum();
            var ways = (from first in Enumerable.Range(table.Releases[order], table.Horizon)
                        from second in Enumerable.Range(first + runs[0], table.Horizon)
                        where second + runs[1] <= table.Horizon
                        select (first, second)).ToList();
            book.Book(order, table.Horizon, new Rng(order));
            Assert.Contains((book.Starts[order][0], book.Starts[order][1]), ways);
            Assert.Equal(ways.Min(way => Bill(way.first, way.second)), Bill(book.Starts[order][0], book.Starts[order][1]));
        }
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    [InlineData(300, 1)]
    [InlineData(1, 5000)]
    public void Long_short_and_empty_runs_and_late_releases_give_checked_plans(int scale, int releaseScale)
    {
        var line = Shop(30, [2, 3, 2], seed: 5);
        var problem = (line with { Jobs = [.. line.Jobs.Select(job => job with { Release = job.Release * releaseScale })] })
            .WithOperations(operation => operation with
            {
                Modes = [.. operation.Modes.Select(mode => mode with { Duration = mode.Duration * (mode.Duration % 2 == 0 ? scale : 1) })],
            });
        var result = new AutoSolver().Solve(problem, new() { Iterations = 30_000, Threads = 2, SelfCheck = true });
        Assert.True(Checker.Check(problem, result.Schedule!).IsValid);
    }

    [Fact]
    public void Bookings_settle_on_a_plan_near_their_aim()
    {
        var problem = Generated.FlowShop(40, [3, 3, 3, 3, 3, 3], seed: 1);
        var (line, searched) = (LineOf(problem), (int)problem.Solve(100_000).Measures[Measure.Makespan]);
        var table = new SlotTable(line, searched);
        Assert.InRange(new BookedPlan(line).Time(Settle(SlotBook.For(table), table, seed: 1, rounds: 300).Starts), 1, 1.03 * searched);
    }

    private static SlotBook Settle(SlotBook book, SlotTable table, int seed, int rounds = 20)
    {
        var rng = new Rng(seed);
        for (var round = 0; round < rounds; round++)
        {
            book.Reprice(SlotBook.RentStep + (600 * round / rounds));
            for (var order = 0; order < table.Runs.Length; order++)
            {
                if (round > 0)
                    book.Cancel(order);
                book.Book(order, round % 2 == 0 ? table.Horizon : 7, rng);
            }
        }

        return book;
    }

    private static Line LineOf(Problem problem) => Line.Of(ShopCompiler.Compile(problem))!;

    private static Problem Shop(int orders, int[] widths, int seed)
    {
        var line = Generated.FlowShop(orders, widths, seed);
        return line with { Jobs = [.. line.Jobs.Select((job, at) => job with { Release = 3 * at })] };
    }
}
