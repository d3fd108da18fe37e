namespace Millwright.Tests.Solving;

/// <summary>Shops small enough to work out by hand.</summary>
public class ShopFloorTests
{
    // Hours from Thursday 08:00, with shifts until 16:00 and no work at the weekend.
    private const string Shifts = "'downtime': [[8, 24], [32, 96], [104, 120]]";

    [Fact]
    public void A_long_job_runs_on_through_nights_and_a_weekend() =>
        Assert.Equal((0, 0, 100), Solve($"{{'id': 'm', {Shifts}}}", Job("a", "'duration': 20")).TimesOf("a"));

    [Fact]
    public void A_setup_runs_on_past_the_end_of_a_shift() =>
        Assert.Equal((6, 25, 27), Solve($"{{'id': 'm', {Shifts}}}", Job("a", "'setup': 3, 'duration': 2", "'release': 6,")).TimesOf("a"));

    [Theory]
    [InlineData("always", 4, 6, 25)]
    [InlineData("run", 4, 6, 25)]
    [InlineData("never", 24, 26, 29)]
    public void Work_pauses_only_as_it_may(string pauses, long setupStart, long start, long end) => Assert.Equal(
        (setupStart, start, end),
        Solve($"{{'id': 'm', {Shifts}}}", Job("a", "'setup': 2, 'duration': 3", $"'release': 4, 'pauses': '{pauses}',")).TimesOf("a"));

    [Fact]
    public void Work_happens_only_while_machine_and_operator_are_both_there() => Assert.Equal((5, 5, 28), Solve(
        $"{{'id': 'm', {Shifts}}}, {{'id': 'operator', 'downtime': [[0, 5], [13, 26]]}}",
        Job("a", "'duration': 5", "'needs': [['operator']],")).TimesOf("a"));

    [Fact]
    public void The_first_job_pays_its_setup() => Assert.Equal((0, 9, 14), Solve(
        "{'id': 'm', 'changeovers': ['paint']}",
        Job("a", "'setup': 2, 'duration': 5", "'attributes': {'colour': 'red'},"),
        "'changeovers': [{'id': 'paint', 'attribute': 'colour', 'times': {'*': {'*': 7}}}],").TimesOf("a"));

    [Fact]
    public void Colours_run_from_light_to_dark()
    {
        string[] colours = ["black", "white", "grey"];
        var schedule = Solve(
            "{'id': 'm', 'changeovers': ['paint'], 'initial': {'colour': 'white'}}",
            string.Join(",", colours.Select(colour => Job(colour, "'duration': 10", $"'attributes': {{'colour': '{colour}'}},"))),
            "'changeovers': [{'id': 'paint', 'attribute': 'colour', 'times': {'white': {'*': 1}, 'grey': {'black': 2}, '*': {'*': 20}}}],");
        Assert.Equal(["white", "grey", "black"], schedule.Operations.OrderBy(entry => entry.Start).Select(entry => entry.Job));
        Assert.Equal(33, schedule.Objective);
    }

    [Fact]
    public void An_unused_machine_and_an_operation_of_length_zero_are_fine()
    {
        var schedule = Solve("{'id': 'm'}, {'id': 'idle'}", $"{Job("a", "'duration': 0")}, {Job("b", "'duration': 4")}");
        Assert.Equal((ScheduleStatus.Optimal, 4, 2), (schedule.Status, schedule.Objective, schedule.Operations.Count));
    }

    [Fact]
    public void A_problem_with_no_jobs_is_fine()
    {
        var schedule = new Problem().Solve();
        Assert.Equal((ScheduleStatus.Optimal, 0, 0), (schedule.Status, schedule.Objective, schedule.Operations.Count));
    }

    [Fact]
    public void Tasks_are_sequenced_even_where_there_are_no_jobs()
    {
        var schedule = Solve(
            "{'id': 'm', 'tasks': [{'id': 'long', 'duration': 9, 'latest': 20}, "
                + "{'id': 'soon', 'duration': 2, 'earliest': 1, 'latest': 3}]}",
            "");
        Assert.Equal([("soon", 1), ("long", 3)], schedule.Maintenance.Select(entry => (entry.Task, entry.Start)));
    }

