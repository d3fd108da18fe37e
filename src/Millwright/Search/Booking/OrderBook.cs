using System.Numerics;
using System.Runtime.CompilerServices;
using Millwright.Compiled;
using Millwright.Search.Timing;

namespace Millwright.Search.Booking;

/// <summary>
/// The slots that a shop's orders have booked. An order books what costs it least, in prices and in the objective. The parts of
/// an assembly are made side by side. On any other route that branches, the steps follow one another.
/// </summary>
internal sealed class OrderBook
{
    /// <summary>What a slot of time costs in the measure that weighs most.</summary>
    public const int Unit = 64;

    private const float Never = 1e30f;
    private const float ForbiddenPause = 200 * Unit;

    // For each slot by which a deadline or a pin is missed.
    private const float HardLimit = 200 * Unit;

    private readonly Shop shop;
    private readonly Offers offers;
    private readonly float[] ready;

    // By step, the places on its route of the steps that it waits for.
    private readonly int[][] feeders;

    // By place on the route and slot: the least cost of ending there, the offer that has it, and where it ends if the next begins there.
    private readonly float[][] costs;
    private readonly int[][] choices;
    private readonly int[][] fedAt;

    public OrderBook(Shop shop, Offers offers)
    {
        var (places, slots) = (shop.Orders.Max(order => order.Route.Length), offers.Horizon + Vector<int>.Count);
        T[][] Rows<T>() => [.. Enumerable.Range(0, places).Select(_ => new T[slots])];
        (this.shop, this.offers, ready, costs, choices, fedAt) = (shop, offers, new float[slots], Rows<float>(), Rows<int>(), Rows<int>());
        (Prices, Bookings) = (new PriceList(shop.Stations.Length, offers.Horizon), new Booked[shop.OperationCount]);
        feeders = Feeders.In(shop);
    }

    public PriceList Prices { get; }

    /// <summary>By step.</summary>
    public Booked[] Bookings { get; }

    /// <summary>Ending after this slot is charged as makespan.</summary>
    public int Finish { get; set; } = int.MaxValue;

    /// <summary>Ending more than so many slots after a due date is charged as the longest tardiness.</summary>
    public long Grace { get; set; }

    /// <summary>Books an order where a timetable has it, unless that rounds to past the horizon.</summary>
    public void Adopt(Order order, Timetable table)
    {
        foreach (var step in order.Route)
        {
            var way = table.Arrangement.Ways[step];
            offers.Learn(step, way, table.Times[step].Setup);
            var offer = Array.Find(offers[step], offer => offer.Way == way && table.Lanes.Held(step).SequenceEqual(offer.Held))
                ?? Array.Find(offers[step], offer => offer.Way == way)!;
            var at = offer.Open.Before[offers.Slots(table.Times[step].Begin)];
            if (at + offer.Length > offer.Open.Slots.Length)
            {
                Bookings[order.Route[0]] = default;
                return;
            }

            Bookings[step] = new Booked(offer, offer.Open.Slots[at], offer.Open.Slots[at + offer.Length - 1] + 1);
        }

        Count(order.Route, 1);
    }

    /// <summary>Books an order anew, at most so many slots outside its last booking. False if it has none and fits nowhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Rebook(Order order, int reach, Rng rng)
    {
        var (route, first, last, isBooked) = (order.Route, 0, offers.Horizon, Bookings[order.Route[0]].Offer is not null);
        if (isBooked)
        {
            Count(route, -1);
            first = last;
            foreach (var step in route)
                first = Math.Min(first, Math.Max(0, Bookings[step].Begin - reach));
            last = Math.Clamp(Bookings[route[^1]].End + reach, first, last);
        }

        Price(route, route.Length - 1, first, last, rng);
        if (BestEnd(order, first, last) is >= 0 and var end)
            Book(route, route.Length - 1, end, first, last, rng);
        else if (isBooked)
            Count(route, 1);
        return Bookings[route[0]].Offer is not null;
    }

