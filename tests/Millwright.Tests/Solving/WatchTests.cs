namespace Millwright.Tests.Solving;

public class WatchTests
{
    private static readonly Problem Shop = Generated.JobShop(10, 10, seed: 1);
    private static readonly SolveOptions Counted = new() { Iterations = 2000, Threads = 1 };
    private static readonly SolveOptions Endless = new() { TimeLimit = TimeSpan.FromDays(1), Threads = 1 };

    [Fact]
    public async Task Solving_in_the_background_or_watched_gives_the_same_plan()
    {
        var expected = new AutoSolver().Solve(Shop, Counted).Schedule;
        List<Schedule> seen = [];

        var watched = await new AutoSolver().WatchAsync(Shop, Collect(seen), Counted);

        Assert.Equal(expected, (await new AutoSolver().SolveAsync(Shop, Counted)).Schedule);
        Assert.Equal(expected, watched.Schedule);
        Assert.Equal(expected!.Objective, seen[^1].Objective);
    }

    [Fact]
    public async Task The_caller_is_free_while_it_searches_and_cancelling_gives_the_best_plan()
    {
        using var stop = new CancellationTokenSource();
        var planned = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var progress = new Progress<SolveProgress>(_ => planned.TrySetResult());

        var search = new AutoSolver().SolveAsync(Shop, Endless, progress, stop.Token);
        await planned.Task;
        Assert.False(search.IsCompleted);
        await stop.CancelAsync();

        Assert.True(Checker.Check(Shop, (await search).Schedule!).IsValid);
    }

    [Fact]
    public async Task Better_plans_arrive_while_the_search_goes_on()
    {
        var first = Shop.Solve(0).Objective;
        using var stop = new CancellationTokenSource();
        List<Schedule> seen = [];
        Task Take(Schedule plan)
        {
            seen.Add(plan);
            return plan.Objective < first ? stop.CancelAsync() : Task.CompletedTask;
        }

        var result = await new AutoSolver().WatchAsync(Shop, Take, Endless, stop.Token);

        Assert.All(seen, plan => Assert.True(Checker.Check(Shop, plan).IsValid));
        Assert.All(seen.Zip(seen.Skip(1)), pair => Assert.True(pair.Second.Objective < pair.First.Objective));
        Assert.Equal(seen[^1].Objective, result.Schedule!.Objective);
    }

    [Fact]
    public async Task A_listener_that_throws_ends_the_search()
    {
        var search = new AutoSolver().WatchAsync(Shop, _ => throw new IOException("the line is down"), Endless);

        Assert.Equal("the line is down", (await Assert.ThrowsAsync<IOException>(() => search)).Message);
    }

    [Fact]
    public async Task A_faulty_problem_fails_the_task()
    {
        var faulty = Shop with { Resources = [] };

        await Assert.ThrowsAsync<InputException>(() => new AutoSolver().SolveAsync(faulty));
        await Assert.ThrowsAsync<InputException>(() => new AutoSolver().WatchAsync(faulty, Collect([])));
    }

    [Fact]
    public async Task An_impossible_problem_hands_over_nothing()
    {
        var hurried = Shop with { Jobs = [Shop.Jobs[0] with { Deadline = 1 }] };
        List<Schedule> seen = [];

        var result = await new AutoSolver().WatchAsync(hurried, Collect(seen), Counted);

        Assert.Empty(seen);
        Assert.NotNull(result.Conflict);
    }

    [Fact]
    public async Task The_plans_of_another_solver_are_passed_on_only_if_they_keep_the_rules()
    {
        var sound = Shop.Solve(0);
        var broken = new Schedule { Operations = [.. sound.Operations.Skip(1)] };
        using var heard = new ManualResetEventSlim();
        var solver = new Scripted(plans =>
        {
            plans.Report(sound);
            heard.Wait();
            plans.Report(broken);
            return broken with { Objective = 1 };
        });
        List<Schedule> seen = [];
        Task Take(Schedule plan)
        {
            seen.Add(plan);
            heard.Set();
            return Task.CompletedTask;
        }

        await solver.WatchAsync(Shop, Take);

        Assert.Equal(sound.Operations, Assert.Single(seen).Operations);
    }

    private static Func<Schedule, Task> Collect(List<Schedule> seen) => plan =>
    {
        seen.Add(plan);
        return Task.CompletedTask;
    };

    private sealed class Scripted(Func<IProgress<Schedule>, Schedule> search) : ISolver
    {
        public string Name => "scripted";

        public SolveResult Solve(
            Problem problem,
            SolveOptions? options = null,
            IProgress<SolveProgress>? progress = null,
            CancellationToken cancellationToken = default) => new() { Schedule = search((IProgress<Schedule>)progress!) };
    }
}
