using Millwright.Compiled;
using Millwright.Search.Bounds;
using Millwright.Search.Directing;

namespace Millwright.Tests.Search;

public class RentBoundTests
{
    private static readonly Measure[] OfOrders = [Measure.Tardiness, Measure.FlowTime, Measure.LateJobs, Measure.Earliness];

    [Fact]
    public void Rents_prove_nearly_all_the_queueing_at_one_machine()
    {
        // Shortest first is best: the orders end at 10, 30, 60, 100 and 150. Each alone would end at its own length.
        var problem = new Problem
        {
            Resources = [new("press")],
            Jobs = [.. Enumerable.Range(1, 5).Select(number => new Job($"J{number}")
            {
                Operations = [new("mould") { Modes = [new("press") { Duration = 10 * number }] }],
            })],
            Objective = [new(Measure.FlowTime)],
        };
        var shop = ShopCompiler.Compile(problem);

        Assert.Equal(150, LowerBound.Of(shop));
        Assert.InRange(Bound(shop, cells: 100_000, rounds: 400), 340, 350);
    }

    [Fact]
    public void No_plan_beats_the_rents_whatever_the_rules_and_the_slots()
    {
        var (raised, faults) = (0, new List<string>());
        for (var seed = 0; seed < 300 * SelfChecked.Rounds; seed++)
        {
            var problem = ShopWithQueues(seed);
            var shop = ShopCompiler.Compile(problem);
            if (!RentBound.Suits(shop))
                continue;
            var bound = Bound(shop, cells: seed % 5 == 0 ? 1000 : 10_000, rounds: 60);
            if (bound <= LowerBound.Of(shop))
                continue;
            raised++;
            if (problem.Solve(1000).Objective is var best && bound > best + 1e-6)
                faults.Add($"seed {seed}: {bound} against {best}");
        }

        Assert.Empty(faults);
        Assert.True(raised > 100, $"only {raised} bounds were raised");
    }

    private static Problem ShopWithQueues(int seed)
    {
        var problem = seed % 3 == 0 ? RandomShop.Dated(seed, hardLimits: false) : RandomShop.Make(seed, hardLimits: false);
        if (seed % 2 == 0)
            problem = RandomPlant.From(problem, seed, hardLimits: false);
        if (seed % 7 == 0)
            problem = RandomPrices.Add(problem, seed);
        var random = new Random(seed);
        var ofOrders = new ObjectiveTerm(OfOrders.Where((_, at) => at == seed % 4 / 2 || random.Next(3) == 0));
        return problem with { Objective = random.Next(2) == 0 ? [ofOrders] : [ofOrders, .. problem.Objective] };
    }

    private static double Bound(Shop shop, long cells, double rounds)
    {
        var round = 0;
        return RentBound.Of(shop, QuickSearch.ForSoundPlan(shop, () => false), cells, () => ++round / rounds);
    }
}
