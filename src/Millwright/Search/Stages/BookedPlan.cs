using System.Runtime.CompilerServices;
using Millwright.Compiled;
using Millwright.Search.Graph;

namespace Millwright.Search.Stages;

/// <summary>Turns bookings that may clash into a plan: each stage takes its orders as booked, on the machine that is free first.</summary>
internal sealed class BookedPlan(Line line)
{
    private readonly int[] releases = [.. Enumerable.Range(0, line.Orders).Select(order => (int)line.Release(order))];
    private readonly int[][] runs = ByStage(line, (stage, order) => (int)line.Run(order, stage));
    private readonly int[][] queues = ByStage(line, (_, order) => order);
    private readonly int[][] machines = ByStage(line, (_, _) => 0);
    private readonly int[] arrivals = new int[line.Orders];
    private readonly int[] booked = new int[line.Orders];
    private readonly int[] free = new int[line.Machines.Length];

    /// <summary>Makes the plan for starts by order and stage, and returns its makespan.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Time(int[][] starts)
    {
        var makespan = 0;
        releases.CopyTo(arrivals, 0);
        Array.Clear(free);
        for (var stage = 0; stage < queues.Length; stage++)
        {
            Sort(starts, stage);
            var (first, limit) = (line.FirstOf[stage], line.FirstOf[stage + 1]);
            foreach (var order in queues[stage])
            {
                var chosen = first;
                for (var machine = first + 1; machine < limit; machine++)
                    chosen += (machine - chosen) & ((free[machine] - free[chosen]) >> 31);
                free[chosen] = arrivals[order] = Branchless.Max(free[chosen], arrivals[order]) + runs[stage][order];
                (machines[stage][order], makespan) = (chosen, Branchless.Max(makespan, free[chosen]));
            }
        }

        return makespan;
    }

    /// <summary>Spells out the plan that was timed last.</summary>
    public void Fill(Layout layout)
    {
        var filled = 0;
        for (var stage = 0; stage < queues.Length; stage++)
        {
            foreach (var order in queues[stage])
            {
                var step = layout.Order[filled++] = line.Step(order, stage);
                layout.Ways[step] = line.WayNumber(step, machines[stage][order]);
            }
        }
    }

    private static int[][] ByStage(Line line, Func<int, int, int> value) => [.. Enumerable.Range(0, line.Stages)
        .Select(stage => Enumerable.Range(0, line.Orders).Select(order => value(stage, order)).ToArray())];

    // By insertion, since few orders change places between two calls.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sort(int[][] starts, int stage)
    {
        var queue = queues[stage];
        for (var at = 0; at < queue.Length; at++)
        {
            var (order, start, place) = (queue[at], starts[queue[at]][stage], at);
            for (; place > 0 && booked[place - 1] > start; place--)
                (queue[place], booked[place]) = (queue[place - 1], booked[place - 1]);
            (queue[place], booked[place]) = (order, start);
        }
    }
}
