using System.Runtime.CompilerServices;
using Millwright.Compiled;

namespace Millwright.Search.Graph;

/// <summary>
/// The moves along one critical path, each priced from heads and tails without being made: to or from
/// the ends of a block (N7), or to the best place on another machine.
/// </summary>
internal sealed class MakespanMoves<TRules>(Shop shop, GraphClock<TRules> clock, Rng rng) : Neighbourhood(clock.Graph, rng)
    where TRules : struct, IRules
{
    // Pricing a move takes as long as the move is far.
    private const int Furthest = 40;
    private const int None = int.MaxValue / 2;

    private readonly ShopGraph graph = clock.Graph;
    private readonly Node[] nodes = clock.Graph.Nodes;
    private readonly Stop[] path = new Stop[clock.Graph.Count + 1];
    private readonly int[] cursors = new int[shop.Stations.Length];
    private int record;

    // What a move pays for each unit by which it makes its operation longer. No one value suits all shops.
    private double workWeight;

    // The price of the best move so far, as a whole number.
    private int price;

    public override double Cost => clock.Makespan;

    public override double ObjectiveAt(double cost) => shop.Goal.AtMakespan((long)cost);

    public override void Begin()
    {
        clock.TimeAll();
        workWeight = 1.2 * Rng.Fraction();
    }

    public override bool Make(Shift shift) => clock.Move(shift, Rng.Below(1 << 20));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void PriceMoves(double record)
    {
        (this.record, price) = ((int)record, None);
        var start = Trace();
        for (int first = start, last = start; first < path.Length; first = ++last)
        {
            while (last + 1 < path.Length && nodes.At(path.At(last).Step).Next == path.At(last + 1).Step)
                last++;
            if (last > first)
                PriceBlock(first, last);
        }

        if (shop.Traits.HasChoices)
        {
            graph.Entries.CopyTo(cursors, 0);
            for (var at = start; at < path.Length; at++)
                PriceOtherMachines(path.At(at));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Trace()
    {
        var (at, coins) = (path.Length, Rng.Below(int.MaxValue));
        for (var step = clock.Last; graph.IsOpen(step); step = clock.Blocker(step, (coins >> (at & 15)) & 1))
            path.At(--at) = new Stop { Step = step, Ready = clock.Ready(step), Rest = clock.Rest(step), Run = nodes.At(step).Run };
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceBlock(int first, int last)
    {
        // Only setups and breaks can gain inside a block, at the front of one that begins at 0, or at the rear of one
        // that ends the plan. Such a move has to promise a gain, or the search would idle on them.
        var (isRich, gains) = (TRules.Setups || TRules.Breaks, clock.Makespan - 1);
        var front = path.At(first).Ready > 0 ? None : isRich ? gains : -1;
        var rear = path.At(last).Rest > 0 ? None : isRich ? gains : -1;
        if (last == first + 1 || (front & rear) < 0)
        {
            Later(first, last, Math.Max(front, rear));
            return;
        }

        for (var at = Math.Max(first, last - Furthest); at < last && (rear >= 0 || at == first); at++)
            Later(at, last, at == first ? Math.Max(front, rear) : rear);
        for (var at = Math.Min(last, first + Furthest); at > first && (front >= 0 || at == last); at--)
            Earlier(at, first, at == last ? Math.Max(front, rear) : front);
        for (var at = first + 2; front >= 0 && at < Math.Min(last, first + Furthest) && Later(first, at, front);)
            at++;
        for (var at = last - 2; rear >= 0 && at > Math.Max(first, last - Furthest) && Earlier(last, at, rear);)
            at--;
        for (var at = first + 1; isRich && at < last - 1; at++)
            Later(at, at + 1, gains);
    }

    /// <summary>
    /// Prices putting one operation of a block behind a later one, if it costs no more than the most. False if that might
    /// close a cycle.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Later(int from, int to, int most)
    {
        most = Branchless.Min(most, price);
        var (step, target) = (path.At(from).Step, path.At(to).Step);
        if (!clock.KeepsClear(step, target, forward: true))
            return false;
        var run = new Pricing(nodes.At(step).Previous, nodes.At(nodes.At(step).Previous).End);
        for (var at = from + 1; at <= to && run.Longest <= most; at++)
            Append(ref run, path.At(at));
        Append(ref run, path.At(from));
        var longest = Branchless.Max(run.Longest, run.End + clock.TailBehind(nodes.At(target).Next, step));
        if (longest > most)
            return true;
        var isTabu = false;
        for (var at = from + 1; at <= to && !isTabu; at++)
            isTabu = Tabu.Holds(path.At(at).Step, step);
        Offer(new Shift(step, target, graph.Ways.At(step)), longest, isTabu && longest >= record);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Earlier(int from, int to, int most)
    {
        most = Branchless.Min(most, price);
        var (step, target) = (path.At(from).Step, path.At(to).Step);
        if (!clock.KeepsClear(step, target, forward: false))
            return false;
        var behind = nodes.At(target).Previous;
        var run = new Pricing(behind, nodes.At(behind).End);
        Append(ref run, path.At(from));
        for (var at = to; at < from && run.Longest <= most; at++)
            Append(ref run, path.At(at));
        var longest = Branchless.Max(run.Longest, run.End + clock.TailBehind(nodes.At(step).Next, run.Last));
        if (longest > most)
            return true;
        var isTabu = false;
        for (var at = to; at < from && !isTabu; at++)
            isTabu = Tabu.Holds(step, path.At(at).Step);
        Offer(new Shift(step, behind, graph.Ways.At(step)), longest, isTabu && longest >= record);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(ref Pricing run, in Stop stop)
    {
        run.End = clock.EndBehind(stop.Step, run.Last, run.End, stop.Ready, stop.Run);
        (run.Longest, run.Last) = (Branchless.Max(run.Longest, run.End + stop.Rest), stop.Step);
    }

    // The places worth trying lie between the last operation that ends before the step is ready and the first
    // whose tail is no longer than its own (Mastrolilli and Gambardella). None of them closes a cycle.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceOtherMachines(in Stop stop)
    {
        var (step, ways, all) = (stop.Step, shop.Steps[stop.Step].Ways, nodes);
        for (var number = 0; number < ways.Length; number++)
        {
            var way = ways[number];
            var extra = (int)(workWeight * (way.Run - stop.Run));
            if (number == graph.Ways.At(step) || stop.Ready + way.Run + stop.Rest + extra > price)
                continue;
            var (behind, end) = (cursors.At(way.Machine), graph.Ends.At(way.Machine));
            while (all.At(behind).Next is var next && next != end && next != step && all.At(next).End <= stop.Ready)
                behind = next;
            cursors.At(way.Machine) = behind;
            var (least, place) = (None, behind);
            for (var ahead = all.At(behind).Next; ; (behind, ahead) = (ahead, all.At(ahead).Next))
            {
                ahead = ahead == step ? all.At(step).Next : ahead;
                var longest = clock.EndBehind(step, way, behind, all.At(behind).End, stop.Ready)
                    + Branchless.Max(stop.Rest, clock.TailBehind(ahead, step));
                if (longest < least)
                    (least, place) = (longest, behind);
                if (ahead == end || all.At(ahead).Tail <= stop.Rest)
                    break;
            }

            if (least + extra <= price)
                Offer(new Shift(step, place, number), least + extra, Tabu.Holds(step, ~number));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(Shift shift, int longest, bool isTabu)
    {
        Consider(shift, longest, isTabu);
        price = isTabu ? price : longest;
    }

    /// <summary>An operation on the critical path.</summary>
    private struct Stop
    {
        public int Step;
        public int Ready;
        public int Rest;
        public int Run;
    }

    /// <summary>Some operations timed in a new order: the last, its end, and the longest path out of any.</summary>
    private struct Pricing(int last, int end)
    {
        public int Last = last;
        public int End = end;
        public int Longest;
    }
}
