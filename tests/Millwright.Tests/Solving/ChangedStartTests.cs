namespace Millwright.Tests.Solving;

public class ChangedStartTests
{
    private static readonly Problem Shop = Generated.JobShop(15, 10, seed: 1);
    private static readonly Schedule Yesterday = Shop.Solve(5000);

    [Fact]
    public void A_start_that_has_lost_an_order_is_no_worse_for_it()
    {
        var result = From(Yesterday, Shop with { Jobs = [.. Shop.Jobs.Skip(1)] });

        Assert.True(result.Schedule!.Objective <= Yesterday.Objective);
        Assert.Contains("0 new, 1 gone", Assert.Single(result.Notes));
    }

    [Fact]
    public void A_start_that_has_gained_an_order_keeps_its_head_start()
    {
        var small = new Job("rush") { Operations = [new("0") { Modes = [new("M0") { Duration = 1 }] }] };
        var grown = Shop with { Jobs = [small, .. Shop.Jobs] };

        var result = From(Yesterday, grown);

        Assert.Contains(result.Schedule!.Operations, entry => entry.Job == "rush");
        Assert.True(result.Schedule.Objective <= Yesterday.Objective + 1);
        Assert.True(result.Schedule.Objective < grown.Solve(0).Objective);
        Assert.Contains("1 new, 0 gone", Assert.Single(result.Notes));
    }

    [Fact]
    public void A_start_follows_work_to_another_machine_and_a_new_task()
    {
        var moved = Shop.WithOperations(operation => operation with
        {
            Modes = [.. operation.Modes.Select(mode => mode.Machine == "M0" ? mode with { Machine = "new" } : mode)],
        });
        var machine = new Resource("new") { Tasks = [new("inspection") { Duration = 5 }] };

        var result = From(Yesterday, moved with { Resources = [machine, .. Shop.Resources.Skip(1)] });

        Assert.Equal("inspection", Assert.Single(result.Schedule!.Maintenance).Task);
        Assert.Contains("resources", Assert.Single(result.Notes));
    }

    [Fact]
    public void A_start_for_the_same_problem_needs_no_note() => Assert.Empty(From(Yesterday, Shop).Notes);

    [Fact]
    public void Orders_may_come_and_go_under_every_rule()
    {
        foreach (var seed in Enumerable.Range(0, 30))
        {
            var whole = RandomPlant.Make(seed, hardLimits: false);
            if (whole.Jobs.Count < 2)
                continue;
            var before = Without(whole, whole.Jobs[0].Id);
            var after = Without(whole, whole.Jobs[^1].Id);

            var result = From(before.Solve(100), after, iterations: 100);

            Assert.True(result.Schedule is { } plan && Checker.Check(after, plan).IsValid, $"seed {seed}");
        }
    }

    private static Problem Without(Problem problem, string id) => problem with
    {
        Jobs = [.. problem.Jobs.Where(job => job.Id != id).Select(job => job with { After = [.. job.After.Except([id])] })],
    };

    private static SolveResult From(Schedule start, Problem problem, long iterations = 0) =>
        new AutoSolver().Solve(problem, new() { Start = start, Iterations = iterations, Threads = 1 });
}
