namespace Millwright.Tests.Solving;

public class RunTests
{
    public static TheoryData<string> Shops => ["moulding", "flow-shop", "job-shop", "line", "classic", "flexible", "stages"];

    [Theory]
    [MemberData(nameof(Shops))]
    public async Task Counted_runs_repeat_even_side_by_side_in_one_process(string name)
    {
        var problem = Shop(name);
        var alone = problem.Solve(6000, threads: 3, seed: 7);
        var crowd = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Task.Run(() => problem.Solve(6000, threads: 3, seed: 7))));
        Assert.All(crowd, schedule => Assert.Equal(alone, schedule));
    }

    [Theory]
    [MemberData(nameof(Shops))]
    public void Searching_improves_on_the_first_plan(string name)
    {
        var first = new AutoSolver().Solve(Shop(name), new() { Iterations = 0 }).Schedule?.Objective ?? double.MaxValue;
        Assert.True(Shop(name).Solve(20_000).Objective < first);
    }

    [Fact]
    public void Another_seed_gives_another_plan() =>
        Assert.NotEqual(Shop("job-shop").Solve(1000, seed: 1).Operations, Shop("job-shop").Solve(1000, seed: 2).Operations);

    [Theory]
    [MemberData(nameof(Shops))]
    public void A_cancelled_run_keeps_its_best_plan(string name)
    {
        using var stop = new CancellationTokenSource();
        var seen = new List<double>();
        var progress = new Watcher(report =>
        {
            seen.Add(report.Objective);
            if (seen.Count == 1)
                stop.CancelAfter(300);
        });
        var result = new AutoSolver().Solve(Shop(name), new() { TimeLimit = TimeSpan.FromDays(1), Threads = 2 }, progress, stop.Token);
        Assert.Equal(seen.Min(), result.Schedule!.Objective!.Value, 6);
        Assert.Equal(seen.OrderDescending(), seen);
    }

    [Fact]
    public void A_run_cancelled_before_its_first_plan_has_none() =>
        Assert.Null(new AutoSolver().Solve(Shop("moulding"), null, null, new CancellationToken(canceled: true)).Schedule);

    [Fact]
    public void The_first_plan_is_completed_whatever_the_time_limit() =>
        Assert.NotNull(new AutoSolver().Solve(Shop("moulding"), new() { TimeLimit = TimeSpan.Zero }).Schedule);

    [Fact]
    public void The_first_plan_puts_deadlines_before_due_dates()
    {
        var shop = Generated.FlowShop(200, [1], seed: 1);
        var problem = shop with
        {
            Jobs = [.. shop.Jobs.Select((job, j) => job with { Due = 200 - j, Deadline = 30 * (j + 1) })],
            Objective = [new(Measure.Tardiness)],
        };
        Assert.Equal(200, problem.Solve(0).Operations.Count);
    }

    [Fact]
    public void The_first_plan_keeps_no_press_waiting_for_a_mould()
    {
        Job Order(int number) => new($"{number}")
        {
            Operations =
                [new("1") { Needs = [[number < 10 ? "lid" : "tub"]], Modes = [new("a") { Duration = 5 }, new("b") { Duration = 5 }] }],
        };
        var problem =
            new Problem { Resources = [new("a"), new("b"), new("lid"), new("tub")], Jobs = [.. Enumerable.Range(0, 20).Select(Order)] };
        Assert.Equal(50, problem.Solve(0).Objective);
    }

    [Fact]
    public void A_run_ends_at_its_lower_bound()
    {
        var schedule = new AutoSolver().Solve(Generated.JobShop(40, 4, seed: 1), new() { TimeLimit = TimeSpan.FromDays(1) }).Schedule!;
        Assert.Equal((ScheduleStatus.Optimal, schedule.Objective), (schedule.Status, schedule.LowerBound));
    }

    [Fact]
    public void A_start_whose_times_no_longer_work_is_repaired()
    {
        var problem = Shop("classic");
        var slower = problem.WithOperations(operation => operation with { Lag = 3 });
        var result = new AutoSolver().Solve(slower, new() { Iterations = 10, Start = problem.Solve() });
        Assert.True(Checker.Check(slower, result.Schedule!).IsValid);
    }

    [Fact]
    public void A_start_from_another_problem_is_refused()
    {
        var options = new SolveOptions { Start = Shop("moulding").Solve(10) };
        Assert.Contains("does not belong", Assert.Throws<InputException>(() => new AutoSolver().Solve(Shop("line"), options)).Message);
    }

    private static Problem Shop(string name) => name switch
    {
        "classic" => Generated.JobShop(10, 10, seed: 1),
        "flexible" => Generated.JobShop(12, 8, seed: 2, choices: 3),
        "stages" => Generated.FlowShop(20, [3, 3, 3, 3, 3], seed: 3),
        _ => Sample.Example(name),
    };

    private sealed class Watcher(Action<SolveProgress> report) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => report(value);
    }
}
