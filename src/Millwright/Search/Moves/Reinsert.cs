using System.Runtime.CompilerServices;
using Millwright.Compiled;
using Millwright.Search.Timing;

namespace Millwright.Search.Moves;

/// <summary>Takes out an order and a few that it competes with, and fits them back greedily into the gaps.</summary>
internal sealed class Reinsert : Move
{
    private const int MostOrders = 4;
    private const int LongestRoute = 60;

    // The shares of moves that weigh changeovers and services besides the end. Where waiting costs, more tries gain more.
    private const double ShareByCost = 0.7;
    private const double ShareByCostWithIdleTime = 0.15;

    // The share of orders that enter the shop about in time for their due date, wherever they were.
    private const double ShareByDueDate = 0.1;

    private readonly Stake stake;
    private readonly GapFinder gaps;
    private readonly WaitScout? scout;
    private readonly int[] orders = new int[MostOrders];
    private readonly long[] works;
    private bool isRebuilding;

    public Reinsert(Workbench bench) : base(bench)
    {
        stake = new Stake(Table);
        gaps = new GapFinder(bench);
        scout = Shop.Rules.Has(RuleSet.LongestWaits) ? new WaitScout(Table, gaps) : null;
        works = Array.ConvertAll(Shop.Orders, order => order.Route.Sum(step => Shop.Steps[step].Ways[0].Run));
    }

    public override bool Try()
    {
        gaps.WeighsCosts = Rng.Chance(Shop.Traits.WantsIdleTime ? ShareByCostWithIdleTime : ShareByCost);
        gaps.TimePerPrice = Shop.Tariff is null ? 0 : Rng.Fraction() / Shop.Traits.TimeSlope;
        var seed = Bench.Focus.DrawOperation();
        var count = 0;
        orders[count++] = Shop.Steps[seed].Order;
        for (var rivals = Math.Min(Rng.Few(), MostOrders) - 1; rivals > 0; rivals--)
        {
            if (Rival(Rng.Pick(Shop.Orders[orders[Rng.Below(count)]].Route)) is >= 0 and var order
                && !orders.AsSpan(0, count).Contains(order))
                orders[count++] = order;
        }

        // The stake does not see what other orders gain, so it has a margin, and now and then is waived.
        stake.Open(Rng.Chance(0.02) ? double.PositiveInfinity : Bench.Tolerance + (Shop.Traits.TypicalRun * Shop.Traits.Slope));
        foreach (var order in orders.AsSpan(0, count))
        {
            if (Shop.Orders[order].Route.Length > LongestRoute)
                return false;
            stake.TakeOut(order);
            foreach (var step in Shop.Orders[order].Route)
                Lift(step);
        }

        foreach (var order in orders.AsSpan(0, count))
        {
            var entry = Entry(order);
            gaps.Push = Rng.Chance(0.5) ? 0 : Rng.Length(Shop.Traits.TypicalRun);
            gaps.UsesSlack = Rng.Chance(0.5);
            if (!FitOrder(order, entry))
                return false;
            stake.PutBack(order);
        }

        return true;
    }

    /// <summary>Takes out every order and fits them back by due date, none sooner than some multiple of its work before that.</summary>
    public void Rebuild(double lead)
    {
        isRebuilding = true;
        gaps.WeighsCosts = scout is not null;
        stake.Open(double.PositiveInfinity);
        var dues = Array.ConvertAll(Shop.Orders, order => order.Due);
        for (var i = Shop.OperationCount - 1; i >= 0; i--)
        {
            ref readonly var spec = ref Shop.Steps[Shop.Flow[i]];
            foreach (var feeder in spec.Predecessors)
            {
                if (Shop.Steps[feeder].Order is var other && other != spec.Order)
                    dues[other] = Math.Min(dues[other], dues[spec.Order] - works[spec.Order] - 1);
            }

            Lift(Shop.Flow[i]);
        }

        var byDueDate = Enumerable.Range(0, dues.Length).OrderBy(order => dues[order]);
        foreach (var order in scout is null ? byDueDate : byDueDate.ThenByDescending(order => Shop.Orders[order].Weight))
        {
            var entry = dues[order] > Calendar.Far / 2 ? 0 : Math.Max(0, dues[order] - (long)(lead * works[order]));
            FitOrder(order, entry);
        }
    }

    private void Lift(int step)
    {
        if (!Ways[step].IsEmpty)
            Table.Arrangement.Lift(step);
    }

    /// <summary>The order of something that runs at about the same time on a resource that the step could use.</summary>
    private int Rival(int step)
    {
        var resource = Rng.Chance(0.5) ? Bench.DrawWay(step).Machine : Lanes.Held(step)[Rng.Below(Lanes.Held(step).Length)];
        var lane = Lanes[resource];
        var at = Lanes.CountBefore(resource, Positions[step]) + (Rng.Chance(0.7) ? -Rng.Few() : Rng.Few());
        return lane.IsEmpty ? -1 : Shop.Steps[lane[Math.Clamp(at, 0, lane.Length - 1)]].Order;
    }

    private long Entry(int number)
    {
        var order = Shop.Orders[number];
        var (begin, completion) = (Times[order.Route[0]].Begin, Table.Ledger.Completions[number]);
        var span = Math.Max(completion - begin, (long)Shop.Traits.TypicalRun);
        if (order.Due < Calendar.Far && Rng.Chance(ShareByDueDate))
            return order.Due - (long)((0.5 + (2 * Rng.Fraction())) * works[number]);
        return Rng.Below(8) switch
        {
            0 => 0,
            1 or 2 => Rng.Between(order.Release, Math.Max(begin, Math.Min(order.Due, Table.Ledger.Makespan))),
            3 => begin + Rng.Between(0, span),
            4 => begin + Rng.Between(0, span / 4),
            5 => begin - Rng.Between(0, span / 4),
            _ => begin - Rng.Between(0, span),
        };
    }

    private bool FitOrder(int number, long entry)
    {
        var route = Shop.Orders[number].Route;
        var isScouted = scout?.Plan(number, entry) == true;
        foreach (var step in route)
        {
            if (Ways[step].Peers[0].IsEmpty)
                continue;
            var ready = Math.Max(Bench.Ready(step), Shop.Steps[step].FixedStart == Step.NotFixed ? entry : 0);
            var gap = isScouted ? gaps.Best(step, ready, scout![step].Slot.End, scout[step].Way) : gaps.Best(step, ready);
            if (!stake.Covers(step, gap.Way, gap.Slot) || !Enter(step, gap, waitsForEntry: ready == entry))
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Enter(int step, in Gap gap, bool waitsForEntry)
    {
        var before = gap.Before;
        foreach (var predecessor in Shop.Steps[step].Predecessors)
            before = Math.Max(before, Table.Arrangement.IsPlaced(predecessor) ? Positions[predecessor] + 1 : 0);
        Bench.Place(step, gap.Way, gaps.Held[..gap.Way.Held.Length], before);
        Table.Pencil(step, gap.Slot.Begin, gap.Slot.Start, gap.Slot.End);
        if (Shop.Traits.WantsIdleTime && waitsForEntry && Bench.IdleTime.GainsByWaiting(step))
            Table.SetNotBefore(step, gap.Slot.Begin);
        return Bench.Drag(step) || isRebuilding;
    }
}
