using Millwright.Research.Generators;
using Millwright.Research.Lines;
using Millwright.Tests;

namespace Millwright.Research.Tests;

public class LineTests
{
    // Figures 3 and 4: four jobs, and five stations of four machines.
    private static readonly double[] Keys =
    [
        4.41, 2.29, 3.12, 1.65, 3.37, 1.84, 2.62, 3.73, 1.97, 3.42, 3.85, 4.24, 2.54, 1.16, 3.96, 2.52, 1.04, 3.73, 2.14, 4.91,
        3, 1, 3, 4, 2, 2, 4, 3, 1, 4, 2, 3, 3, 3, 4, 2, 2, 1, 3, 3,
    ];

    private static readonly Problem Shop = Generated.FlowShop(4, [4, 4, 4, 4, 4], seed: 1);

    [Fact]
    public void The_matrices_of_figures_3_and_4_decode_as_printed()
    {
        var decoder = new LineDecoder(Trials.Of(Shop, "pso-psa-1"));
        decoder.Cost(Keys);
        var second = decoder.Trial.Schedule().Operations.Where(o => o.Operation == "1").OrderBy(o => o.Job).ToList();
        Assert.Equal(["S1M2", "S1M0", "S1M1", "S1M2"], second.Select(o => o.Machine));
        Assert.True(second[0].End <= second[3].Start);
        Assert.Equal([3, 1, 3, 4], Enumerable.Range(0, 4).Select(m => new KeyMatrix(decoder.Stages, (_, _) => 4).Stops(Keys, 0, m)));
    }

    [Fact]
    public void The_two_swaps_turn_a_column_and_trade_rows()
    {
        var (matrix, keys) = (new LineDecoder(Trials.Of(Shop, "ga-psa")).Matrix, Keys.ToArray());
        matrix.ReverseColumn(keys, job: 0, machine: 0);
        Assert.Equal([1.04, 2.54, 1.97, 3.37, 4.41], Enumerable.Range(0, 5).Select(stage => keys[matrix.At(stage, 0)]));
        matrix.SwapRows(keys, 0, 2);
        Assert.Equal([1.97, 3.42, 3.85, 4.24], keys[..4]);
    }

    [Fact]
    public void Similarity_is_the_mean_share_of_like_places()
    {
        var other = Keys.ToArray();
        other[16] = 2.5;
        Assert.Equal((1 + 0.95 + 0.95) / 3, new LineGenetic(Trials.Of(Shop, "ga-psa")).Similarity([Keys, Keys, other]), 9);
    }

    [Fact]
    public void Entries_are_delayed_until_even_a_budget_of_nothing_holds()
    {
        var problem = Family.Named("line").Make("20x3", 1) with { HoldingBudget = 0 };
        Assert.Equal(0,
            PublishedSolver.Named("pso-psa-1").Solve(problem, new() { Iterations = 5 }).Schedule!.Measures[Measure.HoldingCost]);
    }

    [Fact]
    public void Intervals_shorten_until_the_floor_holds()
    {
        var problem = Sample.Problem("""
            {'resources': [{'id': 'm', 'reliability': {'meanTimeToFailure': 1000, 'meanTimeToRepair': 1000},
                            'periodic': {'duration': 1, 'minInterval': 12, 'maxInterval': 500}}],
             'availability': {'minimum': 0.97, 'groups': [['m']]},
             'jobs': [{'id': 'j', 'operations': [{'id': '1', 'modes': [{'machine': 'm', 'duration': 10}]}]}]}
            """);
        problem = problem with { Jobs = [.. Enumerable.Range(0, 20).Select(j => problem.Jobs[0] with { Id = $"{j}" })] };
        var plan = PublishedSolver.Named("pso-psa-1").With("most-stops", "1").Solve(problem, new() { Iterations = 1 }).Schedule!;
        Assert.InRange(plan.Intervals["m"], 20, 30);
    }

