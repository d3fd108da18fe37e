namespace Millwright.Tests;

public class WaitCauseTests
{
    private const string WornDie = "{ 'id': 'die', 'wear': { 'limit': 50, 'age': 50, 'service': [[0, 10]], 'needs': [['smith']] } }";

    [Fact]
    public void A_worn_tool_waits_for_its_fitter_even_while_its_machine_does_other_work()
    {
        var problem = Shop($"{{ 'id': 'press' }}, {WornDie}, {{ 'id': 'smith', 'downtime': [[0, 40], [45, 60]] }}",
            Order("hinge", "press", 20, "'needs': [['die']],"), Order("plate", "press", 30));
        var plan = Plan([Work("plate", "press", 0, 30), Work("hinge", "press", 65, 85, "die")], Service("die", 40, 65));

        Assert.Equal(["CrewAway smith die 40", "Maintenance die 45", "CrewAway smith die 60", "Maintenance die 65", "Work press 85"],
            Chain(problem, plan, "hinge"));
        Assert.Contains("It waits for smith, who is away until 40.", Explainer.Explain(problem, plan).Maintenance.Single().Reason);
    }

    [Fact]
    public void An_order_behind_one_that_waits_for_a_busy_fitter_is_told_so()
    {
        var problem = Shop($"{{ 'id': 'press' }}, {WornDie}, {{ 'id': 'smith' }}",
            Order("hinge", "press", 20, "'needs': [['die']],"), Order("plate", "press", 60), Order("weld", "smith", 30));
        var plan = Plan(
            [Work("weld", "smith", 0, 30), Work("hinge", "press", 40, 60, "die"), Work("plate", "press", 60, 120)], Service("die", 30, 40));

        Assert.Equal(["CrewBusy smith die hinge 30", "Maintenance die hinge 40", "Queue press hinge 60", "Work press 120"],
            Chain(problem, plan, "plate"));
    }

    [Fact]
    public void An_order_that_follows_another_waits_for_that_one()
    {
        var shop = Shop("{ 'id': 'press' }, { 'id': 'bench' }", Order("hinge", "press", 20), Order("door", "bench", 30));
        var problem = shop with { Jobs = [shop.Jobs[0], shop.Jobs[1] with { After = ["hinge"] }] };
        var plan = Plan([Work("hinge", "press", 0, 20), Work("door", "bench", 20, 50)]);

        Assert.Equal(["Feeder hinge 20", "Work bench 50"], Chain(problem, plan, "door"));
    }

    [Fact]
    public void Idle_time_is_put_down_to_the_work_that_comes_first_or_to_hours_that_are_too_short()
    {
        var problem = Shop("{ 'id': 'press' }, { 'id': 'kiln', 'downtime': [[30, 50]] }",
            Order("rush", "press", 10, "'release': 15,"), Order("plate", "press", 60), Order("tile", "kiln", 40, "'pauses': 'never',"));
        var plan = Plan([Work("rush", "press", 15, 25), Work("plate", "press", 25, 85), Work("tile", "kiln", 50, 90)]);

        Assert.Equal(["Turn press rush 15", "Queue press rush 25", "Work press 85"], Chain(problem, plan, "plate"));
        Assert.Equal(["Unbroken 30", "Closed kiln 50", "Work kiln 90"], Chain(problem, plan, "tile"));
    }

    [Fact]
    public void Work_is_held_back_to_keep_pace_or_to_be_just_in_time()
    {
        var problem = Sample.Problem("""
            { 'resources': [{ 'id': 'saw' }, { 'id': 'drill' }], 'objective': [{ 'measure': 'earliness' }],
              'jobs': [{ 'id': 'bar', 'due': 120, 'operations': [
                { 'id': '1', 'overlap': 0.1, 'modes': [{ 'machine': 'saw', 'duration': 100 }] },
                { 'id': '2', 'modes': [{ 'machine': 'drill', 'duration': 30 }] }] }] }
            """);
        var plan = Plan([Work("bar", "saw", 20, 120), Work("bar", "drill", 90, 120) with { Operation = "2" }]);

        Assert.Equal(["JustInTime 20", "Work saw 30", "Pace 90", "Work drill 120"], Chain(problem, plan, "bar"));
    }