    [Fact]
    public void Run_times_are_rounded_up_in_exact_decimals() => Assert.Equal(7, Solve(
        "{'id': 'm'}",
        "{'id': 'a', 'quantity': 100, 'operations': [{'id': '1', 'modes': [{'machine': 'm', 'cycleTime': 0.07}]}]}").Objective);

    [Fact]
    public void A_service_is_done_before_it_is_due_where_that_uses_a_night()
    {
        var schedule = Solve(
            "{'id': 'm', 'downtime': [[8, 24]], 'wear': {'limit': 10, 'service': [[0, 5]]}}",
            $"{Job("a", "'duration': 8")}, {Job("b", "'duration': 8")}, {Job("c", "'duration': 8")}");
        Assert.Equal(40, schedule.Objective);
        Assert.InRange(Assert.Single(schedule.Maintenance).Start, 8, 19);
    }

    [Fact]
    public void The_interval_of_a_periodic_stop_is_fitted_to_the_work()
    {
        var schedule = Solve(
            "{'id': 'm', 'periodic': {'duration': 2, 'minInterval': 12, 'maxInterval': 17}}",
            $"{Job("a", "'duration': 10", "'pauses': 'never',")}, {Job("b", "'duration': 10", "'pauses': 'never',")}");
        Assert.Equal((24, 12), (schedule.Objective, schedule.Intervals["m"]));
    }

    [Fact]
    public void Work_is_held_back_to_meet_its_due_date() => Assert.Equal((45, 45, 50), Solve(
        "{'id': 'm'}",
        "{'id': 'a', 'due': 50, 'operations': [{'id': '1', 'modes': [{'machine': 'm', 'duration': 5}]}]}",
        "'objective': [{'measure': ['earliness', 'tardiness']}],").TimesOf("a"));

    [Fact]
    public void Work_is_held_back_to_keep_the_budget()
    {
        static string Route(string id) => $"{{'id': '{id}', 'operations': [{{'id': '1', 'modes': [{{'machine': 'm', 'duration': 1}}]}},"
            + "{'id': '2', 'holdingCost': 1, 'modes': [{'machine': 'n', 'duration': 10}]}]}";
        var schedule = Solve("{'id': 'm'}, {'id': 'n'}", $"{Route("a")}, {Route("b")}, {Route("c")}", "'holdingBudget': 0,");
        Assert.Equal((31, 0), (schedule.Objective, schedule.Measures[Measure.HoldingCost]));
    }

    [Fact]
    public void The_search_works_its_way_round_a_fixed_start_and_a_deadline()
    {
        var schedule = Solve("{'id': 'm'}", $"{Job("long", "'duration': 9")}, {Job("fixed", "'duration': 3", "'fixedStart': 5,")},"
            + "{'id': 'rush', 'deadline': 5, 'release': 1, 'operations': [{'id': '1', 'modes': [{'machine': 'm', 'duration': 4}]}]}");
        Assert.Equal(((1, 1, 5), (5, 5, 8), (8, 8, 17)), (schedule.TimesOf("rush"), schedule.TimesOf("fixed"), schedule.TimesOf("long")));
    }

    [Fact]
    public void An_impossible_problem_gives_no_schedule_and_names_the_limit()
    {
        var problem = Sample.Problem("{'resources': [{'id': 'm'}], 'jobs': [{'id': 'a', 'deadline': 3, "
            + "'operations': [{'id': '1', 'modes': [{'machine': 'm', 'duration': 4}]}]}]}");
        var result = new AutoSolver().Solve(problem, new() { Iterations = 500 });
        Assert.Null(result.Schedule);
        Assert.Equal((Rule.Deadline, "a"), result.Violations.Select(violation => (violation.Rule, violation.Job)).Single());
    }

    private static string Job(string id, string mode, string operation = "") =>
        $"{{'id': '{id}', 'operations': [{{'id': '1', {operation} 'modes': [{{'machine': 'm', {mode}}}]}}]}}";

    private static Schedule Solve(string resources, string jobs, string more = "") =>
        Sample.Problem($"{{{more} 'resources': [{resources}], 'jobs': [{jobs}]}}").Solve();
}
