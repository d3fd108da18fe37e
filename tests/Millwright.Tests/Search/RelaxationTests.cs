using Millwright.Compiled;
using Millwright.Search.Directing;
using Millwright.Search.Relaxing;

namespace Millwright.Tests.Search;

/// <summary>The strong methods on shops with rules that they do not take directly.</summary>
public class RelaxationTests
{
    public static IEnumerable<object[]> ShopsAndRules =>
        from shop in (string[])["job shop", "line", "plant"]
        from rule in (string[])["wear", "task", "tool", "deadline", "pin"]
        select new object[] { shop, rule };

    [Theory]
    [MemberData(nameof(ShopsAndRules))]
    public void One_small_rule_costs_little(string shop, string rule)
    {
        var (plain, iterations, most) = shop switch
        {
            "job shop" => (Generated.JobShop(15, 15, seed: 3), 40_000, 1.03),
            "line" => (Generated.FlowShop(40, [3, 3, 3, 3, 3, 3], seed: 3), 200_000, 1.03),
            _ => (Generated.JobShop(24, 6, seed: 3, choices: 2).DueAt(1.3, Measure.Tardiness, Measure.QueueTime), 60_000, 1.06),
        };
        var without = plain.Solve(iterations);
        Assert.InRange(With(rule, plain, without).Solve(iterations).Objective!.Value / without.Objective!.Value, 0.9, most);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Random_shops_that_are_relaxed_give_checked_plans_that_repeat(int objective)
    {
        var (plain, shortened, measure) = (0, 0, objective == 0 ? Measure.Makespan : Measure.Tardiness);
        for (var seed = 0; seed < 70; seed++)
        {
            var small = seed % 4 == 3 ? RandomShop.Dated(seed, hardLimits: false) : RandomShop.Make(seed, hardLimits: seed % 2 == 0);
            var problem = small.Times(7) with { Objective = [new(measure)], HoldingBudget = null };
            problem = objective == 2 ? Packed(problem) : problem;
            var shop = ShopCompiler.Compile(problem);
            plain += PlainFirst.Suits(shop) ? 1 : 0;
            shortened += Bottlenecks.Of(shop, QuickSearch.ForSoundPlan(shop, () => true)) is null ? 0 : 1;

            var options = new SolveOptions { Iterations = 1200, Threads = 1 + (seed % 2), SelfCheck = seed % 10 == 0 };
            var result = new AutoSolver().Solve(problem, options);
            Assert.True(result.Schedule is { } plan ? Checker.Check(problem, plan).IsValid : seed % 2 == 0, $"seed {seed}");
            if (seed % 2 == 1)
                Assert.Equal(result.Schedule!.Operations, new AutoSolver().Solve(problem, options).Schedule!.Operations);
        }

        Assert.InRange(objective == 2 ? shortened : plain, 5, 70);
    }

    [Fact]
    public void A_replan_of_a_worn_job_shop_gets_the_tabu_search()
    {
        var plain = Generated.JobShop(15, 15, seed: 3);
        double Replanned(Problem problem) => Replanner.Replan(problem, problem.Solve(iterations: 0), new()
        {
            Now = 60,
            Search = new() { Iterations = 12_000, Threads = 1 },
        }).Result.Schedule!.Objective!.Value;
        Assert.InRange(Replanned(plain.Worn(limit: 300, service: 1)) / Replanned(plain), 0.97, 1.03);
    }

    [Theory]
    [InlineData("a far due date")]
    [InlineData("a met target")]
    [InlineData("a huge changeover")]
    public void An_extreme_figure_does_not_derail_the_search(string extreme)
    {
        var shop = Generated.JobShop(16, 5, seed: 2, choices: 2).DueAt(1.5, Measure.Tardiness, Measure.QueueTime);
        var odd = extreme switch
        {
            "a far due date" => shop with { Jobs = [.. shop.Jobs, shop.Jobs[0] with { Id = "later", Due = 5_000_000 }] },
            "a met target" => shop with { Objective = [.. shop.Objective, new(Measure.Makespan) { Weight = 50, Target = 1_000_000 }] },
            _ => Forbidding(shop),
        };
        var measures = odd.Solve(30_000).Measures;
        Assert.InRange((measures[Measure.Tardiness] + measures[Measure.QueueTime]) / shop.Solve(30_000).Objective!.Value, 0.8, 1.2);
    }

    // The first order must never directly follow the second.
    private static Problem Forbidding(Problem shop) => (shop with
    {
        Changeovers = [new("order", "order")
        {
            Times = new Dictionary<string, IReadOnlyDictionary<string, long>> { ["1"] = new Dictionary<string, long> { ["0"] = 999_999 } },
        }],
        Jobs = [.. shop.Jobs.Select((job, number) => job with
        {
            Operations = [.. job.Operations.Select(step =>
                step with { Attributes = new Dictionary<string, string> { ["order"] = $"{number}" } })],
        })],
    }).WithResources(machine => machine with { Changeovers = ["order"] });

    // Two more steps behind every order, on benches that are never short.
    private static Problem Packed(Problem problem)
    {
        string[] benches = ["bench-1", "bench-2", "bench-3", "bench-4"];
        Operation OnBench(string id) => new(id) { Modes = [.. benches.Select(bench => new Mode(bench) { Duration = 1 })] };
        return problem with
        {
            Resources = [.. problem.Resources, .. benches.Select(bench => new Resource(bench))],
            Jobs = [.. problem.Jobs.Select(job => job with { Operations = [.. job.Operations, OnBench("wrap"), OnBench("box")] })],
        };
    }

    private static Problem With(string rule, Problem plain, Schedule plan)
    {
        var (first, others) = (plain.Jobs[0], plain.Jobs.Skip(1));
        var makespan = plan.Operations.Max(entry => entry.End);
        var entry = plan.Operations.First(entry => entry.Job == first.Id);
        Problem WithFirst(Func<Operation, Operation> change) =>
            plain with { Jobs = [first with { Operations = [.. first.Operations.Select(change)] }, .. others] };
        return rule switch
        {
            "wear" => plain.Worn(limit: makespan / 3, service: 1),
            "task" => plain.WithResources(machine => machine with { Tasks = [new("oil") { Duration = 1, Latest = makespan / 2 }] }),
            "tool" => WithFirst(step => step with { Needs = [["jig"]] }) with { Resources = [.. plain.Resources, new("jig")] },
            "deadline" => plain with { Jobs = [first with { Deadline = makespan }, .. others] },
            _ => WithFirst(step => step.Id == entry.Operation ? step with { FixedStart = entry.Start } : step),
        };
    }
}
