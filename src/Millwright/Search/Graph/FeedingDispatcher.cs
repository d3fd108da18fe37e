using System.Runtime.CompilerServices;
using Millwright.Compiled;

namespace Millwright.Search.Graph;

/// <summary>
/// Dispatches a large shop in O(n log n) so that no busy machine runs dry: a free machine prefers work that will
/// feed one with much still to do and little in its queue. It keeps each operation's way, and knows no setups or breaks.
/// </summary>
internal sealed class FeedingDispatcher
{
    // Only so many of a queue are compared, which keeps each choice constant in time.
    private const int MostCompared = 48;

    private readonly Shop shop;
    private readonly int[] ways;
    private readonly Item[] items;
    private readonly int[] waiting;
    private readonly long[] ready;
    private readonly Bay[] bays;
    private readonly List<int>[] queues;

    // An event is a step that becomes ready, or the complement of a machine that falls free.
    private readonly PriorityQueue<int, long> events = new();

    public FeedingDispatcher(Shop shop, Layout layout)
    {
        var (count, nowhere) = (shop.OperationCount, shop.Stations.Length);
        (this.shop, ways, items, waiting, ready) = (shop, [.. layout.Ways], new Item[count], new int[count], new long[count]);
        (bays, queues) = (new Bay[nowhere + 1], Array.ConvertAll(shop.Stations, _ => new List<int>()));
        foreach (var step in shop.Flow.Reverse())
        {
            var (spec, way) = (shop.Steps[step], shop.Steps[step].Ways[ways[step]]);
            var next = spec.Successors is [var first, ..] ? items[first] : new Item(nowhere, nowhere, nowhere, 0, 0);
            foreach (var successor in spec.Successors)
                next = items[successor].Tail > next.Tail ? items[successor] : next;
            items[step] =
                new Item(way.Machine, next.Machine, next.Feeds, (int)(way.Setup + way.Run), next.Tail + spec.Lag + way.Setup + way.Run);
        }
    }

    public void Fill(Rule rule, Layout layout)
    {
        ways.CopyTo(layout.Ways, 0);
        Array.Clear(bays);
        for (var step = 0; step < items.Length; step++)
        {
            bays[items[step].Machine].ToCome += items[step].Run;
            (waiting[step], ready[step]) = (shop.Steps[step].Predecessors.Length, shop.Steps[step].Release);
        }

        for (var step = 0; step < items.Length; step++)
        {
            if (waiting[step] == 0)
                Send(step);
        }

        for (var filled = 0; events.TryDequeue(out var item, out var stamp);)
        {
            var (now, machine) = (stamp / 2, item < 0 ? ~item : items[item].Machine);
            if (item >= 0)
            {
                queues[machine].Add(item);
                if (!bays[machine].IsCalled)
                    Call(machine, now);
                continue;
            }

            bays[machine].IsCalled = false;
            if (queues[machine].Count > 0)
                Call(machine, Start(layout.Order[filled++] = Take(queues[machine], rule, now), now));
        }
    }

    private void Call(int machine, long time)
    {
        bays[machine].IsCalled = true;
        events.Enqueue(~machine, (2 * time) + 1);
    }

    private void Send(int step)
    {
        ref var bay = ref bays[items[step].Machine];
        (bay.ToCome, bay.DryAt) = (bay.ToCome - items[step].Run, Math.Max(bay.DryAt, ready[step]) + items[step].Run);
        events.Enqueue(step, 2 * ready[step]);
    }

    private long Start(int step, long now)
    {
        var end = now + items[step].Run;
        foreach (var successor in shop.Steps[step].Successors)
        {
            ready[successor] = Math.Max(ready[successor], end + shop.Steps[step].Lag);
            if (--waiting[successor] == 0)
                Send(successor);
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Take(List<int> queue, in Rule rule, long now)
    {
        var (best, bestAt) = (double.MinValue, 0);
        var plenty = rule.Plenty * shop.Traits.TypicalRun;
        for (var at = 0; at < Math.Min(queue.Count, MostCompared); at++)
        {
            ref readonly var item = ref items[queue[at]];
            var score = (rule.Tail * item.Tail) - (rule.Quick * item.Run) + Need(item.Feeds, rule, now, plenty)
                + (rule.Ahead * Need(item.FeedsNext, rule, now, plenty));
            if (score > best)
                (best, bestAt) = (score, at);
        }

        var step = queue[bestAt];
        queue[bestAt] = queue[^1];
        queue.RemoveAt(queue.Count - 1);
        return step;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Need(int machine, in Rule rule, long now, double plenty) =>
        machine == queues.Length
            ? 0
            : (rule.Load * bays[machine].ToCome) + (plenty * plenty / (plenty + Math.Max(0, bays[machine].DryAt - now)));

    /// <summary>What counts in a choice, beside how soon the machine that it feeds would run dry.</summary>
    /// <param name="Tail">The work left on its route.</param>
    /// <param name="Quick">Its being short.</param>
    /// <param name="Load">The work that has yet to reach the machine that it feeds.</param>
    /// <param name="Plenty">How many runs make a full queue.</param>
    /// <param name="Ahead">The machine after that one.</param>
    public readonly record struct Rule(double Tail, double Quick, double Load, double Plenty, double Ahead)
    {
        public static Rule Default => new(0.15, 0.15, 0.15, 6, 0.25);

        public Rule Vary(Rng rng)
        {
            double Near(double weight) => rng.Chance(0.5) ? weight : weight * Math.Exp((2.4 * rng.Fraction()) - 1.2);
            return new Rule(Near(Tail), Near(Quick), Near(Load), Near(Plenty), Near(Ahead));
        }
    }

    private readonly record struct Item(int Machine, int Feeds, int FeedsNext, int Run, long Tail);

    private struct Bay
    {
        public long ToCome;
        public long DryAt;
        public bool IsCalled;
    }
}
