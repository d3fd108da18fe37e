namespace Millwright.Tests.Search;

/// <summary>Where the search and the first plan put services and tasks.</summary>
public class MaintenanceTests
{
    [Fact]
    public void A_service_goes_into_an_idle_night_before_it_is_due()
    {
        var problem = Press(wear: "'limit': 300, 'strict': true, 'service': [[0, 50]]", "'downtime': [[200, 260]]", 100, 100, 100, 100);
        var plan = problem.Solve();
        Assert.Equal((460, 200), (plan.Objective, Assert.Single(plan.Maintenance).Start));
    }

    [Fact]
    public void A_service_comes_early_while_the_fitter_is_there()
    {
        var problem = Press("'limit': 300, 'strict': true, 'service': [[0, 20]], 'needs': [['fitter']]", "'downtime': []",
            100, 100, 100, 100);
        problem = problem.WithResources(resource => resource.Id == "fitter" ? resource with { Downtime = [new(130, 2000)] } : resource);
        var plan = problem.Solve();
        Assert.Equal((420, 100), (plan.Objective, Assert.Single(plan.Maintenance).Start));
    }

    [Fact]
    public void A_mould_is_serviced_while_it_is_off_the_press_anyway()
    {
        var plan = Sample.Problem("""
            { 'format': 'millwright-problem/1',
              'changeovers': [{ 'id': 'mould', 'attribute': 'mould', 'times': { '*': { '*': 30 } } }],
              'resources': [{ 'id': 'press', 'changeovers': ['mould'] }, { 'id': 'B', 'attributes': { 'mould': 'B' } },
                { 'id': 'A', 'attributes': { 'mould': 'A' }, 'wear': { 'limit': 200, 'strict': true, 'service': [[0, 40]] } }],
              'jobs': [
                { 'id': 'a1', 'deadline': 130,
                  'operations': [{ 'id': '1', 'needs': [['A']], 'modes': [{ 'machine': 'press', 'duration': 100 }] }] },
                { 'id': 'b', 'deadline': 260,
                  'operations': [{ 'id': '1', 'needs': [['B']], 'modes': [{ 'machine': 'press', 'duration': 100 }] }] },
                { 'id': 'a2',
                  'operations': [{ 'id': '1', 'needs': [['A']], 'modes': [{ 'machine': 'press', 'duration': 100 }] }] },
                { 'id': 'a3',
                  'operations': [{ 'id': '1', 'needs': [['A']], 'modes': [{ 'machine': 'press', 'duration': 100 }] }] }] }
            """).Solve();
        Assert.Equal((490, 130), (plan.Objective, Assert.Single(plan.Maintenance).Start));
    }

    [Theory]
    [InlineData("'limit': 60, 'strict': true, 'service': [[0, 10]]", false)]
    [InlineData("'limit': 100000, 'service': [[0, 10]]", true)]
    public void Work_is_packed_into_the_fewest_stretches(string wear, bool hasStops)
    {
        // Twelve stretches of exactly 60, each cut into three pieces at random.
        var random = new Random(1);
        long[] pieces = [.. Enumerable.Range(0, 12).SelectMany(_ => (random.Next(14, 25), random.Next(14, 25)) is var (a, b)
            ? new long[] { a, b, 60 - a - b } : []).OrderBy(_ => random.Next())];
        var stops = string.Join(", ", Enumerable.Range(0, hasStops ? 20 : 0).Select(stop => $"[{(70 * stop) + 60}, {70 * (stop + 1)}]"));
        var problem = Press(wear, $"'downtime': [{stops}]", pieces).WithOperations(operation => operation with { Pauses = Pauses.Never });
        Assert.Equal((12 * 60) + (11 * 10), problem.Solve(100_000).Objective);
    }