    [Fact]
    public void A_tool_without_shifts_is_the_bottleneck_if_it_is_held_whenever_its_machines_work()
    {
        const string Nights = "'downtime': [[10, 30], [40, 60], [70, 90]]";
        var problem = Shop($"{{ 'id': 'left', {Nights} }}, {{ 'id': 'right', {Nights} }}, {{ 'id': 'die' }}",
            Order("a", "left", 20, "'needs': [['die']],"), Order("b", "right", 20, "'needs': [['die']],"));

        Assert.Equal(new Bottleneck("die", 1), Explainer.Explain(problem, problem.Solve(50)).Bottleneck);
    }

    [Fact]
    public void A_service_that_no_limit_forces_says_what_it_saves()
    {
        var problem = Shop(
            "{ 'id': 'mill', 'wear': [{ 'cost': 25, 'service': [[0, 5]], 'failure': { 'shape': 2, 'scale': 100, 'repairCost': 100 } }] }",
            Order("a", "mill", 50), Order("b", "mill", 50)) with
        {
            Currency = "$",
            Objective = [new(Measure.Cost, Measure.DeferredCost)],
        };
        var plan = Plan([Work("a", "mill", 0, 50), Work("b", "mill", 55, 105)], Service("mill", 50, 55) with { Uses = [] });

        Assert.StartsWith(
            "It pays: at an age of 50 it prevents 0.5 expected failures and saves $50 in repairs, and it costs $25. "
                + "The best interval is 50.",
            Explainer.Explain(problem, plan).Maintenance.Single().Reason);
    }

    [Fact]
    public void Any_priced_plant_can_be_inspected_and_explained()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var plant = RandomPlant.From(RandomShop.Dated(seed, hardLimits: false), seed, hardLimits: false);
            var problem = RandomPrices.Add(plant, seed);
            var (inspection, plan) = (Inspecting.Inspector.Inspect(problem, [], []), problem.Solve(20));
            var facts = new Analysis.PlanFacts(problem, plan);

            Assert.NotEmpty(new Inspecting.InspectionWords(problem, inspection).All());
            Assert.NotEmpty(new Explaining.ExplanationWords(problem, Explainer.Explain(problem, plan)).All());
            Assert.Equal(plan.Measures[Measure.Cost], Analysis.Spending.Of(facts).Sum(part => part.Amount), 1e-3);
        }
    }

    private static Problem Shop(string resources, params string[] orders) =>
        Sample.Problem($"{{ 'resources': [{resources}], 'jobs': [{string.Join(", ", orders)}] }}");

    private static string Order(string id, string machine, int duration, string fields = "") =>
        $"{{ 'id': '{id}', 'operations': [{{ 'id': '1', {fields} 'modes': [{{ 'machine': '{machine}', 'duration': {duration} }}] }}] }}";

    private static Schedule Plan(ScheduledOperation[] work, params ScheduledMaintenance[] services) =>
        new() { Operations = work, Maintenance = services };

    private static ScheduledOperation Work(string job, string machine, long start, long end, params string[] uses) =>
        new() { Job = job, Operation = "1", Mode = 0, Machine = machine, Uses = uses, SetupStart = start, Start = start, End = end };

    private static ScheduledMaintenance Service(string resource, long start, long end) =>
        new() { Resource = resource, Kind = MaintenanceKind.Wear, Uses = ["smith"], Start = start, End = end };

    private static string[] Chain(Problem problem, Schedule plan, string job) =>
    [
        .. Explainer.Explain(problem, plan, job).Jobs.Single(story => story.Job == job).Chain.Select(part =>
            string.Join(' ', new[] { $"{part.Kind}", part.Resource, part.Maintained, part.Job, $"{part.End}" }.OfType<string>())),
    ];
}
