using System.Runtime.CompilerServices;
using Millwright.Compiled;

namespace Millwright.Search.Graph;

/// <summary>
/// A plan as a graph of route and machine links, with a topological order that moves keep up to date. Only a window
/// of that order is open to change. After the operations come nodes that stand for the ends of machines and routes.
/// </summary>
internal sealed class ShopGraph
{
    // Setups and breaks are timed, but only completions are weighed.
    public const RuleSet Takes = RuleSet.Routing | RuleSet.SettingUp | RuleSet.WorkingTime | RuleSet.History | RuleSet.Scenarios
        | RuleSet.Budget | RuleSet.CompletionMeasures;

    // The graph counts in 32 bits, and needs room for plans far worse than the first.
    public const int LongestPlan = 1 << 26;

    private readonly Shop shop;
    private readonly Way[] chosen;
    private readonly int[] kept;
    private readonly int[] carried;
    private readonly int[] marks;
    private readonly int[] lastOn;
    private readonly List<int> exits = [];
    private int mark;

    public ShopGraph(Shop shop)
    {
        (this.shop, Count) = (shop, shop.OperationCount);
        var machines = shop.Stations.Length;
        Nowhere = Count + (2 * machines);
        Nodes = new Node[Nowhere + 1 + Count];
        (Order, Ways, chosen, kept, carried) = (new int[Count], new int[Count], new Way[Count], new int[Count], new int[Count]);
        (marks, lastOn, Entries, Ends) = (new int[Nodes.Length], new int[machines], new int[machines], new int[machines]);
        for (var machine = 0; machine < machines; machine++)
            (Nodes[Count + machine].Position, Nodes[Count + machines + machine].Position) = (-1, Count);
        Nodes[Nowhere].Position = Count;
        for (var step = 0; step < Count; step++)
        {
            ref readonly var spec = ref shop.Steps[step];
            var release = spec.Release == 0 ? Count : Nowhere + 1 + step;
            (Nodes[release].End, Nodes[release].Position) = ((int)spec.Release, -1);
            Nodes[step].Before = spec.Predecessors is [var before, ..] ? before : release;
            Nodes[step].After = spec.Successors is [var after, ..] ? after : Nowhere;
        }
    }

    public int Count { get; }

    /// <summary>What follows the last operation of a route.</summary>
    public int Nowhere { get; }

    public Node[] Nodes { get; }

    public int[] Order { get; }

    public int[] Ways { get; }

    /// <summary>The window: the positions from <see cref="First"/> up to, but not including, <see cref="Limit"/>.</summary>
    public int First { get; private set; }

    public int Limit { get; private set; }

    /// <summary>On each machine, the last node in front of the window and the first behind it.</summary>
    public int[] Entries { get; }

    public int[] Ends { get; }

    /// <summary>The operations whose routes leave the window.</summary>
    public ReadOnlySpan<int> Exits => System.Runtime.InteropServices.CollectionsMarshal.AsSpan(exits);

    /// <summary>Whether every order on the machines is a sound plan, and at its best as early as it can be.</summary>
    public static bool Suits(Shop shop) => shop.Rules.AreWithin(Takes) && shop.OperationCount > 0
        && shop.Traits is { LongestStep: < LongestPlan, WantsIdleTime: false, NeedsReplays: false, MayMissShifts: false };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOpen(int node) => (uint)(Nodes.At(node).Position - First) < (uint)(Limit - First);

    public Way WayOf(int step) => chosen[step];

    /// <summary>Opens the whole of a layout.</summary>
    public void Load(Layout layout)
    {
        (First, Limit) = (0, Count);
        for (var machine = 0; machine < Entries.Length; machine++)
            (Entries[machine], Ends[machine]) = (Count + machine, Count + Entries.Length + machine);
        Restore(layout);
        FindExits();
    }

    /// <summary>Closes all but some positions.</summary>
    public void Open(int first, int limit)
    {
        (First, Limit) = (first, limit);
        for (var machine = 0; machine < Entries.Length; machine++)
        {
            var node = Entries[machine];
            while (Nodes[node].Position >= first)
                node = Nodes[node].Previous;
            while (Nodes[Nodes[node].Next].Position < first)
                node = Nodes[node].Next;
            for (Entries[machine] = node; Nodes[node].Position < limit;)
                node = Nodes[node].Next;
            Ends[machine] = node;
        }

        FindExits();
    }

    /// <summary>Writes the window into a layout.</summary>
    public void Save(Layout layout)
    {
        Order.AsSpan(First..Limit).CopyTo(layout.Order.AsSpan(First));
        if (Limit - First == Count)
        {
            Ways.CopyTo(layout.Ways, 0);
            return;
        }

        foreach (var step in Order.AsSpan(First..Limit))
            layout.Ways[step] = Ways[step];
    }

