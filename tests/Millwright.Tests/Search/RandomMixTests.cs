namespace Millwright.Tests.Search;

public class RandomMixTests
{
    public static TheoryData<int> Batches => [.. Enumerable.Range(0, 12)];

    [Theory]
    [MemberData(nameof(Batches))]
    public void Every_move_agrees_with_a_fresh_evaluation_and_with_the_checker(int batch)
    {
        var solved = 0;
        for (var seed = 40 * batch; seed < 40 * (batch + 1); seed++)
        {
            var problem = batch < 8 ? RandomShop.Make(seed) : RandomShop.Dated(seed);
            var result = Solve(problem, seed, new() { Iterations = 400, Threads = 1, SelfCheck = true });
            Assert.True(result.Schedule is null ? result.Violations.Count > 0 : Checker.Check(problem, result.Schedule).IsValid);
            solved += result.Schedule is null ? 0 : 1;
        }

        Assert.InRange(solved, batch < 8 ? 25 : 15, 40);
    }

    [Fact]
    public void The_first_plan_is_sound_where_there_are_no_hard_limits()
    {
        for (var seed = 0; seed < 500; seed++)
            Assert.Empty(Solve(RandomShop.Make(seed, hardLimits: false), seed, new() { Iterations = 0 }).Violations);
    }

    [Fact]
    public void No_plan_beats_the_lower_bound()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var problem = seed % 3 == 0 ? RandomShop.Dated(seed, hardLimits: false) : RandomShop.Make(seed, hardLimits: false);
            var bound = Millwright.Search.Bounds.LowerBound.Of(Compiled.ShopCompiler.Compile(problem));
            Assert.True(bound <= problem.Solve(2000).Objective + 1e-6, $"seed {seed}");
        }
    }

    [Fact]
    public void A_start_is_never_made_worse()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var problem = RandomShop.Make(seed, hardLimits: false);
            var start = problem.Solve(2000);
            var result = Solve(problem, seed, new() { Iterations = 50, Threads = 1, Seed = 2, Start = start });
            Assert.True(result.Schedule!.Objective <= start.Objective, $"seed {seed}");
        }
    }

    private static SolveResult Solve(Problem problem, int seed, SolveOptions options)
    {
        try
        {
            return new AutoSolver().Solve(problem, options);
        }
        catch (Exception error)
        {
            throw new InvalidOperationException($"Shop {seed} failed.", error);
        }
    }
}