    [Fact]
    public void The_relaxation_favours_the_fast_machine()
    {
        var problem = Generated.FlowShop(6, [2], seed: 1)
            .WithOperations(o => o with { Modes = [o.Modes[0] with { Duration = 1000 }, o.Modes[1] with { Duration = 1 }] });
        var decoder = new LineDecoder(Trials.Of(problem, "pso-psa-2"));
        var (relaxation, keys) = (Relaxation.Solve(decoder)!, new double[decoder.Matrix.Space.Length]);
        int OnSlow(bool against) => Enumerable.Range(0, 50).Sum(_ =>
        {
            relaxation.Draw(keys, decoder.Trial.Rng, against);
            return keys[..6].Count(key => key < 2);
        });
        Assert.InRange(OnSlow(against: false), 0, 10);
        Assert.InRange(OnSlow(against: true), 120, 300);
    }

    [Theory]
    [InlineData("by-key", 1.9, 1.1, 2)]
    [InlineData("by-key", 1.1, 1.9, 52)]
    [InlineData("never", 1.9, 1.1, 52)]
    public void Over_the_budget_a_later_stages_keys_say_who_overtakes(
        string overtaking, double slow, double quick, long start)
    {
        // With either order in the second stage, earliest starts leave a job waiting, which the budget does not allow.
        var problem = Sample.Problem("""
            {'resources': [{'id': 'a'}, {'id': 'b'}, {'id': 'c'}], 'holdingBudget': 0,
             'jobs': [{'id': 'j', 'operations': [
               {'id': '1', 'modes': [{'machine': 'a', 'duration': 50}, {'machine': 'b', 'duration': 2}]},
               {'id': '2', 'holdingCost': 1, 'modes': [{'machine': 'c', 'duration': 2}]}]}]}
            """);
        problem =
            problem with { Jobs = [.. "slow quick last".Split(' ').Select(id => problem.Jobs[0] with { Id = id })] };
        var decoder = new LineDecoder(Trials.Of(problem, "pso-psa-1", ("overtaking", overtaking)));
        decoder.Cost([1.1, 2.2, 2.3, slow, quick, 1.95, 1, 1, 1, 1]);
        var plan = decoder.Trial.Schedule();
        Assert.Equal(start, plan.TimesOf("quick", "2").Item2);
        Assert.True(Checker.Check(problem, plan).IsValid);
    }

    [Fact]
    public void A_plan_with_overtaking_is_replayed_as_the_checker_does()
    {
        var problem = Family.Named("line").Make("12x4-tight", 1) with { Objective = [new(Measure.ExpectedMakespan)] };
        Assert.NotNull(PublishedSolver.Named("ga-psa")
            .Solve(problem, new() { Iterations = 900, SelfCheck = true }).Schedule);
    }

    [Theory]
    [InlineData("clamped", 1, 70, true)]
    [InlineData("equation-14", 1, 70, false)]
    [InlineData("equation-14", 4, 50, true)]
    [InlineData("free", 3, 41, true)]
    public void The_interval_follows_the_chosen_rule(string rule, double key, long interval, bool isSound)
    {
        var decoder = new LineDecoder(Trials.Of(OneMachine(70), "pso-psa-1", ("interval", rule), ("most-stops", "4")));
        decoder.Cost([.. Enumerable.Repeat(1.5, 20), key]);
        Assert.Equal((interval, isSound), (decoder.Trial.Best.Intervals[0], decoder.Trial.Best.Score.IsSound));
    }

    [Fact]
    public void A_run_says_when_no_plan_keeps_equation_14()
    {
        var solver = PublishedSolver.Named("pso-psa-1").With("interval", "equation-14").With("most-stops", "2");
        Assert.Contains("keeps equation 14",
            Assert.Single(solver.Solve(OneMachine(70), new() { Iterations = 50 }).Notes));
        var kept = solver.Solve(OneMachine(150), new() { Iterations = 50 });
        Assert.Empty(kept.Notes);
        Assert.Equal(100, kept.Schedule!.Intervals["m"]);
    }

    // A load of 200.
    private static Problem OneMachine(long longestInterval) => new()
    {
        Resources = [new("m") { Periodic = new() { Duration = 1, MinInterval = 12, MaxInterval = longestInterval } }],
        Jobs = [.. Enumerable.Range(0, 20).Select(j =>
            new Job($"{j}") { Operations = [new("1") { Modes = [new("m") { Duration = 10 }] }] })],
    };
}
