using Millwright.Compiled;
using Millwright.Search.Teamwork;

namespace Millwright.Search.Graph;

/// <summary>One thread's search of the graph: tabu search from points between the elites that all threads share.</summary>
internal sealed class PathRelinking<TRules> where TRules : struct, IRules
{
    // On a relaxed shop, an elite is charged this share of what its repair loses. The rest is put down to chance.
    private const double RepairShare = 0.5;

    private readonly Shop shop;
    private readonly Worker worker;
    private readonly ElitePool pool;
    private readonly ShopGraph graph;
    private readonly GraphClock<TRules> clock;
    private readonly TabuSearch search;
    private readonly Relinker relinker;
    private readonly LayoutDesk desk;
    private readonly Layout layout;

    public PathRelinking(Shop shop, Worker worker, ElitePool pool)
    {
        (this.shop, this.worker, this.pool, graph) = (shop, worker, pool, new ShopGraph(shop));
        clock = new GraphClock<TRules>(shop, graph);
        Neighbourhood moves = shop.Traits.RacesMakespan
            ? new MakespanMoves<TRules>(shop, clock, worker.Rng)
            : new DueDateMoves<TRules>(shop, clock, worker.Rng);
        search = new TabuSearch(shop, moves, worker.Team.LowerBound);
        relinker = new Relinker(shop, worker.Rng);
        (desk, layout) = (new LayoutDesk(shop, worker), new Layout(graph.Count));
    }

    /// <summary>Searches until the given share of the run is over. <paramref name="sample"/> supplies fresh plans.</summary>
    public void Run(double until, Action<Layout>? sample = null)
    {
        var begin = worker.Progress;
        double Share() => (worker.Progress - begin) / (until - begin);
        bool Pace(int moves) => worker.Tick(moves) && worker.Progress < until;
        Func<int, bool> pace = Pace;
        desk.Fetch(layout);
        var first = Adopt(worker.Best.Score.Objective);
        for (var round = 0; worker.Progress < until; round++)
        {
            if (pool.Draw(worker.Rng, Share()) is var (from, to) && (sample is null || worker.Rng.Chance(0.3)))
                relinker.Between(from, to, layout);
            else if (sample is not null)
                sample(layout);
            else
                relinker.Scatter(first, round == 0 ? 0 : 15 * shop.Traits.TypicalRun, layout);
            graph.Load(layout);
            var objective = search.Run(layout, Patience(sample is not null), pace);
            var real = desk.Appraise(layout, objective);
            pool.Submit(worker, Adopt(objective + (RepairShare * (real - objective))), Share());
        }
    }

    // Due dates gain most from many short searches. A makespan wants a few hundred in a run, however long that is.
    private long Patience(bool isSampled) => !shop.Traits.RacesMakespan ? 6 : isSampled ? 500
        : (long)Math.Clamp(worker.Iterations / Math.Max(worker.Progress, 1e-9) / 600, 400, 40.0 * Math.Max(graph.Count, 10));

    private Elite Adopt(double objective)
    {
        graph.Load(layout);
        clock.TimeAll();

        // Of two plans that are about as good, the one on quicker machines has more room to improve.
        var work = shop.Traits.HasChoices ? graph.Order.Sum(step => (double)graph.Nodes[step].Run) : 0;
        return new Elite(graph, objective + (0.1 * shop.Traits.Slope * work / shop.Traits.Machines));
    }
}
