using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Millwright.Compiled;
using Millwright.Search.Timing;

namespace Millwright.Search.Graph;

/// <summary>
/// Moves along the critical paths of all the orders that cost something. Each operation has a tail to every
/// order's completion, in vector lanes, so a move is priced for all orders at once without being made.
/// </summary>
internal sealed class DueDateMoves<TRules> : Neighbourhood where TRules : struct, IRules
{
    private const int NoPath = -(1 << 29);

    private readonly Shop shop;
    private readonly GraphClock<TRules> clock;
    private readonly Node[] nodes;
    private readonly Completions completions;
    private readonly StepSet critical;
    private readonly int[] queued;
    private readonly bool[] isQueued;
    private readonly int vectors;

    // By node and vector: from its begin, and from its end along its route.
    private readonly Vector<int>[] tails;
    private readonly Vector<int>[] rests;
    private readonly Vector<int>[] finishes;
    private readonly Vector<int>[] before;
    private readonly Vector<int>[] after;

    public DueDateMoves(Shop shop, GraphClock<TRules> clock, Rng rng)
        : base(clock.Graph, rng)
    {
        (this.shop, this.clock, nodes, completions) = (shop, clock, Graph.Nodes, new Completions(shop));
        (critical, queued, isQueued, vectors) =
            (new StepSet(Graph.Count), new int[Graph.Count], new bool[Graph.Count], completions.Vectors);
        (tails, rests, finishes) = (NoPaths(Graph.Nowhere + 1), NoPaths(Graph.Count), NoPaths(Graph.Count));
        (before, after) = (NoPaths(1), NoPaths(1));
        foreach (var step in shop.Flow.Where(step => shop.Steps[step].IsLast))
            MemoryMarshal.Cast<Vector<int>, int>(finishes.AsSpan(step * vectors))[shop.Steps[step].Order] = 0;
    }

    public override double Cost => completions.Objective;

    public override double ObjectiveAt(double cost) => cost;

    public override void Begin()
    {
        clock.TimeAll();
        Update(Graph.Count - 1);
    }

