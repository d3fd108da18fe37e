using System.Runtime.CompilerServices;
using Millwright.Compiled;

namespace Millwright.Search.Graph;

/// <summary>The heads and tails of a graph, and the times that an operation would have somewhere else.</summary>
internal sealed class GraphClock<TRules>(Shop shop, ShopGraph graph) where TRules : struct, IRules
{
    private readonly Node[] nodes = graph.Nodes;
    private readonly Detail[] details = new Detail[TRules.Setups || TRules.Breaks ? graph.Nodes.Length : 0];
    private readonly Hours[] hours = [.. shop.Stations.Select((_, r) => new Hours(shop.Calendars[shop.Calendars.Of(r)], []))];
    private readonly MachineSetups setups = new(shop);

    // Only the search for the makespan keeps the tails up to date.
    private readonly bool hasTails = shop.Traits.RacesMakespan;

    // With breaks, a tail is counted back from a definite makespan.
    private int horizon;

    public ShopGraph Graph => graph;

    /// <summary>The longest path through the window.</summary>
    public int Makespan { get; private set; }

    /// <summary>An operation at which a longest path leaves the window.</summary>
    public int Last { get; private set; }

    /// <summary>Times the whole window, once it has been loaded or restored.</summary>
    public void TimeAll()
    {
        if (TRules.Setups || TRules.Breaks)
        {
            foreach (var step in graph.Order.AsSpan(graph.First..graph.Limit))
                Reset(step);
            foreach (var end in graph.Ends)
                SetUp(end);
        }

        Heads(graph.First, graph.Limit);
        Conclude(graph.Limit - 1, 0);
    }

    /// <summary>Makes a move and brings all times up to date. False if it would close a cycle.</summary>
    public bool Move(Shift shift, int tieBreak)
    {
        if (!MoveUntimed(shift, out var first, out var last))
            return false;
        Heads(first, graph.Limit);
        Conclude(last, tieBreak);
        return true;
    }

    /// <summary>Makes a move, and gives the first position whose head and the last whose tail may have changed.</summary>
    public bool MoveUntimed(Shift shift, out int first, out int last)
    {
        var (follower, way) = (nodes[shift.Step].Next, graph.Ways[shift.Step]);
        if (!graph.Move<TRules>(shift, out first, out last))
            return false;
        if (TRules.Breaks && way != shift.Way)
            details[shift.Step] = default;
        if (TRules.Setups)
        {
            var next = nodes[shift.Step].Next;
            SetUp(shift.Step);
            SetUp(follower);
            SetUp(next);
            last = Math.Min(graph.Limit - 1, Math.Max(last, Math.Max(nodes[follower].Position, nodes[next].Position)));
        }

        return true;
    }

    /// <summary>When the step's route lets it arrive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Ready(int step)
    {
        if (!TRules.Branches)
            return nodes.At(nodes.At(step).Before).End;
        var ready = (int)shop.Steps[step].Release;
        foreach (var predecessor in shop.Steps[step].Predecessors)
            ready = Branchless.Max(ready, nodes.At(predecessor).End + (int)shop.Steps[predecessor].Lag);
        return ready;
    }

    /// <summary>The time from the step's end to the makespan, along its route.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Rest(int step)
    {
        if (!TRules.Branches)
            return FromArrival(nodes.At(step).After);
        var rest = 0;
        foreach (var successor in shop.Steps[step].Successors)
            rest = Branchless.Max(rest, FromArrival(successor) + (int)shop.Steps[step].Lag);
        return rest;
    }

