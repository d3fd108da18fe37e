using Millwright.Compiled;
using Millwright.Search.Graph;

namespace Millwright.Search.Stages;

/// <summary>Spells out the plan that an ordering decodes to.</summary>
internal static class FlowLayout
{
    public static void Fill(FlowTable table, ReadOnlySpan<int> ordering, Layout layout) => Fill(table, ordering, layout, layout.Order);

    /// <summary>Joins a beginning and an ending. At each stage, the machine that is free first takes the longest ending.</summary>
    public static void Join(FlowTable forwards, ReadOnlySpan<int> front, FlowTable backwards, ReadOnlySpan<int> rear, Layout layout)
    {
        var (line, split) = (forwards.Line, front.Length * forwards.Line.Stages);
        var ends = Fill(forwards, front, layout, layout.Order.AsSpan(..split));
        var tails = Fill(backwards, rear, layout, layout.Order.AsSpan(split..));
        var partners = new Dictionary<int, int>();
        for (var stage = 0; stage < line.Stages; stage++)
        {
            var machines = Enumerable.Range(line.FirstOf[stage], line.Width(stage));
            foreach (var (ending, beginning) in machines.OrderByDescending(machine => tails[machine])
                .Zip(machines.OrderBy(machine => ends[machine])))
                partners[line.Machines[ending]] = beginning;
        }

        foreach (var step in layout.Order.AsSpan(split..))
            layout.Ways[step] = line.WayNumber(step, partners[line.Shop.Steps[step].Ways[layout.Ways[step]].Machine]);
    }

    /// <summary>Returns when each machine has finished.</summary>
    private static long[] Fill(FlowTable table, ReadOnlySpan<int> ordering, Layout layout, Span<int> steps)
    {
        var (line, shop) = (table.Line, table.Line.Shop);
        var free = new long[line.Machines.Length];
        var queue = Array.ConvertAll(ordering.ToArray(), order => (Arrival: (long)(table.Releases[order] >> table.Shift), Order: order));
        var filled = 0;
        for (var place = 0; place < line.Stages; place++)
        {
            var stage = table.StageAt(place);
            var hasStops = table.Stops[place].Any(stops => stops.Length > 2);
            foreach (ref var waiting in queue.AsSpan())
            {
                var step = line.Step(waiting.Order, stage);
                var (best, chosen) = ((End: long.MaxValue, Free: 0L), 0);
                for (var machine = line.FirstOf[stage]; machine < line.FirstOf[stage + 1]; machine++)
                {
                    var hours = new Hours(shop.Calendars[shop.Calendars.Of(line.Machines[machine])], []);
                    var run = line.Way(waiting.Order, machine)!.Run;
                    var probe = new Probe(shop.Steps[step].Pauses, anticipatory: false);
                    probe.WaitUntil(free[machine]);
                    probe.ArriveAt(waiting.Arrival);
                    var end = probe.Earliest(hours, setup: 0, run).End;
                    if ((end, hasStops ? 0 : free[machine]) is var rank && rank.CompareTo(best) < 0)
                        (best, chosen) = (rank, machine);
                }

                free[chosen] = waiting.Arrival = best.End;
                steps[filled++] = step;
                layout.Ways[step] = line.WayNumber(step, chosen);
            }

            PutInLeavingOrder(queue, hasStops ? queue.Length : line.Width(stage));
        }

        if (table.IsBackwards)
            steps.Reverse();
        return free;
    }

    // As the decoder does. Plain sorting would let a run of no length overtake the order whose machine it took.
    private static void PutInLeavingOrder((long End, int Order)[] queue, int width)
    {
        var running = new PriorityQueue<(long, int), (long, int)>();
        for (int started = 0, left = 0; left < queue.Length; left++)
        {
            for (; started < queue.Length && running.Count < width; started++)
                running.Enqueue(queue[started], queue[started]);
            queue[left] = running.Dequeue();
        }
    }
}