    /// <summary>Reads the window back from a layout, and leaves it to be timed.</summary>
    public void Restore(Layout layout)
    {
        Entries.CopyTo(lastOn, 0);
        for (var position = First; position < Limit; position++)
        {
            var step = Order[position] = layout.Order[position];
            Assign(step, layout.Ways[step]);
            var machine = chosen[step].Machine;
            (Nodes[step].Position, Nodes[step].Previous, Nodes[lastOn[machine]].Next) = (position, lastOn[machine], step);
            lastOn[machine] = step;
        }

        for (var machine = 0; machine < lastOn.Length; machine++)
            (Nodes[lastOn[machine]].Next, Nodes[Ends[machine]].Previous) = (Ends[machine], lastOn[machine]);
    }

    /// <summary>
    /// Makes a move and gives the positions that it has touched. If that would close a cycle, it changes nothing
    /// and returns false.
    /// </summary>
    public bool Move<TRules>(Shift shift, out int first, out int last) where TRules : struct, IRules
    {
        var (step, behind) = (shift.Step, shift.Behind);
        ref var node = ref Nodes[step];
        var wasBehind = node.Previous;
        Relink(step, behind);
        first = Math.Min(node.Position, Nodes[node.Next].Position);
        last = Math.Max(node.Position, Nodes[behind].Position);
        if (first < last && !(first == node.Position ? CarryLater<TRules>(first, last) : CarryEarlier<TRules>(first, last)))
        {
            Relink(step, wasBehind);
            return false;
        }

        if (shift.Way != Ways[step])
            Assign(step, shift.Way);
        return true;
    }

    private void Assign(int step, int number)
    {
        var way = shop.Steps[step].Ways[number];
        (Ways[step], chosen[step], Nodes[step].Run) = (number, way, (int)way.Run);
    }

    private void FindExits()
    {
        exits.Clear();
        foreach (var step in Order.AsSpan(First..Limit))
        {
            var leaves = shop.Steps[step].Successors.Length == 0;
            foreach (var successor in shop.Steps[step].Successors)
                leaves |= !IsOpen(successor);
            if (leaves)
                exits.Add(step);
        }
    }

    private void Relink(int step, int behind)
    {
        var nodes = Nodes;
        ref var node = ref nodes[step];
        (nodes[node.Previous].Next, nodes[node.Next].Previous) = (node.Next, node.Previous);
        (node.Previous, node.Next) = (behind, nodes[behind].Next);
        nodes[node.Next].Previous = nodes[behind].Next = step;
    }

    // The first step and all that depends on it go behind the rest of the stretch, which must not hold the last.
    private bool CarryLater<TRules>(int first, int last) where TRules : struct, IRules
    {
        var (nodes, order, marked, stamp) = (Nodes, Order, marks, NextMark());
        int staying = 0, going = 1;
        marked[carried[0] = order[first]] = stamp;
        for (var position = first + 1; position <= last; position++)
        {
            var step = order.At(position);
            var goes = (marked.At(nodes.At(step).Before) == stamp) | (marked.At(nodes.At(step).Previous) == stamp);
            if (TRules.Branches)
                goes |= AnyMarked(shop.Steps[step].Predecessors);
            Sort(step, goes, stamp, ref staying, ref going);
        }

        if (marked[order[last]] == stamp)
            return false;
        Fill(first, 1, staying, going);
        return true;
    }

    private bool CarryEarlier<TRules>(int first, int last) where TRules : struct, IRules
    {
        var (nodes, order, marked, stamp) = (Nodes, Order, marks, NextMark());
        int staying = 0, going = 1;
        marked[carried[0] = order[last]] = stamp;
        for (var position = last - 1; position >= first; position--)
        {
            var step = order.At(position);
            var goes = (marked.At(nodes.At(step).After) == stamp) | (marked.At(nodes.At(step).Next) == stamp);
            if (TRules.Branches)
                goes |= AnyMarked(shop.Steps[step].Successors);
            Sort(step, goes, stamp, ref staying, ref going);
        }

        if (marked[order[first]] == stamp)
            return false;
        Fill(last, -1, staying, going);
        return true;
    }

    // It writes to both lists and advances one, since which way a step goes is too random to predict.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Sort(int step, bool goes, int stamp, ref int staying, ref int going)
    {
        var count = goes ? 1 : 0;
        (kept.At(staying), carried.At(going), marks.At(step)) = (step, step, stamp & -count);
        (staying, going) = (staying + 1 - count, going + count);
    }

    private void Fill(int position, int direction, int staying, int going)
    {
        var (nodes, order) = (Nodes, Order);
        carried.AsSpan(0, going).CopyTo(kept.AsSpan(staying));
        foreach (var step in kept.AsSpan(0, staying + going))
        {
            (order.At(position), nodes.At(step).Position) = (step, position);
            position += direction;
        }
    }

    private bool AnyMarked(int[] steps)
    {
        foreach (var step in steps)
        {
            if (marks[step] == mark)
                return true;
        }

        return false;
    }

    private int NextMark()
    {
        if (mark == int.MaxValue)
        {
            Array.Clear(marks);
            mark = 0;
        }

        return ++mark;
    }
}