    public override bool Make(Shift shift)
    {
        if (!clock.MoveUntimed(shift, out var first, out var last))
            return false;
        clock.Heads(first, Graph.Count);
        Update(TRules.Setups || TRules.Breaks ? Graph.Count - 1 : last);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void PriceMoves(double record)
    {
        var (count, enough) = (Trace(), record - Cost);
        foreach (var step in queued.AsSpan(0, count))
        {
            var first = nodes.At(step).Previous;
            PriceTurn(first, step, overtakes: true, enough);
            if (!isQueued.At(first))
                continue;
            PriceTurn(nodes.At(first).Previous, step, overtakes: true, enough);
            PriceTurn(nodes.At(first).Previous, step, overtakes: false, enough);
        }

        foreach (var step in shop.Traits.HasChoices ? critical.Members : [])
            PriceOtherMachines(step);
        foreach (var step in queued.AsSpan(0, count))
            isQueued.At(step) = false;
    }

    private Vector<int>[] NoPaths(int count) => [.. Enumerable.Repeat(new Vector<int>(NoPath), count * vectors)];

    // Setups and pauses count as part of the run, which keeps the tails true to the heads.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Update(int last)
    {
        completions.Read(nodes);
        var (all, order, width, onward, along, own) = (nodes, Graph.Order, vectors, tails, rests, finishes);
        for (var position = last; position >= 0; position--)
        {
            var step = order.At(position);
            ref readonly var node = ref all.At(step);
            var length = new Vector<int>(TRules.Setups || TRules.Breaks
                ? node.End - Branchless.Max(clock.Ready(step), all.At(node.Previous).End)
                : node.Run);
            for (var v = 0; v < width; v++)
            {
                var rest = Vector.Max(own.At((step * width) + v), onward.At((node.After * width) + v));
                foreach (var successor in TRules.Branches ? shop.Steps[step].Successors : default(Span<int>))
                    rest = Vector.Max(rest, onward.At((successor * width) + v) + new Vector<int>((int)shop.Steps[step].Lag));
                along.At((step * width) + v) = rest;
                onward.At((step * width) + v) = Vector.Max(rest, onward.At((node.Next * width) + v)) + length;
            }
        }
    }

    /// <summary>Lists the critical operations, and counts those among them that wait for their machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Trace()
    {
        var (count, coins) = (0, Rng.Below(int.MaxValue));
        critical.Clear();
        for (var order = 0; order < completions.Lasts.Length; order++)
        {
            for (var step = completions.Costs(order) ? completions.Lasts[order] : Graph.Count; step < Graph.Count && critical.Add(step);)
            {
                var blocker = clock.Blocker(step, (coins >> (step & 15)) & 1);
                var waits = (blocker == nodes.At(step).Previous) & (blocker < Graph.Count);
                (queued.At(count), isQueued.At(step)) = (step, waits);
                (count, step) = (count + (waits ? 1 : 0), blocker);
            }
        }

        return count;
    }

    /// <summary>Prices moving the last of some neighbours on a machine to their front, or the first to their rear.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceTurn(int first, int last, bool overtakes, double enough)
    {
        var (mover, front, rear) = (overtakes ? last : first, nodes.At(first).Previous, nodes.At(last).Next);
        if (!clock.KeepsClear(mover, overtakes ? first : last, forward: !overtakes))
            return;
        var (behind, end, isTabu) = (front, nodes.At(front).End, false);
        for (var v = 0; v < vectors; v++)
            (before.At(v), after.At(v)) =
                (tails.At((first * vectors) + v) + new Vector<int>(Branchless.Max(end, clock.Ready(first))), new Vector<int>(NoPath));
        if (overtakes)
            Append(mover, ref behind, ref end);
        for (var step = overtakes ? first : nodes.At(first).Next; step != (overtakes ? last : rear); step = nodes.At(step).Next)
        {
            Append(step, ref behind, ref end);
            isTabu |= overtakes ? Tabu.Holds(mover, step) : Tabu.Holds(step, mover);
        }

        if (!overtakes)
            Append(mover, ref behind, ref end);
        Reach(after, tails, rear, end + clock.SetupChange(rear, behind));
        var change = completions.Change(before, after);
        if (change <= Price)
            Consider(new Shift(mover, overtakes ? front : last, Graph.Ways.At(mover)), change, isTabu && change >= enough);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceOtherMachines(int step)
    {
        var (node, ways, ready) = (nodes[step], shop.Steps[step].Ways, clock.Ready(step));
        for (var v = 0; v < vectors; v++)
            before.At(v) = Vector.Max(rests.At((step * vectors) + v), tails.At((node.Next * vectors) + v)) + new Vector<int>(node.End);
        for (var number = 0; number < ways.Length; number++)
        {
            if (number == Graph.Ways.At(step) || Tabu.Holds(step, ~number))
                continue;
            var behind = Graph.Entries[ways[number].Machine];
            while (nodes.At(behind).Next is var next && next < Graph.Count && next != step && nodes.At(next).End <= ready)
                behind = next;

            // Only places from which it would end sooner than now can gain much, but one more keeps the search moving.
            for (var end = 0; end < node.End && behind != step; behind = nodes.At(behind).Next)
            {
                var ahead = nodes.At(behind).Next is var next && next == step ? node.Next : next;
                end = clock.EndBehind(step, ways[number], behind, nodes.At(behind).End, ready);
                for (var v = 0; v < vectors; v++)
                    after.At(v) = tails.At((node.Next * vectors) + v) + new Vector<int>(nodes.At(node.Previous).End);
                Reach(after, rests, step, end);
                Reach(after, tails, ahead, end + clock.SetupChange(ahead, step));
                if (completions.Change(before, after) is var change && change <= Price)
                    Consider(new Shift(step, behind, number), change, isTabu: false);
                if (ahead >= Graph.Count || !clock.KeepsClear(step, ahead, forward: true))
                    break;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(int step, ref int behind, ref int end)
    {
        end = clock.EndBehind(step, behind, end, clock.Ready(step), nodes.At(step).Run);
        Reach(after, rests, behind = step, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Reach(Vector<int>[] longest, Vector<int>[] table, int node, int from)
    {
        for (var v = 0; v < longest.Length; v++)
            longest[v] = Vector.Max(longest[v], table.At((node * longest.Length) + v) + new Vector<int>(from));
    }
}
