using Millwright.Compiled;
using Millwright.Conflicts;
using Millwright.Runs;
using Millwright.Search.Booking;
using Millwright.Search.Bounds;
using Millwright.Search.Directing;
using Millwright.Search.Graph;
using Millwright.Search.Stages;
using Millwright.Search.Teamwork;

namespace Millwright.Tests.Design;

public class RuleSetTests
{
    private const RuleSet Unknown = (RuleSet)(1L << 62);

    // Every property of the model that the census has been held against. Whoever adds one decides whether it is a new rule.
    private static readonly Dictionary<Type, string> Considered = new()
    {
        [typeof(Problem)] = "Name Clock Calendars Resources Changeovers Jobs Objective Scenarios Availability HoldingBudget History "
            + "Materials Products Currency Import",
        [typeof(Resource)] = "Id Kind Calendar Downtime Changeovers Initial Anticipatory Attributes Wear Periodic Tasks Reliability "
            + "ServiceRules Capacity Members Batch Efficiency Rate",
        [typeof(ServiceRule)] = "Id Limit MaxElapsed MaxElapsedMonths Elapsed Service Per Age Strict Interrupts Includes Needs "
            + "Cost Failure Labels",
        [typeof(WearOut)] = "Shape Scale RepairCost RepairTime",
        [typeof(Need)] = "AnyOf Amount During",
        [typeof(Split)] = "MinQuantity MaxQuantity MaxLots",
        [typeof(Batch)] = "Capacity By",
        [typeof(Material)] = "Id Stock Receipts",
        [typeof(Wear)] = "Limit Service Per Age Strict Needs",
        [typeof(MaintenanceTask)] = "Id Duration Earliest Latest Needs Interrupts Due Weight Includes Cost Labels",
        [typeof(PeriodicStop)] = "Duration MinInterval MaxInterval LastEnded",
        [typeof(Job)] = "Id Product Labels Operations Release Due Deadline Weight EarlinessWeight Quantity After Split",
        [typeof(Operation)] = "Id Modes After Needs Attributes Pauses Release FixedStart FixedMachine Made Lag Overlap HoldingCost "
            + "MaxLag Size Yield Consumes Produces",
        [typeof(Mode)] = "Machine Duration Durations CycleTime UnitsPerCycle Setup Needs Cost",
    };

    [Fact]
    public void No_property_of_the_model_has_escaped_the_census() => Assert.All(Considered, pair =>
        Assert.Equal(pair.Value.Split(' ').Order(), pair.Key.GetProperties().Select(property => property.Name).Order()));

    [Fact]
    public void Every_measure_is_a_rule_of_its_own() =>
        Assert.All(Enum.GetValues<Measure>(), measure => Assert.Equal(measure.ToString(), RuleCensus.OfMeasure(measure).ToString()));

    [Fact]
    public void The_census_finds_what_a_shop_uses_and_no_more()
    {
        var plain = Generated.JobShop(3, 3, seed: 1);
        RuleSet Added(Problem problem) => ShopCompiler.Compile(problem).Rules & ~(RuleSet.Routes | RuleSet.Makespan);

        Assert.Equal(RuleSet.Routes | RuleSet.Makespan, ShopCompiler.Compile(plain).Rules);
        Assert.Equal(RuleSet.Wear, Added(plain.Worn(limit: 100, service: 5)));
        Assert.Equal(RuleSet.Tasks, Added(plain.WithResources(resource => resource with { Tasks = [new("oil") { Duration = 1 }] })));
        Assert.Equal(RuleSet.Downtime, Added(plain.WithResources(resource => resource with { Downtime = [new(1, 2)] })));
        Assert.Equal(RuleSet.Overlap, Added(plain.WithOperations(operation => operation with { Overlap = 0.1m })));
        Assert.Equal(RuleSet.Branches, Added(plain.WithOperations(operation => operation with { Lag = 1 })));
        Assert.Equal(RuleSet.Pins, Added(plain.WithOperations(operation => operation with { FixedStart = 1 })));
        Assert.Equal(RuleSet.Deadlines, Added(plain with { Jobs = [.. plain.Jobs.Select(job => job with { Deadline = 900 })] }));
        Assert.Equal(RuleSet.Tardiness, Added(plain.DueAt(1, Measure.Tardiness)));
    }

    [Fact]
    public void Every_engine_stands_back_for_a_rule_that_it_has_not_been_taught()
    {
        var line = Generated.FlowShop(20, [2, 2, 2], seed: 1);
        var plant = line.DueAt(1.5, Measure.Tardiness);
        var first = QuickSearch.ForSoundPlan(ShopCompiler.Compile(plant), () => false);

        Assert.Equal([true, false], WithoutAndWith(line).Select(ShopGraph.Suits));
        Assert.Equal([true, false], WithoutAndWith(line).Select(shop => Line.Of(shop) is not null));
        Assert.Equal([true, false], WithoutAndWith(plant).Select(shop => OrderBooking.Suits(shop, first)));

        var unknown = WithoutAndWith(line)[1];
        var team = new Team(unknown, new RunLimits(new(), CancellationToken.None), 0, null);
        Assert.Contains("does not take these rules", Assert.Throws<InputException>(() => Strategy.For(unknown, team)).Message);
    }

    [Fact]
    public void Nothing_is_proved_of_a_shop_with_an_unknown_rule()
    {
        var shop = Generated.JobShop(3, 3, seed: 1);
        var impossible = shop with { Jobs = [.. shop.Jobs.Select(job => job with { Deadline = 1 })] };

        Assert.Equal([true, false], WithoutAndWith(shop).Select(compiled => LowerBound.Of(compiled) > 0));
        Assert.Equal([true, false], WithoutAndWith(shop).Select(compiled => LoadBound.Of(compiled, new Reach(compiled)) > 0));
        Assert.Equal([true, false], WithoutAndWith(shop.DueAt(1, Measure.Tardiness)).Select(RentBound.Suits));
        Assert.Equal([true, false], WithoutAndWith(impossible).Select(compiled => PlainCauses.Find(compiled) is not null));
        Assert.Equal([true, false], WithoutAndWith(impossible).Select(compiled => Overload.Find(compiled, new long[9]) is not null));
    }

    private static Shop[] WithoutAndWith(Problem problem)
    {
        var unknown = ShopCompiler.Compile(problem);
        unknown.Rules |= Unknown;
        return [ShopCompiler.Compile(problem), unknown];
    }
}
