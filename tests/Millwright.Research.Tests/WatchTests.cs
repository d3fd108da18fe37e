namespace Millwright.Research.Tests;

public class WatchTests
{
    [Fact]
    public async Task A_published_algorithm_hands_over_a_plan_while_it_searches()
    {
        using var stop = new CancellationTokenSource();
        var problem = Trials.ShopFor("tlpso-vns", 1);
        var endless = new SolveOptions { TimeLimit = TimeSpan.FromDays(1), Threads = 1 };

        var result = await PublishedSolver.Named("tlpso-vns").WatchAsync(problem, _ => stop.CancelAsync(), endless, stop.Token);

        Assert.True(Checker.Check(problem, result.Schedule!).IsValid);
    }
}
