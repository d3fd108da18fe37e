using Millwright.Research.FlowShops;
using Millwright.Research.Operators;
using Millwright.Search;
using Millwright.Tests;

namespace Millwright.Research.Tests;

public class FlowShopTests
{
    [Fact]
    public void Work_pauses_over_a_stop_and_a_waiting_job_takes_another_machine()
    {
        var problem = new Problem
        {
            Resources = [new("a") { Downtime = [new(2, 5), new(7, 30)] }, new("b")],
            Jobs = [.. new[] { 4, 9, 3 }.Select((time, j) =>
                new Job($"{j}") { Operations = [new("1") { Modes = [new("a") { Duration = time }, new("b") { Duration = time }] }] })],
        };
        var decoder = new FlowDecoder(Trials.Of(problem, "pso-ils"));
        Assert.Equal(12, decoder.Makespan([0, 1, 2]));
        Assert.Equal([("a", 0, 7), ("b", 0, 9), ("b", 9L, 12L)],
            decoder.Trial.Schedule().Operations.Select(o => (o.Machine, o.Start, o.End)));
    }

    [Fact]
    public void Later_stages_take_the_jobs_as_they_arrive()
    {
        var decoder = new FlowDecoder(Trials.Of(Generated.FlowShop(9, [3, 1], seed: 4), "pso-ils"));
        decoder.Makespan([1, 2, 0, 4, 5, 7, 3, 8, 6]);
        var stages = decoder.Trial.Schedule().Operations.ToLookup(o => o.Operation);
        Assert.Equal(stages["0"].OrderBy(o => o.End).Select(o => o.Job), stages["1"].OrderBy(o => o.Start).Select(o => o.Job));
    }

    [Theory]
    [InlineData("Op", "01234765")]
    [InlineData("Tp", "71234065")]
    [InlineData("Pmx", "71234065")]
    [InlineData("Ptl", "71065234")]
    [InlineData("Sj2ox", "71234065")]
    public void Crossovers_keep_their_block_and_take_the_rest_from_the_second_parent(string kind, string expected)
    {
        var child = new int[8];
        new Crossover(8, new Rng(1))
            .Cross(Enum.Parse<CrossoverKind>(kind), [0, 1, 2, 3, 4, 5, 6, 7], [7, 1, 0, 4, 2, 3, 6, 5], child, 2..5, false);
        Assert.Equal(expected, string.Concat(child));
    }

    [Theory]
    [InlineData("Tp", "50231467")]
    [InlineData("Pmx", "51234067")]
    public void Two_point_crossovers_differ_in_the_rest(string kind, string unlike)
    {
        var child = new int[8];
        new Crossover(8, new Rng(1))
            .Cross(Enum.Parse<CrossoverKind>(kind), [0, 1, 2, 3, 4, 5, 6, 7], [5, 3, 0, 1, 4, 2, 6, 7], child, 2..4, false);
        Assert.Equal(unlike, string.Concat(child));
    }

    [Fact]
    public void Every_crossover_gives_an_ordering()
    {
        var (rng, child) = (new Rng(5), new int[9]);
        var crossover = new Crossover(9, rng);
        for (var round = 0; round < 3000; round++)
        {
            crossover.Cross((CrossoverKind)(round % 6), Permutations.Random(9, rng), Permutations.Random(9, rng), child);
            Assert.Equal(Enumerable.Range(0, 9), child.Order());
        }
    }
}
