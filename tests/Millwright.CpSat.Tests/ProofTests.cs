namespace Millwright.CpSat.Tests;

public class ProofTests
{
    // MILLWRIGHT_FUZZ multiplies the count, as it does for the parsers.
    private static readonly int Shops =
        120 * (int.TryParse(Environment.GetEnvironmentVariable("MILLWRIGHT_FUZZ"), out var more) ? more : 1);

    [Theory]
    [InlineData(1)]
    [InlineData(200_000_000)]
    [InlineData(10_000_000_000)]
    public void No_bound_or_proof_is_refuted_by_brute_force(long scale)
    {
        var proved = 0;
        for (var seed = 0; seed < Shops; seed++)
        {
            var problem = BruteForce.Shop(seed, scale);
            var optimum = BruteForce.Optimum(problem);
            var result = new CpSatSolver().Solve(problem, new() { Iterations = 200_000, Threads = 1 });
            Assert.True(result.Conflict is null || double.IsInfinity(optimum), $"seed {seed} has a plan of {optimum}");
            if (result.Schedule is not { } plan)
                continue;
            Assert.True(plan.LowerBound <= optimum && optimum <= plan.Objective, $"seed {seed}: {plan.LowerBound} against {optimum}");
            proved += plan.Status == ScheduleStatus.Optimal ? 1 : 0;
        }

        Assert.True(proved > Shops / 2);
    }
}