    /// <summary>The node that holds the step up: its predecessor on the route or on the machine. A coin decides a tie.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Blocker(int step, int coin)
    {
        ref var node = ref nodes.At(step);
        var (ready, before) = (Ready(step), node.Before);
        if (TRules.Branches)
        {
            before = graph.Count;
            foreach (var predecessor in shop.Steps[step].Predecessors)
                before = nodes[predecessor].End + shop.Steps[predecessor].Lag == ready ? predecessor : before;
        }

        var byRoute = (nodes.At(node.Previous).End + (TRules.Setups ? details.At(step).Early : 0) - ready - coin) >> 31;
        return (before & byRoute) | (node.Previous & ~byRoute);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Setup(int step, Way way, int behind) => TRules.Setups ? setups.Time(step, way, behind) : 0;

    /// <summary>The tail of a node if another were put in front of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TailBehind(int node, int step) => nodes.At(node).Tail + SetupChange(node, step);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SetupChange(int node, int behind) =>
        TRules.Setups && node < graph.Count ? Setup(node, graph.WayOf(node), behind) - details.At(node).Setup : 0;

    /// <summary>The end of a step on its own machine, behind a node that ends at the given time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EndBehind(int step, int behind, int free, int ready, int run)
    {
        var setup = !TRules.Setups ? 0 : behind == nodes.At(step).Previous
            ? details.At(step).Setup
            : Setup(step, graph.WayOf(step), behind);
        var begin = Branchless.Max(free, TRules.Setups && graph.WayOf(step).Anticipatory ? ready - setup : ready);
        return TRules.Breaks && (begin < details.At(step).OpenFrom || begin + setup + run > details.At(step).OpenUntil)
            ? Narrow(OverBreaks(step, graph.WayOf(step), setup, free, ready).End)
            : begin + setup + run;
    }

    /// <summary>The end of a step in any of its ways, behind a node that ends at the given time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EndBehind(int step, Way way, int behind, int free, int ready)
    {
        var setup = Setup(step, way, behind);
        return TRules.Breaks
            ? Narrow(OverBreaks(step, way, setup, free, ready).End)
            : Branchless.Max(free, TRules.Setups && way.Anticipatory ? ready - setup : ready) + setup + (int)way.Run;
    }

    /// <summary>Whether the times show that the step's route does not lead to the target, or from it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool KeepsClear(int step, int target, bool forward)
    {
        if (!TRules.Branches)
            return forward ? NoPath(nodes.At(step).After, target) : NoPath(target, nodes.At(step).Before);
        foreach (var neighbour in forward ? shop.Steps[step].Successors : shop.Steps[step].Predecessors)
        {
            if (!(forward ? NoPath(neighbour, target) : NoPath(target, neighbour)))
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool NoPath(int source, int target)
    {
        ref readonly var from = ref nodes.At(source);
        ref readonly var to = ref nodes.At(target);
        return (source != target) & ((from.Position > to.Position) | (to.End - to.Run < from.End)
            | (!TRules.Setups && hasTails && to.Tail > from.Tail - from.Run));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Heads(int first, int limit)
    {
        var all = nodes;
        foreach (var step in graph.Order.AsSpan(first..limit))
        {
            ref var node = ref all.At(step);
            var (free, ready) = (all.At(node.Previous).End, TRules.Branches ? Ready(step) : all.At(node.Before).End);
            var begin = Branchless.Max(free, TRules.Setups ? ready - details.At(step).Early : ready);
            var end = node.End = begin + node.Run + (TRules.Setups ? details.At(step).Setup : 0);
            if (TRules.Breaks && (begin < details.At(step).OpenFrom || end > details.At(step).OpenUntil))
                HeadOverBreaks(step, free, ready);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tails(int first, int last)
    {
        var (all, order) = (nodes, graph.Order);
        for (var position = last; position >= first; position--)
        {
            var step = order.At(position);
            ref var node = ref all.At(step);
            var rest = Branchless.Max(all.At(node.Next).Tail, TRules.Setups || TRules.Branches ? Rest(step) : all.At(node.After).Tail);
            var tail = node.Tail = rest + node.Run + (TRules.Setups ? details.At(step).Setup : 0);
            if (TRules.Breaks && (horizon - tail < details.At(step).LateFrom || horizon - rest > details.At(step).LateUntil))
                TailOverBreaks(step, horizon - rest);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Conclude(int last, int tieBreak)
    {
        var isWhole = graph.Limit - graph.First == graph.Count;
        if (!isWhole)
            Tails(graph.First, last);

        // The low half of a key names the operation, scrambled so that ties fall at random.
        long longest = 0;
        foreach (var step in graph.Exits)
            longest = Branchless.Max(longest, ((long)(nodes.At(step).End + (isWhole ? 0 : Rest(step))) << 32) | (uint)(step ^ tieBreak));
        for (var machine = 0; !isWhole && machine < graph.Ends.Length; machine++)
        {
            ref var end = ref nodes[graph.Ends[machine]];
            if (graph.IsOpen(end.Previous))
                longest = Branchless.Max(longest, ((long)(nodes[end.Previous].End + end.Tail) << 32) | (uint)(end.Previous ^ tieBreak));
        }

        (Makespan, Last) = ((int)(longest >> 32), (int)longest ^ tieBreak);
        if (!isWhole)
            return;
        if (TRules.Breaks && horizon != Makespan)
            (horizon, last) = (Makespan, graph.Limit - 1);
        Tails(0, last);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FromArrival(int node) => nodes.At(node).Tail - (TRules.Setups ? details.At(node).Early : 0);

    private void Reset(int step)
    {
        details[step] = default;
        SetUp(step, isFresh: true);
    }

    // A step behind the window is not timed again, so its tail takes the change at once.
    private void SetUp(int step, bool isFresh = false)
    {
        if (!TRules.Setups || step >= graph.Count)
            return;
        var way = graph.WayOf(step);
        var setup = Setup(step, way, nodes[step].Previous);
        nodes[step].Tail += isFresh ? 0 : setup - details[step].Setup;
        (details[step].Setup, details[step].Early) = (setup, way.Anticipatory ? setup : 0);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Slot OverBreaks(int step, Way way, int setup, int free, int ready)
    {
        var probe = new Probe(shop.Steps[step].Pauses, way.Anticipatory);
        probe.WaitUntil(free);
        probe.ArriveAt(ready);
        return probe.Earliest(hours[way.Machine], setup, way.Run);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void HeadOverBreaks(int step, int free, int ready)
    {
        ref var detail = ref details[step];
        var slot = OverBreaks(step, graph.WayOf(step), detail.Setup, free, ready);
        nodes[step].End = Narrow(slot.End);
        if (detail.Setup + nodes[step].Run > 0)
            (detail.OpenFrom, detail.OpenUntil) = (Narrow(slot.OpenFrom), Narrow(slot.OpenUntil));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void TailOverBreaks(int step, int end)
    {
        ref var detail = ref details[step];
        ref readonly var open = ref hours[graph.WayOf(step).Machine];
        var begin = Probe.LatestBegin(open, end, detail.Setup, nodes[step].Run, shop.Steps[step].Pauses);
        open.Open(begin, out var from, out var until);
        (nodes[step].Tail, detail.LateFrom, detail.LateUntil) = (horizon - Narrow(begin), Narrow(from), Narrow(until));
    }

    // Far beyond any plan that the graph is used for, yet safe to add to.
    private static int Narrow(long time) => (int)Math.Clamp(time, -(1 << 29), 1 << 29);
}
