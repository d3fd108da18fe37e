using BenchmarkDotNet.Attributes;
using Millwright.Compiled;
using Millwright.Search;
using Millwright.Search.Annealing;
using Millwright.Search.Graph;
using Millwright.Search.Starting;
using Millwright.Tests;

namespace Millwright.Benchmarks;

/// <summary>The time and the allocation of one move, on a shop of 30 jobs and 20 machines.</summary>
[MemoryDiagnoser]
public class Moves
{
    private const int Batch = 1000;

    private readonly TabuSearch plain = Tabu<Plain>(Generated.JobShop(30, 20, seed: 1));
    private readonly TabuSearch flexible = Tabu<Plain>(Generated.JobShop(30, 20, seed: 1, choices: 3));
    private readonly TabuSearch withBreaks = Tabu<WithBreaks>(
        Generated.JobShop(30, 20, seed: 1).WithResources(machine => machine with { Downtime = [new(480, 510), new(1920, 1950)] }));

    private readonly Walker walker = Walker(ShopCompiler.Compile(Generated.JobShop(30, 20, seed: 1, choices: 3)));

    /// <summary>Pricing the critical path's moves, making the best, and timing the graph.</summary>
    [Benchmark(OperationsPerInvoke = Batch)]
    public void TabuJobShop() => Run(plain);

    /// <summary>The same, with three machines for each operation.</summary>
    [Benchmark(OperationsPerInvoke = Batch)]
    public void TabuFlexible() => Run(flexible);

    /// <summary>The same, with two breaks on each machine.</summary>
    [Benchmark(OperationsPerInvoke = Batch)]
    public void TabuWithBreaks() => Run(withBreaks);

    /// <summary>One random move of the general search.</summary>
    [Benchmark(OperationsPerInvoke = Batch)]
    public void GeneralSearch() => walker.Walk(Batch, long.MaxValue / 2, temperature: 2);

    private static void Run(TabuSearch tabu)
    {
        for (var move = 0; move < Batch; move++)
            tabu.Step(0);
    }

    private static Walker Walker(Shop shop)
    {
        var (plan, walker) = (new Plan(shop), new Walker(shop, new Rng(1), new Plan(shop), selfCheck: false));
        FirstPlan.Fill(walker.Table, plan, CancellationToken.None);
        walker.Load(plan);
        return walker;
    }

    private static TabuSearch Tabu<TRules>(Problem problem) where TRules : struct, IRules
    {
        var shop = ShopCompiler.Compile(problem);
        var (plan, layout, clock) = (new Plan(shop), new Layout(shop.OperationCount), new GraphClock<TRules>(shop, new ShopGraph(shop)));
        Walker(shop).Table.Save(plan);
        layout.Read(shop, plan);
        clock.Graph.Load(layout);
        clock.TimeAll();
        return new TabuSearch(shop, new MakespanMoves<TRules>(shop, clock, new Rng(1)), lowerBound: 0);
    }
}
