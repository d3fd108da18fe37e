using Millwright.Compiled;
using Millwright.Search.Teamwork;

namespace Millwright.Search.Graph;

/// <summary>
/// The search for large shops: tabu search in a window that sweeps along the plan. The heads in front of the window and
/// the tails behind it stay as they are, so a move costs as much as in a shop of the window's size.
/// </summary>
internal sealed class WindowSearch<TRules> where TRules : struct, IRules
{
    private readonly Shop shop;
    private readonly Worker worker;
    private readonly ShopGraph graph;
    private readonly GraphClock<TRules> clock;
    private readonly TabuSearch tabu;
    private readonly LayoutDesk desk;
    private readonly Layout layout;
    private readonly long[] keys;

    public WindowSearch(Shop shop, Worker worker)
    {
        (this.shop, this.worker, graph) = (shop, worker, new ShopGraph(shop));
        clock = new GraphClock<TRules>(shop, graph);
        tabu = new TabuSearch(shop, new MakespanMoves<TRules>(shop, clock, worker.Rng), worker.Team.LowerBound);
        (desk, layout, keys) = (new LayoutDesk(shop, worker), new Layout(graph.Count), new long[graph.Count]);
    }

    /// <summary>Searches until the given share of the run is over.</summary>
    public void Run(double until = 1)
    {
        desk.Fetch(layout);
        Redispatch(worker.Progress + ((until - worker.Progress) / 5));
        var (size, patience) = (Math.Max(600.0, 8 * shop.Traits.Machines), 200.0);
        var (makespan, handedInAt) = (Time(), worker.Progress);
        while (worker.Progress < until)
        {
            var before = makespan;
            Sweep((int)Math.Min(graph.Count, size * (0.7 + (0.6 * worker.Rng.Fraction()))), (long)patience, until);
            makespan = Time();

            // Wider windows and more patience are only worth their time once the plan has stopped improving.
            if (makespan > before - (0.0005 * before))
                (size, patience) = (Math.Min(graph.Count, size * 1.05), Math.Min(patience * 1.3, 20_000));
            if (makespan > desk.Goal && worker.Progress < Math.Min(until, handedInAt + 0.05))
                continue;
            desk.HandIn(layout, shop.Goal.AtMakespan(makespan));
            handedInAt = worker.Progress;
            if (!worker.IsDone && worker.CatchUp())
            {
                desk.Fetch(layout);
                makespan = Time();
            }
        }
    }

    // Tries one dispatching rule after another, each a random change to the best so far.
    private void Redispatch(double until)
    {
        var (dispatcher, trial) = (new FeedingDispatcher(shop, layout), new Layout(graph.Count));
        var (rule, byRule, best) = (FeedingDispatcher.Rule.Default, int.MaxValue, Time());
        for (var failures = 0; failures < 40 && best > desk.Goal && worker.Progress < until; failures++)
        {
            var next = byRule == int.MaxValue && worker.Index == 0 ? rule : rule.Vary(worker.Rng);
            dispatcher.Fill(next, trial);
            var makespan = Time(trial);
            worker.Tick(1 + (graph.Count / 1000));
            if (makespan >= byRule)
                continue;
            (rule, byRule, failures) = (next, makespan, 0);
            if (makespan >= best)
                continue;
            layout.CopyFrom(trial);
            best = makespan;
        }

        desk.HandIn(layout, shop.Goal.AtMakespan(best));
    }

    private int Time(Layout? other = null)
    {
        graph.Load(other ?? layout);
        clock.TimeAll();
        return clock.Makespan;
    }

    private void Sweep(int size, long patience, double until)
    {
        SortByTime();
        Time();
        Func<int, bool> pace = moves => worker.Tick(moves) && worker.Progress < until;
        for (var first = -worker.Rng.Below(size / 2); first + (size / 2) < graph.Count && worker.Progress < until; first += size / 2)
        {
            graph.Open(Math.Max(0, first), Math.Min(graph.Count, first + size));
            tabu.Run(layout, patience, pace);
            graph.Restore(layout);
            clock.TimeAll();
        }
    }

    // By a random blend of the earliest and latest times, so that each sweep groups the operations differently.
    private void SortByTime()
    {
        var share = worker.Rng.Fraction();
        for (var position = 0; position < keys.Length; position++)
        {
            ref readonly var node = ref graph.Nodes[layout.Order[position]];
            var time = (long)(((node.End - node.Run) * share) + ((clock.Makespan - node.Tail) * (1 - share)));
            keys[position] = (Math.Max(time, Math.Max(TimeOf(node.Previous), RouteTime(layout.Order[position]))) << 32) + position;
        }

        keys.AsSpan().Sort(layout.Order.AsSpan());
    }

    private long RouteTime(int step)
    {
        long time = 0;
        foreach (var predecessor in shop.Steps[step].Predecessors)
            time = Math.Max(time, TimeOf(predecessor));
        return time;
    }

    private long TimeOf(int node) => node < graph.Count ? keys[graph.Nodes[node].Position] >> 32 : 0;
}
