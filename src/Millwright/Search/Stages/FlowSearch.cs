using Millwright.Compiled;
using Millwright.Search.Graph;
using Millwright.Search.Teamwork;

namespace Millwright.Search.Stages;

/// <summary>One thread's search of a line's orderings, forwards and backwards, with more time for the direction that leads.</summary>
internal sealed class FlowSearch(Line line, Worker worker)
{
    private readonly Shop shop = line.Shop;
    private readonly LayoutDesk desk = new(line.Shop, worker);
    private readonly Layout layout = new(line.Shop.OperationCount);
    private readonly IteratedGreedy[] searches = [.. FlowTable.Readings(line).Select(table => new IteratedGreedy(table, worker.Rng))];

    /// <summary>Walks on for a short while in one direction, and fills a layout with the best ordering on the way.</summary>
    public void Sample(Layout sample)
    {
        var search = worker.Rng.Pick(searches);
        search.Forget();
        for (var rounds = 20 * line.Orders; rounds > 0 && search.Makespan > desk.Goal && !worker.IsDone; rounds--)
            worker.Tick(search.Step());
        FlowLayout.Fill(search.Table, search.Best, sample);
        desk.HandIn(sample, shop.Goal.AtMakespan(search.Makespan));
    }

    /// <summary>Anneals one sample after another by stage, until the given share of the run is over.</summary>
    public void FinishSamples(double until)
    {
        var annealer = new StageAnnealer(line, worker);
        while (worker.Progress < until)
        {
            Sample(layout);
            annealer.Anneal(layout, 300L * shop.OperationCount, until);
        }
    }

    /// <summary>Searches until the given share of the run is over.</summary>
    public void Run(double until)
    {
        var (begin, handedIn, handedInAt) = (worker.Progress, int.MaxValue, worker.Progress);
        for (var round = 0L; worker.Progress < until; round++)
        {
            var leader = searches[0].BestCost <= searches[^1].BestCost ? searches[0] : searches[^1];
            var takesTurns = worker.Progress < begin + (0.3 * (until - begin)) || round % 16 < 2;
            worker.Tick((takesTurns ? searches[round % searches.Length] : leader).Step());
            leader = searches[0].BestCost <= searches[^1].BestCost ? searches[0] : searches[^1];
            var isDue = leader.Makespan <= desk.Goal || worker.Progress >= Math.Min(until, handedInAt + 0.01) || round % 4096 == 0;
            if (leader.Makespan >= handedIn || !isDue)
                continue;
            FlowLayout.Fill(leader.Table, leader.Best, layout);
            desk.HandIn(layout, shop.Goal.AtMakespan(leader.Makespan));
            (handedIn, handedInAt) = (leader.Makespan, worker.Progress);
        }
    }
}
