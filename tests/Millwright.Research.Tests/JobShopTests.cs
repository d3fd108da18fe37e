using Millwright.Research.JobShops;
using Millwright.Tests;

namespace Millwright.Research.Tests;

public class JobShopTests
{
    private static readonly Problem Shop = Sample.Problem("""
        {'resources': [{'id': 'm', 'changeovers': ['t']}, {'id': 'n'}],
         'changeovers': [{'id': 't', 'attribute': 'c', 'times': {'*': {'*': 2}, 'red': {'blue': 5}}}],
         'jobs': [
          {'id': 'late', 'due': 1, 'operations': [{'id': '1', 'modes': [{'machine': 'n', 'duration': 1}]},
            {'id': '2', 'release': 20, 'attributes': {'c': 'blue'}, 'modes': [{'machine': 'm', 'duration': 4}]}]},
          {'id': 'gap', 'due': 2, 'operations': [
            {'id': '1', 'attributes': {'c': 'blue'}, 'modes': [{'machine': 'm', 'duration': 6}, {'machine': 'n', 'duration': 30}]}]},
          {'id': 'red', 'due': 3, 'operations': [{'id': '1', 'attributes': {'c': 'red'}, 'modes': [{'machine': 'm', 'duration': 3}]}]}]}
        """);

    [Fact]
    public void A_gap_is_used_only_where_the_next_setup_still_fits()
    {
        var plan = PublishedSolver.Named("edd").Solve(Shop).Schedule!;
        Assert.Equal((0, 2, 8), plan.TimesOf("gap"));
        Assert.Equal((22, 22, 26), plan.TimesOf("late", "2"));
        // In the gap, red would need the late order's setup to begin before its release.
        Assert.Equal((26, 28, 31), plan.TimesOf("red"));
    }

    [Fact]
    public void A_random_key_names_the_machine_by_its_whole_part()
    {
        foreach (var (key, machine) in new[] { (0.9, "m"), (1.9, "n"), (2.9, "m"), (-0.1, "n") })
        {
            var keys = new RandomKeys(Trials.Of(Shop, "rk-pso"));
            keys.Cost([0.1, 0.2, key, 0.95]);
            Assert.Equal(machine, keys.Trial.Schedule().Operations.Single(o => o.Job == "gap").Machine);
        }
    }

    [Fact]
    public void Penalties_add_up_as_in_equation_16()
    {
        var board = new StartTimeBoard(Trials.Of(Shop, "pen-pso"));
        // late/2 comes 1 before its release, and runs from 19 to 25; red, from 22, overlaps it by 3.
        board.Cost([0, 19, 40, 22, -1499]);
        Assert.Equal(1003, board.Breach);
        Assert.Null(PublishedSolver.Named("pen-pso").With("local-share", "0")
            .Solve(Trials.ShopFor("edd", 2), new() { Iterations = 50 }).Schedule);
    }

    [Fact]
    public void The_goals_give_the_figure_of_tables_2_and_3()
    {
        var figures = default(Compiled.Figures);
        (figures[(int)Measure.Makespan], figures[(int)Measure.Tardiness], figures[(int)Measure.QueueTime]) = (1582.37, 3563.24, 137.56);
        Assert.Equal(4788.46, Trials.Of(Trials.ShopFor("p-pso", 0), "p-pso").Shop.Goal.Value(figures), tolerance: 0.01);
    }

    [Fact]
    public void In_a_cube_of_27_each_particle_has_six_neighbours_that_have_it()
    {
        var lattice = LatticeSwarm.Lattice(27);
        Assert.Equal([4, 10, 12, 13, 14, 16, 22], lattice[13].Order());
        Assert.All(lattice, (near, p) => Assert.Equal(7, near.Count(other => lattice[other].Contains(p))));
    }

    [Fact]
    public void Crowded_tools_and_overlapping_needs_stay_sound()
    {
        for (var seed = 1; seed <= 12; seed++)
        {
            var random = new Random(seed);
            IReadOnlyList<string> Group() => [.. Enumerable.Range(1, 5).Where(w => w == 1 || random.Next(2) == 0).Select(w => $"W{w}")];
            var problem = Trials.ShopFor("edd", 2, seed).WithOperations(o => o with { Needs = [Group(), [.. Group().Append("T1")]] });
            foreach (var name in new[] { "rb-pso", "pen-pso" })
                Assert.NotNull(PublishedSolver.Named(name).Solve(problem, new() { Iterations = 300, SelfCheck = true }).Schedule);
        }
    }

    [Theory]
    [InlineData(-499, 0)]
    [InlineData(-334, 0)]
    [InlineData(-333, 1)]
    [InlineData(-166, 0)]
    [InlineData(499, 1)]
    [InlineData(501, 0)]
    public void A_machines_stretch_is_as_long_as_equation_18_says(double key, int mode)
    {
        // With a = 500, two machines and D = 3, it is 1000 / 6.
        Assert.Equal(mode, new MachineKeys(Trials.Of(Shop, "p-pso")).Read([0, 0, 0, 0, key])[2]);
    }

    [Fact]
    public void Equation_17_as_printed_prefers_a_target_to_a_better_value()
    {
        var problem = Sample.Problem("""
            {'resources': [{'id': 'fast'}, {'id': 'slow'}],
             'objective': [{'measure': 'makespan', 'target': 30}],
             'jobs': [{'id': 'j', 'operations': [
               {'id': '1', 'modes': [{'machine': 'fast', 'duration': 10}, {'machine': 'slow', 'duration': 31}]}]}]}
            """);
        Schedule Solve(string goals) => PublishedSolver.Named("p-pso").With("goals", goals)
            .Solve(problem, new() { Iterations = 50, SelfCheck = true }).Schedule!;
        Assert.Equal("fast", Solve("model").Operations[0].Machine);
        var printed = Solve("equation-17");
        Assert.Equal("slow", printed.Operations[0].Machine);
        Assert.Equal(1.031, printed.Objective!.Value, 9);
    }

    [Fact]
    public void Pulls_sets_c1_and_mirrors_it_in_c2()
    {
        var shop = Trials.ShopFor("p-pso", 2);
        var solver = PublishedSolver.Named("p-pso");
        Schedule? Solve(PublishedSolver tuned) => tuned.Solve(shop, new() { Iterations = 300 }).Schedule;
        var mirrored = Solve(solver.With("pulls", "3:0.6"));
        Assert.Equal(Solve(solver.With("c1", "3:0.6").With("c2", "0.6:3")), mirrored);
        Assert.NotEqual(Solve(solver), mirrored);
    }
}