    /// <summary>Charges for each slot before and after the one at which another order hands over.</summary>
    private static void Tie(float[] cost, int first, int last, int to, float before, float after)
    {
        for (var slot = first; slot <= last; slot++)
            cost[slot] += slot < to ? before * (to - slot) : after * (slot - to);
    }

    private float Rate(Measure measure) => (float)(Unit * shop.Goal.Weight(measure) / shop.Traits.Slope);

    private float WaitingRate(int step) => Rate(Measure.QueueTime) + (Rate(Measure.HoldingCost) * (float)shop.Steps[step].HoldingCost);

    /// <summary>The least time from the end of one step to the begin of the next. With an overlap it is below 0.</summary>
    private long Distance(int step, int next)
    {
        var (way, nextWay) = (shop.Steps[step].Ways[0], shop.Steps[next].Ways[0]);
        return shop.Steps[step].Lag - Math.Min(way.Run - way.HandOver, nextWay.Run);
    }

    /// <summary>Finds the least cost of ending a step at each slot, with all that it waits for.</summary>
    private void Price(int[] route, int place, int first, int last, Rng rng)
    {
        foreach (var feeder in feeders[route[place]])
            Price(route, feeder, first, last, rng);
        Wait(route, place, first, last);
        Quote(route[place], place, first, last, rng);
    }

    private void Book(int[] route, int place, int end, int first, int last, Rng rng)
    {
        var step = route[place];
        var offer = offers[step][choices[place][end]];
        var begin = offer.Open.Slots[offer.Open.Before[end] - offer.Length];
        Bookings[step] = new Booked(offer, begin, end);
        Count([step], 1);
        foreach (var feeder in feeders[step])
        {
            // Parts that were priced together would all take the same cheap slots, so each is priced again once the last has booked.
            if (feeder != feeders[step][0])
            {
                Price(route, feeder, first, last, rng);
                Feed(route, feeder, place, first, last);
            }

            Book(route, feeder, fedAt[feeder][begin], first, last, rng);
        }
    }

    /// <summary>Adds the least cost of a feeder's being done to that of being ready at each slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Feed(int[] route, int feeder, int place, int first, int last)
    {
        var (before, fed, cost) = (costs[feeder], fedAt[feeder], ready);
        var rate = WaitingRate(route[place]) / feeders[route[place]].Length;
        var lag = offers.Slots(Distance(route[feeder], route[place]));
        var (least, end) = (Never, 0);
        for (var slot = first; slot <= last; slot++)
        {
            least += rate;
            if (slot - lag >= first && slot - lag <= last && before.At(slot - lag) <= least)
                (least, end) = (before.At(slot - lag), slot - lag);
            cost.At(slot) += least;
            fed.At(slot) = end;
        }
    }

    /// <summary>Finds the least cost of being ready for a step at each slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Wait(int[] route, int place, int first, int last)
    {
        var (own, cost) = (feeders[route[place]], ready);
        ref readonly var spec = ref shop.Steps[route[place]];
        cost.AsSpan(first..(last + 1)).Clear();
        foreach (var feeder in own)
            Feed(route, feeder, place, first, last);

        // What fed it in history has been waiting since then.
        if (own.Length == 0 && spec.Waits && spec.Predecessors.Length == 0)
            Tie(cost, first, last, to: 0, before: 0, after: WaitingRate(route[place]));

        var setup = offers[route[place]][0].Length - offers.Slots(spec.Ways[0].Run);
        if (spec.FixedStart != Step.NotFixed)
            Tie(cost, first, last, offers.Slots(spec.FixedStart) - setup, before: HardLimit, after: HardLimit);
        if (shop.Anchors?.Holds(route[place]) == true)
        {
            var pull = (float)(Unit * shop.Anchors.Weight / shop.Traits.Slope);
            Tie(cost, first, last, offers.Slots(shop.Anchors.StartOf(route[place])) - setup, before: pull, after: pull);
        }

        foreach (var feeder in spec.Predecessors)
        {
            if (shop.Steps[feeder].Order != spec.Order && Bookings[feeder].Offer is not null)
                Tie(cost, first, last, Bookings[feeder].End, before: Unit + Prices.Surcharge, after: WaitingRate(route[place]));
        }
    }

