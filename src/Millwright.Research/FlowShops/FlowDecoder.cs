using Millwright.Compiled;
using Millwright.Research.Operators;
using Millwright.Research.Running;
using Millwright.Search;

namespace Millwright.Research.FlowShops;

/// <summary>
/// The first stage takes the jobs as ordered, and each later one as they arrive. A job takes the machine that is available
/// first, so it passes over one that is stopped; once begun, it pauses over a stop.
/// </summary>
internal sealed class FlowDecoder : Decoder
{
    private readonly Stages stages;
    private readonly long[][] times;
    private readonly Calendar?[][] calendars;
    private readonly long[] free;
    private readonly (long Ready, int Job)[] queue;
    private readonly int[] last;

    public FlowDecoder(Trial trial)
        : base(trial)
    {
        stages = new Stages(Shop);
        times = [.. stages.Machines.Select((_, s) => Enumerable.Range(0, Jobs).Select(job => stages.Ways(job, s)[0].Run).ToArray())];
        calendars = [.. stages.Machines.Select(machines =>
            Array.ConvertAll(machines, r => Shop.Calendars[Shop.Calendars.Of(r)] is { IsAlwaysOpen: false } calendar ? calendar : null))];
        (free, queue, last) = (new long[stages.Machines.Max(machines => machines.Length)], new (long, int)[Jobs], new int[Jobs]);
    }

    public int Jobs => stages.Jobs;

    public double MeanTime => times.Average(stage => stage.Average());

    /// <summary>Of the jobs listed, which may be only some.</summary>
    public long Makespan(ReadOnlySpan<int> order)
    {
        Trial.Count();
        var makespan = Decode(order, plan: null);
        if (order.Length == Jobs)
        {
            order.CopyTo(last);
            Judge(new Score(0, Shop.Goal.AtMakespan(makespan)));
        }
        return makespan;
    }

    /// <summary>Moves one job to the first of the places that give the least makespan, and returns that.</summary>
    public long Reinsert(Span<int> order, int from)
    {
        Permutations.Insert(order, from, 0);
        var (best, least) = (0, Makespan(order));
        for (var at = 1; at < order.Length; at++)
        {
            Permutations.Swap(order, at - 1, at);
            if (Makespan(order) is var makespan && makespan < least)
                (best, least) = (at, makespan);
        }
        Permutations.Insert(order, order.Length - 1, best);
        return least;
    }

    /// <summary>Nawaz, Enscore and Ham's ordering: the longest jobs first, each put where it does best.</summary>
    public (int[] Order, long Makespan) Neh()
    {
        int[] order = [.. Enumerable.Range(0, Jobs).OrderByDescending(job => times.Sum(stage => stage[job]))];
        // A whole plan first, in case the time runs out.
        var makespan = Makespan(order);
        for (var placed = 1; placed < Jobs; placed++)
            makespan = Reinsert(order.AsSpan(0, placed + 1), placed);
        return (order, makespan);
    }

    protected override void Write(Plan plan) => Decode(last, plan);

    private long Decode(ReadOnlySpan<int> order, Plan? plan)
    {
        var waiting = queue.AsSpan(0, order.Length);
        for (var at = 0; at < order.Length; at++)
            waiting[at] = (0, order[at]);
        for (var stage = 0; stage < times.Length; stage++)
        {
            var (stops, runs) = (calendars[stage], times[stage]);
            var machines = free.AsSpan(0, stops.Length);
            machines.Clear();
            for (var at = 0; at < waiting.Length; at++)
            {
                var (ready, job) = waiting[at];
                var (machine, start) = FirstAvailable(machines, stops, ready);
                var end = machines[machine] = stops[machine]?.Finish(start, runs[job]) ?? start + runs[job];
                if (plan is not null && stages.Ways(job, stage)[machine] is var way)
                    Enter(plan, stages.Step(job, stage), way, way.Held, start, start, end);
                // The front of the queue is already sorted for the next stage.
                var place = at;
                for (; place > 0 && waiting[place - 1].Ready > end; place--)
                    waiting[place] = waiting[place - 1];
                waiting[place] = (end, job);
            }
        }
        return waiting[^1].Ready;
    }

    private static (int Machine, long Start) FirstAvailable(ReadOnlySpan<long> machines, Calendar?[] stops, long ready)
    {
        var (best, earliest) = (0, long.MaxValue);
        for (var m = 0; m < machines.Length; m++)
        {
            var start = Math.Max(ready, machines[m]);
            start = stops[m]?.Open(start, out _, out _) ?? start;
            if (start < earliest || (start == earliest && machines[m] < machines[best]))
                (best, earliest) = (m, start);
        }
        return (best, earliest);
    }
}
