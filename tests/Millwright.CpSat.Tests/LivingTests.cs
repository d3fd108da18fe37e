using Millwright.Tests;

namespace Millwright.CpSat.Tests;

public class LivingTests
{
    private static readonly SolveOptions Exact = new() { Iterations = 20_000_000, Threads = 1 };

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_front_is_the_one_that_cp_sat_proves(int seed)
    {
        var random = new Random(seed);
        var problem = new Problem
        {
            Resources = [new("press") { Wear = new() { Limit = 5, Service = [new(0, 1), new(12, 5)] } }, new("old press")],
            Jobs = [.. Enumerable.Range(0, 5).Select(n => new Job($"J{n}")
            {
                Due = random.Next(5, 15),
                Weight = random.Next(1, 4),
                Operations = [new("1") { Modes = [new("press") { Duration = random.Next(3, 9) },
                    new("old press") { Duration = random.Next(15, 30) }] }],
            })],
        };

        var found = Tradeoff.Find(problem, [Measure.Tardiness, Measure.MaintenanceTime], new() { Iterations = 8000, Threads = 1 });
        decimal[] tardiness = [.. found.Plans.Select(plan => (decimal)plan.Measures[Measure.Tardiness]), 500];
        decimal[] maintenance = [500, .. found.Plans.Select(plan => (decimal)plan.Measures[Measure.MaintenanceTime])];
        Assert.True(found.Plans.Count > 1);
        Assert.Equal(maintenance.Distinct().OrderDescending(), maintenance);

        // A plan that is missing from the front would lie below one of the corners of its staircase. The proved best of these goals does
        // not.
        foreach (var (late, serviced) in tardiness.Zip(maintenance).Where(corner => corner is ( > 0, > 0)))
        {
            ObjectiveTerm[] goals = [new(Measure.Tardiness) { Target = late - 1 }, new(Measure.MaintenanceTime) { Target = serviced - 1 }];
            var best = new CpSatSolver().Solve(problem with { Objective = goals }, Exact).Schedule!;
            Assert.Equal(ScheduleStatus.Optimal, best.Status);
            Assert.True(best.Objective >= 1);
        }

        Assert.All(found.Plans, plan => Assert.Empty(Checker.Check(problem, plan).Violations));
    }

    [Fact]
    public void The_exact_model_replans_by_the_same_history()
    {
        for (var seed = 0; seed < 25; seed++)
        {
            var (problem, random) = (RandomShop.Make(seed, hardLimits: false), new Random(seed));
            var plan = problem.Solve(0);
            var now = plan.Operations.Max(entry => entry.End) / 2;
            var options = new ReplanOptions
            {
                Now = now,
                Events = RandomEvents.For(problem, plan, now, random),
                Solver = new CpSatSolver(),
                Search = Exact with { Iterations = 30_000 }
            };
            var replan = Replanner.Replan(problem, plan, options);
            Assert.Empty(Checker.Check(replan.Problem, replan.Result.Schedule!).Violations);
        }
    }
}
