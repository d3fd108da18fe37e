using Millwright.Tests;

namespace Millwright.Research.Tests;

public class EveryAlgorithmTests
{
    public static TheoryData<string> Names => [.. PublishedSolver.All.Select(solver => solver.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_checker_agrees_with_every_plan_that_it_reports(string name)
    {
        foreach (var (size, seed) in new[] { (0, 1), (1, 1), (2, 1), (2, 2) })
        {
            var (problem, reports) = (Trials.ShopFor(name, size, seed), new Reports());
            var result = PublishedSolver.Named(name).Solve(problem, new() { Iterations = 3000, Seed = seed, SelfCheck = true }, reports);
            Assert.True(Checker.Check(problem, result.Schedule!).IsValid);
            Assert.Equal(ScheduleStatus.Feasible, result.Schedule!.Status);
            Assert.Equal(reports.Values.OrderDescending(), reports.Values);
            Assert.Equal(result.Schedule.Objective!.Value, reports.Values[^1], 6);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_seed_repeats_on_any_threads_and_searching_pays(string name)
    {
        var problem = Trials.ShopFor(name, 2);
        Schedule? Solve(long iterations, int seed, int threads) =>
            PublishedSolver.Named(name).Solve(problem, new() { Iterations = iterations, Seed = seed, Threads = threads }).Schedule;
        var plan = Solve(6000, seed: 3, threads: 1)!;
        Assert.Equal(plan, Solve(6000, seed: 3, threads: 2));
        if (name == "edd")
            return;
        Assert.True(plan.Objective < (Solve(1, seed: 3, threads: 1)?.Objective ?? double.MaxValue));
        Assert.Contains([4, 5, 6], seed => plan != Solve(6000, seed, threads: 1));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void It_evaluates_no_more_plans_than_it_is_allowed(string name)
    {
        var solver = PublishedSolver.Named(name);
        var problem = Trials.ShopFor(name, 2);
        // These end a line's run in its first population, with fewer evaluations left than chains, and in the chains.
        foreach (var limit in new[] { 7, 403, 1001 })
        {
            var spent = solver.Solve(problem, new() { Iterations = limit, Threads = 2 }).Iterations;
            Assert.Equal(Math.Min(limit, name switch { "edd" => 1, "basic-rule" => 100, _ => limit }), spent);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Cancelling_or_the_time_limit_ends_it_with_a_plan(string name)
    {
        var (solver, problem) = (PublishedSolver.Named(name), Trials.ShopFor(name, 2));
        var stopped = solver.Solve(problem, new() { TimeLimit = TimeSpan.FromHours(1) }, null, new CancellationToken(canceled: true));
        foreach (var result in new[] { stopped, solver.Solve(problem, new() { TimeLimit = TimeSpan.Zero }) })
        {
            Assert.Equal(1, result.Iterations);
            // Pen-PSO's first plan clashes, and a line's may overspend. Either must say so.
            Assert.Equal(name == "pen-pso", result.Violations.Any(violation => violation.Rule != Rule.Budget));
            Assert.Equal(result.Schedule is null, result.Violations.Count > 0);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_choice_runs_and_every_parameter_takes_its_default(string name)
    {
        var (solver, problem) = (PublishedSolver.Named(name), Trials.ShopFor(name, 2));
        var plans = solver.Parameters.Where(p => p.Values.StartsWith("one of ", StringComparison.Ordinal))
            .SelectMany(p => p.Values[7..].Split(", ").Select(word => solver.With(p.Name, word)))
            .Append(solver.Parameters.Aggregate(solver, (tuned, p) => tuned.With(p.Name, p.Default)))
            .Select(tuned => tuned.Solve(problem, new() { Iterations = 1500, SelfCheck = true }).Schedule).ToList();
        Assert.DoesNotContain(null, plans);
        Assert.Equal(solver.Solve(problem, new() { Iterations = 1500 }).Schedule, plans[^1]);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Any_shop_is_either_refused_or_planned_by_the_rules(string name)
    {
        var problem = Trials.ShopFor(name, 2);
        Problem Jobs(Func<Job, Job> change) => problem with { Jobs = [.. problem.Jobs.Select(change)] };
        Problem[] variants =
        [
            problem with { Jobs = [] },
            problem with { HoldingBudget = 0 },
            problem with { Objective = [new(Measure.ExpectedMakespan)] },
            problem with { Objective = [new(Measure.Makespan) { Weight = 2.5m, Target = 100 }] },
            Jobs(job => job with { Release = 37, Weight = 1.5m }),
            Jobs(job => job with { Operations = [.. job.Operations.Select(o => o with { After = [] })] }),
            problem.WithOperations(o => o with { Pauses = Pauses.Run }),
            problem.WithOperations(o => o with { HoldingCost = 33.3m }),
            problem.WithOperations(o => o with { Modes = [.. o.Modes.Reverse().Select(m => m with { Setup = 3 })] }),
            problem.WithOperations(o => o with { Modes = [.. o.Modes.Reverse().Select((m, i) => m with { CycleTime = i + 1 })] }),
            problem.WithOperations(o => o with { Needs = [] }),
            problem.WithResources(r => r with { Downtime = [new(0, 9), new(40, 70)] }),
            problem.WithResources(r => r with { Wear = r.Wear is null ? null : r.Wear with { Per = WearUnit.Cycle, Limit = 9, Age = 9 } }),
        ];
        var planned = 0;
        foreach (var variant in variants)
        {
            var error = Record.Exception(() => planned +=
                PublishedSolver.Named(name).Solve(variant, new() { Iterations = 600, SelfCheck = true }).Schedule is null ? 0 : 1);
            Assert.True(error is null or InputException, error?.Message);
        }
        Assert.InRange(planned, 5, variants.Length - 1);
    }

    [Theory]
    [InlineData("tlpso-vns", "ig", "has downtime")]
    [InlineData("pso-ils", "gadg", "resource P1 has wear")]
    [InlineData("p-pso", "ga-psa", "resource S1M1 has periodic stops")]
    [InlineData("pso-psa-1", "edd", "has downtime")]
    public void A_shop_of_another_paper_is_refused_by_its_rule(string name, string other, string rule) => Assert.Contains(
        rule, Assert.Throws<InputException>(() => PublishedSolver.Named(name).Solve(Trials.ShopFor(other, 2))).Message);

    [Fact]
    public void A_job_shop_is_no_flow_shop() => Assert.Contains(
        "route of job J1 differs",
        Assert.Throws<InputException>(() => PublishedSolver.Named("ig").Solve(Generated.JobShop(3, 4, 1))).Message);

    [Theory]
    [InlineData("populaton", "5", "did you mean 'population'")]
    [InlineData("population", "1", "from 2 to 10000")]
    [InlineData("inertia", "NaN", "FROM:TO")]
    [InlineData("setting", "fast", "one of standard, social")]
    public void A_bad_parameter_is_named(string name, string value, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => PublishedSolver.Named("tlpso-vns").With(name, value)).Message);

    private sealed class Reports : IProgress<SolveProgress>
    {
        public List<double> Values { get; } = [];

        public void Report(SolveProgress value) => Values.Add(value.Objective);
    }
}