    [Fact]
    public void No_service_can_be_taken_out_of_a_plan_for_nothing()
    {
        var services = 0;
        for (var seed = 0; seed < 200; seed++)
        {
            var problem = RandomShop.Make(seed, hardLimits: false).Times(2);
            var plan = problem.Solve(iterations: 600);
            foreach (var service in plan.Maintenance.Where(entry => entry.Kind == MaintenanceKind.Wear))
            {
                services++;
                var verdict = Checker.Check(problem, new Schedule
                {
                    Operations = plan.Operations,
                    Maintenance = [.. plan.Maintenance.Where(entry => !ReferenceEquals(entry, service))],
                    Intervals = plan.Intervals,
                });
                Assert.False(verdict.IsValid && verdict.Objective <= plan.Objective, $"seed {seed}: {service}");
            }
        }

        Assert.True(services > 50);
    }

    [Fact]
    public void The_first_plan_keeps_the_windows_of_tasks_that_share_a_fitter()
    {
        // The fitter has just the time for all eight, in the first two hours of four days.
        var shop = Generated.JobShop(60, 8, seed: 1).WithResources(machine => machine with
        {
            Tasks = [new("oil") { Duration = 50, Latest = 2000, Needs = [["fitter"]] }],
        });
        TimeRange[] off = [.. Enumerable.Range(0, 8).Select(day => new TimeRange((500 * day) + 120, 500 * (day + 1)))];
        var problem = shop with { Resources = [.. shop.Resources, new("fitter") { Downtime = off }] };
        Assert.Equal(8, problem.Solve(iterations: 0).Maintenance.Count);
    }

    [Fact]
    public void The_first_plan_runs_like_work_together()
    {
        var problem = Press("'limit': 100000, 'service': [[0, 1]]", "'changeovers': ['colour']", 10, 10, 10, 10, 10, 10);
        problem = problem with
        {
            Jobs = [.. problem.Jobs.Select((job, number) => job with
            {
                Operations = [job.Operations[0] with { Attributes = new Dictionary<string, string> { ["colour"] = $"{number % 2}" } }],
            })],
        };
        Assert.Equal(60 + (2 * 25), problem.Solve(iterations: 0).Objective);
    }

    [Fact]
    public void The_first_plan_gives_the_fitter_the_weightiest_work_first()
    {
        string Line(string name, int weight) => $$"""
            { 'id': '{{name}}', 'due': 0, 'weight': {{weight}},
              'operations': [{ 'id': '1', 'modes': [{ 'machine': '{{name}}', 'duration': 50 }] }] }
            """;
        string Worn(string name) =>
            $"{{ 'id': '{name}', 'wear': {{ 'limit': 60, 'age': 60, 'service': [[0, 100]], 'needs': [['fitter']] }} }}";
        var plan = Sample.Problem($$"""
            { 'format': 'millwright-problem/1', 'objective': [{ 'measure': 'tardiness' }],
              'resources': [{{Worn("light")}}, {{Worn("heavy")}}, {{Worn("middling")}}, { 'id': 'fitter' }],
              'jobs': [{{Line("light", 1)}}, {{Line("heavy", 9)}}, {{Line("middling", 3)}}] }
            """).Solve(iterations: 0);
        Assert.Equal(["heavy", "middling", "light"], plan.Maintenance.Select(service => service.Resource));
    }

    private static Problem Press(string wear, string more, params long[] runs)
    {
        var jobs = runs.Select((run, number) =>
            $"{{ 'id': 'J{number}', 'operations': [{{ 'id': '1', 'modes': [{{ 'machine': 'press', 'duration': {run} }}] }}] }}");
        return Sample.Problem($$"""
            { 'format': 'millwright-problem/1', 'jobs': [{{string.Join(", ", jobs)}}],
              'changeovers': [{ 'id': 'colour', 'attribute': 'colour', 'times': { '*': { '*': 25 } } }],
              'resources': [{ 'id': 'press', 'wear': { {{wear}} }, {{more}} }, { 'id': 'fitter' }] }
            """);
    }
}