    /// <summary>Finds the least cost of ending a step at each slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Quote(int step, int place, int first, int last, Rng rng)
    {
        var (all, cost, choice, sums, before) = (offers[step], costs[place], choices[place], Prices.Sums, ready);
        ref readonly var spec = ref shop.Steps[step];
        cost.AsSpan(first..(last + 1)).Fill(Never);
        for (int count = 0, number = rng.Below(all.Length); count < all.Length; count++, number = number + 1 < all.Length ? number + 1 : 0)
        {
            var (held, open, length) = (all[number].Held, all[number].Open, all[number].Length);
            var charge = new Vector<float>(all[number].Charge);
            for (int at = open.Before[Math.Clamp(all[number].From, first, last)], limit = open.Before[last] - length; at <= limit;)
            {
                // One begin in each lane, for as long as neither it nor its end comes to a break.
                var (begin, end) = (open.Slots.At(at), open.Slots.At(at + length - 1) + 1);
                var lanes = Branchless.Min(Branchless.Min(Vector<int>.Count, limit + 1 - at),
                    Branchless.Min(open.Unbroken.At(at), open.Unbroken.At(at + length - 1)));
                var price = Vector<int>.Zero;
                foreach (var resource in held)
                    price += Vector.LoadUnsafe(ref sums[resource].At(end)) - Vector.LoadUnsafe(ref sums[resource].At(begin));
                var total = Vector.LoadUnsafe(ref before.At(begin)) + Vector.ConvertToSingle(price) + charge;
                if (spec.Pauses == Pauses.Never && end - begin > length)
                    total += new Vector<float>(ForbiddenPause);
                var least = Vector.LoadUnsafe(ref cost.At(end));
                var wins = Vector.LessThan(total, least) & Vector.LessThan(Vector<int>.Indices, new Vector<int>(lanes));
                Vector.ConditionalSelect(wins, total, least).StoreUnsafe(ref cost.At(end));
                Vector.ConditionalSelect(wins, new(number), Vector.LoadUnsafe(ref choice.At(end))).StoreUnsafe(ref choice.At(end));
                at += lanes;
            }
        }

        // A slot to spare, for the rounding.
        if (spec.Deadline < Calendar.Far)
            Tie(cost, first, last, offers.Slots(spec.Deadline) - 1, before: 0, after: HardLimit);
        foreach (var successor in spec.Successors)
        {
            if (shop.Steps[successor].Order != spec.Order && Bookings[successor].Offer is not null)
                Tie(cost, first, last, Bookings[successor].Begin, before: WaitingRate(successor), after: Unit + Prices.Surcharge);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestEnd(Order order, int first, int last)
    {
        var (cost, weight) = (costs[order.Route.Length - 1], (float)order.Weight);
        var due = Math.Min((float)order.Due / offers.Slot, offers.Horizon);
        var (early, tardy) = (Rate(Measure.Earliness) * (float)order.EarlinessWeight, Rate(Measure.Tardiness) * weight);
        var (late, flow, span) = (Rate(Measure.LateJobs) * weight / offers.Slot, Rate(Measure.FlowTime) * weight, Rate(Measure.Makespan));
        var longest = Rate(Measure.MaxTardiness);
        var (best, least) = (-1, Never / 2);
        for (var end = first; end <= last; end++)
        {
            var total = cost[end] + (end > due ? late + (tardy * (end - due)) : early * (due - end)) + (flow * end)
                + (end > Finish ? span * (end - Finish) : 0) + (longest * Math.Max(0, end - due - Grace));
            if (total < least)
                (best, least) = (end, total);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(ReadOnlySpan<int> route, int change)
    {
        foreach (var step in route)
        {
            var (offer, begin, end) = Bookings[step];
            foreach (var resource in offer.Held)
                Prices.Count(resource, begin, end, change);
        }
    }
}
