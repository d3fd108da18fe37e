using Millwright.Tests;

namespace Millwright.CpSat.Tests;

/// <summary>Both engines on the same random shops. A disagreement is a bug in one of them.</summary>
public class FeatureSuiteTests
{
    private static readonly int Shops = int.Parse(Environment.GetEnvironmentVariable("MILLWRIGHT_SHOPS") ?? "120", null);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void The_search_never_beats_a_proof(int half)
    {
        var (settled, matched, faults) = (0, 0, new List<string>());
        for (var seed = half; seed < Shops; seed += 2)
        {
            var problem = seed % 3 == 0 ? RandomShop.Dated(seed) : RandomShop.Make(seed);
            problem =
                problem with { Jobs = [.. problem.Jobs.Take(3).Select(job => job with { Operations = [.. job.Operations.Take(3)] })] };
            // Periodic stops among shifts make a model that takes long to build, or is refused.
            if (problem.Calendars.Count > 0 && problem.Resources.Any(resource => resource.Periodic is not null))
                problem = problem with { Resources = [.. problem.Resources.Select(resource => resource with { Calendar = null })] };
            try
            {
                var (isSettled, isMatched) = Compare(problem);
                (settled, matched) = (settled + (isSettled ? 1 : 0), matched + (isMatched ? 1 : 0));
            }
            catch (Exception error)
            {
                faults.Add($"shop {seed}: {error.Message}");
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.InRange(settled, Shops / 2 * 0.7, Shops);
        Assert.InRange(matched, settled * 0.85, Shops);
    }

    private static (bool IsSettled, bool IsMatched) Compare(Problem problem)
    {
        var searched = new AutoSolver().Solve(problem, new() { Iterations = 20_000, Threads = 1 });
        var exact = new CpSatSolver().Solve(problem, new() { Iterations = 100_000, Threads = 1, SelfCheck = true });
        Assert.All(new[] { searched.Schedule, exact.Schedule }.OfType<Schedule>(), plan =>
            Assert.True(Checker.Check(problem, plan).IsValid));
        Assert.False(exact.Conflict is not null && searched.Schedule is not null, "the search solved what was proved impossible");
        Assert.False(searched.Schedule?.Objective < exact.Schedule?.LowerBound - 1e-6, "the search beat the bound");
        var isSettled = exact.Conflict is not null || exact.Schedule?.Status == ScheduleStatus.Optimal;
        return (isSettled, isSettled && !(searched.Schedule?.Objective > exact.Schedule?.Objective + 1e-6));
    }
}
