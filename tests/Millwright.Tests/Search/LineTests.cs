using System.Runtime.Intrinsics;
using Millwright.Compiled;
using Millwright.Search;
using Millwright.Search.Graph;
using Millwright.Search.Stages;

namespace Millwright.Tests.Search;

public class LineTests
{
    public static TheoryData<string> Kinds => ["bare", "releases", "empty runs", "stops", "unbroken"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_lane_of_every_width_agrees_with_the_scalar_form(string kind)
    {
        for (var seed = 0; seed < 10; seed++)
        {
            var (line, rng) = (Line.Of(ShopCompiler.Compile(Shop(kind, 2 + (3 * seed), seed)))!, new Rng(seed));
            Assert.True(FlowTable.Suits(line));
            foreach (var table in FlowTable.Readings(line))
            {
                Compare(table, new FlowDecoder<Vector128<int>, Lanes128>(table), rng);
                Compare(table, new FlowDecoder<Vector256<int>, Lanes256>(table), rng);
                Compare(table, new FlowDecoder<Vector512<int>, Lanes512>(table), rng);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_method_for_lines_agrees_with_the_timetable(string kind)
    {
        for (var seed = 0; seed < 10; seed++)
        {
            var problem = Shop(kind, 2 + (7 * seed), seed);
            var result = new AutoSolver().Solve(problem, new() { Iterations = 30_000, Threads = 1, SelfCheck = true });
            Assert.True(Checker.Check(problem, result.Schedule!).IsValid);
        }
    }

    [Theory]
    [InlineData(0, Pauses.Never)]
    [InlineData(400, Pauses.Never)]
    [InlineData(400, Pauses.Always)]
    public void A_long_line_keeps_a_tight_budget_after_few_moves(int budget, Pauses pauses)
    {
        var problem = Generated.FlowShop(60, [2, 3, 2, 3, 2], seed: 2)
            .WithOperations(operation => operation with { HoldingCost = 2, Pauses = pauses })
            .WithResources(machine => machine with { Periodic = new() { Duration = 8, MinInterval = 150, MaxInterval = 300 } });
        Assert.InRange((problem with { HoldingBudget = budget }).Solve(20_000).Measures[Measure.HoldingCost], 0, budget);
    }

    private static void Compare(FlowTable table, FlowDecoder wide, Rng rng)
    {
        var (scalar, count) = (new FlowDecoder<int, OneLane>(table), table.Line.Orders);
        var orderings = new int[wide.Lanes][];
        for (var lane = 0; lane < wide.Lanes; lane++)
        {
            rng.Shuffle(orderings[lane] = [.. Enumerable.Range(0, count)]);
            for (var place = 0; place < count; place++)
                wide.Places[(place * wide.Lanes) + lane] = table.Releases[orderings[lane][place]];
        }

        wide.Decode(count);
        for (var lane = 0; lane < wide.Lanes; lane++)
        {
            scalar.Spread(orderings[lane]);
            scalar.Decode(count);
            for (var stage = 0; stage < table.Widths.Length; stage++)
                Assert.Equal(scalar.Finishes(stage).ToArray(), wide.Finishes(stage).ToArray().Where((_, at) => at % wide.Lanes == lane));
            Assert.Equal(scalar.Finishes(table.Widths.Length - 1).ToArray().Max(), Makespan(table, orderings[lane]));
        }
    }

    private static int Makespan(FlowTable table, int[] ordering)
    {
        var shop = table.Line.Shop;
        var (layout, clock) = (new Layout(shop.OperationCount), new GraphClock<WithAll>(shop, new ShopGraph(shop)));
        FlowLayout.Fill(table, ordering, layout);
        clock.Graph.Load(layout);
        clock.TimeAll();
        return clock.Makespan;
    }

    private static Problem Shop(string kind, int orders, int seed)
    {
        var random = new Random(seed);
        var line = Generated.FlowShop(orders, [.. Enumerable.Range(0, 1 + (seed % 5)).Select(_ => random.Next(1, 5))], seed);
        var stopped = line.WithResources(machine => machine with
        {
            Downtime =
                [.. Enumerable.Range(0, random.Next(4)).Select(_ => random.Next(200)).Select(start => new TimeRange(start, start + 12))],
        });
        return kind switch
        {
            "releases" => line with { Jobs = [.. line.Jobs.Select(job => job with { Release = random.Next(60) })] },
            "empty runs" => line.WithOperations(operation => operation.Modes[0].Duration % 2 == 1 ? operation
                : operation with { Modes = [.. operation.Modes.Select(mode => mode with { Duration = 0 })] }),
            "stops" => stopped,
            "unbroken" => stopped.WithOperations(operation => operation with { Pauses = Pauses.Never }),
            _ => line,
        };
    }
}
