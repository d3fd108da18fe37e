using Millwright.Research.Moulds;
using Millwright.Tests;

namespace Millwright.Research.Tests;

public class MouldTests
{
    // Jobs 1, 3 and 5 on one mould and 2 and 4 on the other, as in section 4.2. The times are ours.
    private static readonly Problem Shop = new()
    {
        Resources = [.. "P1 P2 P3 T1 T2".Split(' ').Select(id =>
            new Resource(id) { Wear = new() { Limit = 100, Service = [new(0, 10), new(100, 60)] } })],
        Jobs = [.. Enumerable.Range(1, 5).Select(j => new Job($"{j}")
        {
            Operations =
                [new("1") { Needs = [[$"T{2 - (j % 2)}"]], Modes = [.. "123".Select(p => new Mode($"P{p}") { Duration = 10 * j })] }],
        })],
    };

    [Fact]
    public void The_particle_of_section_4_2_decodes_as_printed()
    {
        var decoder = new MouldDecoder(Trials.Of(Shop, "tlpso-vns"));
        var genes = decoder.NewGenes();
        genes.Read([1.2, 0.25, 0.1, 0.8, 1.8, 0.3, 1.2, 0.8, 1.5, 0.5, 0.8, 0.2, 0.4, 1, 0.5, 0.9, 0.1, 0.1, 0.1, 0.8]);
        Assert.Equal([3, 2, 4, 1, 5], genes.Jobs.Select(job => job + 1));
        Assert.Equal([1, 3, 2, 3, 1], genes.Presses.Select(press => press + 1));
        Assert.Equal([1, 0, 0, 1, 0], genes.PressServices);
        // Job 3 ends at 30, and its mould is back at 55. The services after each resource's last job are left out.
        Assert.Equal(115, decoder.Makespan(genes));
        var plan = decoder.Trial.Schedule();
        Assert.Equal((55, 55, 65), plan.TimesOf("1"));
        Assert.Equal([("P1", 30, 55), ("T1", 30L, 55L)], plan.Maintenance.Select(m => (m.Resource, m.Start, m.End)).Order());
    }

    [Theory]
    [InlineData(0, "52314 31312 11010 00011")]
    [InlineData(1, "52314 31312 11010 00111")]
    [InlineData(2, "52314 31312 10010 01011")]
    [InlineData(3, "52314 31312 10110 01011")]
    [InlineData(4, "51324 31312 11010 01011")]
    [InlineData(5, "53124 31312 11010 01011")]
    public void The_neighbourhoods_change_the_plan_of_section_4_4(int number, string expected)
    {
        var decoder = new MouldDecoder(Trials.Of(Shop, "tlpso-vns"));
        var genes = decoder.NewGenes();
        int[][] parts = [genes.Jobs, genes.Presses, genes.PressServices, genes.MouldServices];
        foreach (var (part, digits) in parts.Zip("52314 31312 11010 01011".Split(' ')))
            digits.Select(digit => digit - '0').ToArray().CopyTo(part, 0);
        new NeighbourhoodSearch(decoder).Apply((Neighbourhood)number, genes, m: 1, n: 3);
        Assert.Equal(expected, string.Join(' ', parts.Select(part => string.Concat(part))));
    }

    [Fact]
    public void The_three_levels_multiply()
    {
        var solver = PublishedSolver.Named("tlpso-vns").With("population", "3").With("generations", "4")
            .With("press-generations", "2").With("mould-generations", "1").With("vns-loops", "0");
        Assert.Equal((3 * 5 * 3 * 3 * 3 * 2) + 3, solver.Solve(Shop, new() { TimeLimit = TimeSpan.FromHours(1) }).Iterations);
    }

    [Fact]
    public void Fronts_come_in_order_with_their_ends_first()
    {
        NonDominatedSorting.Member[] members = [.. new[] { (5, 5), (2, 3), (1, 9), (3, 4), (9, 1), (2, 9) }.Select(point =>
            new NonDominatedSorting.Member { Genes = new(1, 1), Makespan = point.Item1, Unavailability = point.Item2 })];
        NonDominatedSorting.Sort(members);
        Assert.Equal(["1 9", "9 1", "2 3", "3 4", "2 9", "5 5"], members.Select(m => $"{m.Makespan} {m.Unavailability}"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2050)]
    public void The_front_trades_makespan_for_availability(long evaluations)
    {
        var problem = Trials.ShopFor("nsga-ii", 2);
        var solver = PublishedSolver.Named("nsga-ii");
        var options = new SolveOptions { Iterations = evaluations };
        var front = solver.FindFront(problem, options);
        Assert.Equal(solver.Solve(problem, options).Schedule, front.Result.Schedule);
        Assert.Equal(front.Result.Schedule!.Objective, front.Plans[0].Schedule.Objective);
        Assert.InRange(front.Plans.Count, Math.Min(evaluations, 3), 100);
        Assert.All(front.Plans, plan => Assert.True(Checker.Check(problem, plan.Schedule).IsValid));
        Assert.All(front.Plans.Zip(front.Plans.Skip(1)), pair =>
        {
            Assert.True(pair.First.Schedule.Objective < pair.Second.Schedule.Objective);
            Assert.True(pair.First.Unavailability > pair.Second.Unavailability);
        });
    }

    [Fact]
    public void Unavailability_is_taken_at_the_greatest_age()
    {
        // The press and the mould both reach the age of 10. They fail after 100 and are repaired in 60.
        var only = Assert.Single(PublishedSolver.Named("nsga-ii")
            .FindFront(Shop with { Jobs = [Shop.Jobs[0]] }, new() { Iterations = 20 }).Plans);
        Assert.Equal(2 * 60 / 160.0 * (1 - Math.Exp(-10 * ((1 / 100.0) + (1 / 60.0)))), only.Unavailability, 9);
    }

    [Fact]
    public void Only_an_algorithm_with_two_objectives_has_a_front()
    {
        Assert.Contains("no front",
            Assert.Throws<InputException>(() => PublishedSolver.Named("gadg").FindFront(Shop)).Message);
        Assert.Single(PublishedSolver.Named("nsga-ii").FindFront(Shop with { Jobs = [] }).Plans);
    }

    [Fact]
    public void The_neighbourhoods_can_be_kept_to_the_best_plans()
    {
        var solver = PublishedSolver.Named("tlpso-vns")
            .With("generations", "0").With("vns-loops", "0").With("vns-plans", "2");
        Assert.Equal((10 * 10 * 10) + 2, solver.Solve(Shop, new() { TimeLimit = TimeSpan.FromHours(1) }).Iterations);
    }
}
