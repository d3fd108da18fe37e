using Millwright.Tests;

namespace Millwright.CpSat.Tests;

public class RunTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Counted_runs_repeat(int threads)
    {
        var options = new SolveOptions { Iterations = 50_000, Threads = threads };
        var problem = Generated.JobShop(12, 12, seed: 1);
        Assert.Equal(new CpSatSolver().Solve(problem, options).Schedule, new CpSatSolver().Solve(problem, options).Schedule);
    }

    [Fact]
    public void A_start_is_never_made_worse()
    {
        var problem = Sample.Example("moulding");
        var start = problem.Solve(30_000);
        Assert.True(new CpSatSolver().Solve(problem, new() { Iterations = 10_000, Start = start }).Schedule!.Objective <= start.Objective);
    }

    [Fact]
    public void A_cancelled_run_keeps_its_best_plan()
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromSeconds(1.5));
        var result = new CpSatSolver()
            .Solve(Generated.JobShop(30, 20, seed: 1), new() { TimeLimit = TimeSpan.FromDays(1) }, null, stop.Token);
        Assert.Equal(ScheduleStatus.Feasible, result.Schedule!.Status);
    }

    [Fact]
    public void Auto_ends_by_itself_once_a_small_shop_is_proved()
    {
        var problem = Generated.JobShop(6, 6, seed: 1);
        var unproved = problem.Solve(20_000);
        var proved = new HybridSolver().Solve(problem, new() { TimeLimit = TimeSpan.FromSeconds(100) }).Schedule!;
        Assert.True(unproved.LowerBound < unproved.Objective);
        Assert.Equal((ScheduleStatus.Optimal, unproved.Objective, unproved.Objective),
            (proved.Status, proved.Objective, proved.LowerBound));
    }

    [Fact]
    public void The_availability_floor_is_met_by_cutting()
    {
        // The floor breaks at an age of 31, so the work needs two stops.
        var problem = Sample.Problem("""
            {'resources': [{'id': 'm', 'periodic': {'duration': 5, 'minInterval': 10, 'maxInterval': 100},
                            'reliability': {'meanTimeToFailure': 100, 'meanTimeToRepair': 100}}],
             'availability': {'minimum': 0.77, 'groups': [['m']]},
             'jobs': [{'id': 'a', 'operations': [{'id': '1', 'modes': [{'machine': 'm', 'duration': 60}]}]}]}
            """);
        var schedule = new CpSatSolver().Solve(problem, new() { Iterations = 1_000_000 }).Schedule!;
        Assert.Equal((ScheduleStatus.Optimal, 70), (schedule.Status, schedule.Objective));
    }

    [Fact]
    public void A_restricted_model_proves_nothing()
    {
        // With waiting in the objective and stops without end, no horizon is sure to hold the best plan.
        var problem = Sample.Problem("""
            {'resources': [{'id': 'm', 'periodic': {'duration': 5, 'minInterval': 20, 'maxInterval': 30}}],
             'objective': [{'measure': ['earliness', 'tardiness']}],
             'jobs': [{'id': 'a', 'due': 10, 'operations': [{'id': '1', 'modes': [{'machine': 'm', 'duration': 4}]}]},
                      {'id': 'b', 'due': 10, 'operations': [{'id': '1', 'modes': [{'machine': 'm', 'duration': 4}]}]}]}
            """);
        var schedule = new CpSatSolver().Solve(problem, new() { Iterations = 1_000_000 }).Schedule!;
        Assert.Equal((ScheduleStatus.Feasible, 4, 0), (schedule.Status, schedule.Objective, schedule.LowerBound));
    }

    [Fact]
    public void Numbers_too_large_for_the_model_are_refused_and_do_not_stop_auto()
    {
        const long Huge = 900_000_000_000;
        var problem = Generated.JobShop(3, 2, seed: 1)
            .WithOperations(operation =>
                operation with { Modes = [operation.Modes[0] with { Duration = operation.Modes[0].Duration * (Huge / 100) }] })
            .WithResources(machine => machine with { Wear = new() { Limit = Huge / 2, Service = [new(1, 7), new(Huge - 13, Huge / 3)] } });
        Assert.Contains("too large", Assert.Throws<InputException>(() => new CpSatSolver().Solve(problem)).Message);
        Assert.NotNull(new HybridSolver().Solve(problem, new() { TimeLimit = TimeSpan.FromSeconds(2) }).Schedule);
    }

    [Fact]
    public void A_model_that_would_be_too_large_is_refused_by_its_rule()
    {
        var problem = Generated.JobShop(1500, 2, seed: 1)
            .WithResources(machine => machine with { Wear = new() { Limit = 500, Service = [new(0, 9)] } });
        Assert.Contains("wear", Assert.Throws<InputException>(() => new CpSatSolver().Solve(problem)).Message);
    }
}
