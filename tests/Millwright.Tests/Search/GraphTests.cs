using Millwright.Compiled;
using Millwright.Runs;
using Millwright.Search;
using Millwright.Search.Graph;
using Millwright.Search.Teamwork;
using Millwright.Search.Timing;

namespace Millwright.Tests.Search;

public class GraphTests
{
    public static TheoryData<string> Rules =>
        ["plain", "releases", "changeovers", "anticipatory", "breaks", "unbroken", "lags", "zeros", "all"];

    [Theory]
    [MemberData(nameof(Rules))]
    public void The_graph_agrees_with_the_timetable_on_every_plan_that_it_hands_in(string rule)
    {
        for (var seed = 0; seed < 12; seed++)
        {
            var problem = With(rule, Generated.JobShop(6, 4, seed, choices: 1 + (seed % 3)));
            if (seed % 2 == 1)
                problem = WithDueDates(problem);
            Assert.True(ShopGraph.Suits(ShopCompiler.Compile(problem)));
            var result = new AutoSolver().Solve(problem, new() { Iterations = 12_000, Threads = 1, SelfCheck = true });
            Assert.True(Checker.Check(problem, result.Schedule!).IsValid);
        }
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void Heads_and_tails_after_each_move_are_those_of_a_fresh_graph(string rule)
    {
        var shop = ShopCompiler.Compile(With(rule, Generated.JobShop(8, 5, seed: 3, choices: 2)));
        var (clock, fresh, layout) = (Clock<WithAll>(shop), Clock<WithAll>(shop), new Layout(shop.OperationCount));
        var tabu = new TabuSearch(shop, new MakespanMoves<WithAll>(shop, clock, new Rng(1)), 0);
        var count = shop.OperationCount;
        for (var move = 0; move < 1500 && tabu.Step(0); move++)
        {
            clock.Graph.Save(layout);
            fresh.Graph.Load(layout);
            fresh.TimeAll();
            Assert.Equal(fresh.Makespan, clock.Makespan);
            Assert.True(fresh.Graph.Nodes.AsSpan(0, count).SequenceEqual(clock.Graph.Nodes.AsSpan(0, count)), $"move {move}");
        }
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void Windows_improve_a_plan_and_agree_with_the_timetable(string rule)
    {
        var shop = ShopCompiler.Compile(With(rule, Generated.JobShop(40, 40, seed: 5, choices: rule == "all" ? 2 : 1)));
        var team = new Team(shop, new RunLimits(new() { Iterations = 6000, Threads = 1, SelfCheck = true }, default), 0, null);
        var first = FirstPlan(shop);
        team.Offer(first);
        team.Run(worker => new WindowSearch<WithAll>(shop, worker).Run(1));
        Assert.True(team.Best.Score.Objective < 0.995 * first.Score.Objective);
        Assert.True(Checker.Check(shop.Problem, ScheduleTranslator.ToSchedule(shop, team.Best)).IsValid);
    }

    [Fact]
    public void Tabu_moves_allocate_nothing()
    {
        var shop = ShopCompiler.Compile(Generated.JobShop(10, 10, seed: 1, choices: 2));
        var tabu = new TabuSearch(shop, new MakespanMoves<Plain>(shop, Clock<Plain>(shop), new Rng(1)), 0);
        for (var move = 0; move < 2000; move++)
            tabu.Step(0);
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var move = 0; move < 5000; move++)
            tabu.Step(0);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void A_slight_release_changeover_or_break_costs_the_search_little()
    {
        var plain = Generated.JobShop(15, 15, seed: 2);
        Problem[] variants =
        [
            plain with { Jobs = [plain.Jobs[0] with { Release = 1 }, .. plain.Jobs.Skip(1)] },
            plain.WithResources(machine => machine with { Changeovers = ["none"] }) with { Changeovers = [new("none", "colour")] },
            plain.WithResources(machine => machine with { Downtime = [new(500, 501)] }),
        ];
        var reached = plain.Solve(40_000).Objective;
        Assert.All(variants, variant => Assert.True(variant.Solve(40_000).Objective <= 1.02 * reached));
    }

    [Fact]
    public void A_machine_that_is_down_for_good_does_not_overflow_the_graph()
    {
        var problem = Generated.JobShop(8, 4, seed: 1, choices: 2)
            .WithResources(machine => machine.Id == "M0" ? machine with { Downtime = [new(150, 900_000_000_000)] } : machine);
        Assert.InRange(problem.Solve().Objective!.Value, 1, 1000);
    }

    private static Plan FirstPlan(Shop shop)
    {
        var plan = new Plan(shop);
        Millwright.Search.Starting.FirstPlan.Fill(new Timetable(shop), plan, CancellationToken.None);
        return plan;
    }

    private static GraphClock<TRules> Clock<TRules>(Shop shop) where TRules : struct, IRules
    {
        var clock = new GraphClock<TRules>(shop, new ShopGraph(shop));
        var layout = new Layout(shop.OperationCount);
        layout.Read(shop, FirstPlan(shop));
        clock.Graph.Load(layout);
        clock.TimeAll();
        return clock;
    }

    private static Problem WithDueDates(Problem problem) => problem with
    {
        Jobs = [.. problem.Jobs.Select((job, j) => job with { Due = 150 + (20 * j), Weight = 1 + (j % 3 / 2m) })],
        Objective =
            [new(Measure.Tardiness), new(Measure.LateJobs) { Weight = 30 }, new(Measure.FlowTime, Measure.Makespan) { Target = 2000 }],
    };

    private static Problem With(string rule, Problem shop)
    {
        var random = new Random(1);
        string[] colours = ["red", "green", "blue"];
        IReadOnlyDictionary<string, long> Row(string from) => colours.ToDictionary(to => to, _ => (long)random.Next(40));
        Dictionary<string, string> Colour() => new() { ["colour"] = colours[random.Next(3)] };
        return rule switch
        {
            "releases" => shop with { Jobs = [.. shop.Jobs.Select(job => job with { Release = random.Next(100) })] },
            "changeovers" => (shop with { Changeovers = [new("paint", "colour") { Times = colours.ToDictionary(from => from, Row) }] })
                .WithResources(machine => machine with { Changeovers = ["paint"] })
                .WithOperations(operation => operation with { Attributes = Colour() }),
            "anticipatory" => With("changeovers", shop).WithResources(machine => machine with { Anticipatory = random.Next(3) > 0 }),
            "breaks" => shop.WithResources(machine => machine with
            {
                Downtime = [.. Enumerable.Range(0, 20).Select(day => (200 * day) + random.Next(60))
                    .Select(start => new TimeRange(start, start + 25))],
            }),
            "unbroken" => With("breaks", shop).WithOperations(operation => operation with { Pauses = (Pauses)random.Next(3) }),
            "lags" => shop.WithOperations(operation => operation with
            {
                Lag = random.Next(10),
                Release = random.Next(50),
                After = operation.Id == "2" ? ["0"] : operation.Id == "3" ? ["1", "2"] : null,
            }),
            "zeros" => shop.WithOperations(operation =>
                random.Next(4) > 0
                    ? operation
                    : operation with { Modes = [.. operation.Modes.Select(mode => mode with { Duration = 0 })] }),
            "all" => ((string[])["releases", "anticipatory", "unbroken", "lags", "zeros"]).Aggregate(shop, (sum, next) => With(next, sum)),
            _ => shop,
        };
    }
}
