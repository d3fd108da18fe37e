namespace Millwright.Tests;

public class SimulationTests
{
    [Fact]
    public void Without_noise_and_failures_the_mean_is_the_expected_makespan()
    {
        for (var seed = 0; seed < 80; seed++)
        {
            var problem = RandomShop.Make(seed, hardLimits: false);
            var plan = problem.Solve(100);
            var simulation = Simulator.Simulate(problem, plan, new() { Replays = 10, Failures = false });
            Assert.Equal(plan.Measures[Measure.ExpectedMakespan], simulation.Makespan.Mean, 1e-9);
        }
    }

    // Work p meets p / MTTF failures, and the repairs add up to a compound Poisson sum of variance 2 p MTTR² / MTTF.
    [Fact]
    public void One_machine_that_fails_follows_the_closed_forms()
    {
        var problem = OneMachine(", 'reliability': { 'meanTimeToFailure': 500, 'meanTimeToRepair': 100 }");
        var simulation = Simulator.Simulate(problem, problem.Solve(), new() { Replays = 40_000 });
        Assert.Equal(1200, simulation.Makespan.Mean, 2 * simulation.Makespan.Margin);
        Assert.Equal(1.96 * Math.Sqrt(2 * 1000 * 100 * 100 / 500 / 40_000.0), simulation.Makespan.Margin, 0.06);
        Assert.Equal(Math.Exp(-2), simulation.Jobs[0].OnTime!.Value, 0.008);
        Assert.Equal(2, simulation.Resources[0].Failures, 0.03);
        Assert.Equal(simulation.Makespan.Mean - 1000, simulation.Resources[0].Delay, 1e-6);
    }

    [Fact]
    public void Noise_is_lognormal_and_the_same_on_any_threads()
    {
        var problem = OneMachine("");
        var options = new SimulationOptions { Replays = 40_000, Noise = 0.2, Threads = 1 };
        var (simulation, sigma) = (Simulator.Simulate(problem, problem.Solve(), options), Math.Sqrt(Math.Log(1.04)));
        Assert.Equal(1000, simulation.Makespan.Mean, 2 * simulation.Makespan.Margin);
        Assert.Equal(1000 * Math.Exp(sigma * (1.2816 - (sigma / 2))), simulation.Jobs[0].Safe, 8.0);
        Assert.Equal(simulation, Simulator.Simulate(problem, problem.Solve(), options with { Threads = 3 }));
        Assert.NotEqual(simulation, Simulator.Simulate(problem, problem.Solve(), options with { Seed = 2 }));
    }

    private static Problem OneMachine(string rules) => Sample.Problem($$"""
        { 'resources': [{ 'id': 'm'{{rules}} }],
          'jobs': [{ 'id': 'A', 'due': 1000, 'operations': [{ 'id': '1', 'modes': [{ 'machine': 'm', 'duration': 1000 }] }] }] }
        """);
}
