using Millwright.Compiled;

namespace Millwright.Search.Bounds;

/// <summary>
/// A shop whose resources are looked at only in the last instant of each slot. Every rounding is in the plan's favour, so any
/// real plan is also a plan of this shop. The slot at the horizon stands for all later time, and has no rent.
/// </summary>
internal sealed class SlottedShop
{
    // Each operation loses half a slot of its length, so coarser slots prove next to nothing, and finer ones little more.
    private const double FewestSlotsPerRun = 2;
    private const double MostSlotsPerRun = 40;

    // Orders that the rents drive out must be able to end later than in the known plan.
    private const double HorizonFactor = 1.15;

    private readonly Shop shop;
    private readonly LeastWork least;
    private readonly Dictionary<IReadOnlyList<int>, int> rows = [];
    private readonly Dictionary<(int Calendar, long Work), int[]> begins = [];
    private readonly List<double[]> room = [];

    private SlottedShop(Shop shop, Reach reach, int[][] likeMachines, long slot, int horizon)
    {
        this.shop = shop;
        least = reach.Least;
        Slot = slot;
        Horizon = horizon;
        Ways = new SlottedWay[shop.OperationCount][];
        foreach (var step in shop.Flow)
        {
            var ways = least.Counts(step) ? least.WaysOf(step) : [];
            Ways[step] = [.. ways.Where(way => likeMachines[way.Machine][0] == way.Machine)
                .Select(way => Describe(step, way, likeMachines[way.Machine], reach.Heads[step]))];
        }
    }

    /// <summary>The length of a slot.</summary>
    public long Slot { get; }

    /// <summary>In slots.</summary>
    public int Horizon { get; }

    /// <summary>By operation. Of the lots of an order, the first stands for the one that ends last, and the others have none.</summary>
    public SlottedWay[][] Ways { get; }

    /// <summary>By row and slot, how much may be held. A row is a resource, or some that can stand in for each other.</summary>
    public IReadOnlyList<double[]> Room => room;

    /// <summary>Null where the slots would be too coarse.</summary>
    public static SlottedShop? Of(Shop shop, Reach reach, long makespan, long cells)
    {
        var likeMachines = LikeMachines(shop, reach.Least);
        var ways = shop.Flow.Where(reach.Least.Counts).Sum(step => reach.Least.WaysOf(step)
            .Where(way => likeMachines[way.Machine][0] == way.Machine).Sum(way => (long)way.Held.Length));
        var span = HorizonFactor * makespan;
        var slot = Math.Ceiling(Math.Max(shop.Traits.TypicalRun / MostSlotsPerRun, span * ways / cells));
        return slot > Math.Max(1, shop.Traits.TypicalRun / FewestSlotsPerRun)
            ? null
            : new SlottedShop(shop, reach, likeMachines, (long)slot, 1 + (int)(span / slot));
    }

    public double[][] NewRows() => [.. room.Select(_ => new double[Horizon + 1])];

    // Machines that do the same work in the same hours are one row, or the orders would flock from one to the other for ever.
    private static int[][] LikeMachines(Shop shop, LeastWork least)
    {
        var traits = shop.Stations.Select((station, number) => new List<object>
        {
            shop.Calendars.Of(number),
            station.IsPool || station.OvenRoom is not null ? number : -1,
        }).ToArray();
        foreach (var step in shop.Flow)
        {
            foreach (var way in least.WaysOf(step))
            {
                var needs = Frozen.List(way.Needs.Select(group => Frozen.List(group)));
                traits[way.Machine].Add((step, LeastHeld(least, step, way), needs, Frozen.List(way.Phases), Frozen.List(way.Amounts)));
            }
        }

        var likeMachines = new int[traits.Length][];
        foreach (var group in Enumerable.Range(0, traits.Length).GroupBy(number => Frozen.List(traits[number])))
        {
            int[] members = [.. group];
            Array.ForEach(members, member => likeMachines[member] = members);
        }

        return likeMachines;
    }

    // The working time before its end in which the order has arrived, and all that the run needs is held.
    private static long LeastHeld(LeastWork least, int step, Way way) =>
        way.Anticipatory || least.IsInOven(step, way) || way.Phases.Contains(Phase.Run) ? way.Run : way.Run + least.SetupOf(step, way);

    private SlottedWay Describe(int step, Way way, int[] machines, long head)
    {
        var work = LeastHeld(least, step, way);
        var calendar = shop.Calendars.Of(way.Machine);
        var earliestEnd = work == 0 ? head : shop.Calendars[calendar].Finish(head, work);
        return new SlottedWay((int)Math.Min(Horizon, earliestEnd / Slot), BeginsOf(calendar, work), [.. HoldsOf(step, way, machines)]);
    }

    private IEnumerable<Hold> HoldsOf(int step, Way way, int[] machines)
    {
        double AmountOf(int place) => way.HasPlantRules ? way.Amounts[place] / (double)shop.WayMaker.Scales.Pools.Factor : 1;

        // A load holds its other needs once for all its members, so no member answers for them.
        if (least.IsInOven(step, way))
        {
            yield return new Hold(RowOf(machines), (double)way.Size / Math.Max(1, shop.Stations[way.Machine].OvenRoom!.Value));
            yield break;
        }

        yield return new Hold(RowOf(machines), AmountOf(0));
        foreach (var (index, group) in way.Needs.Index())
        {
            if (way.PhaseOf(index + 1) != Phase.Setup)
                yield return new Hold(RowOf([.. group.Order()]), AmountOf(index + 1));
        }
    }

    private int RowOf(int[] resources)
    {
        var key = Frozen.List(resources);
        if (rows.TryAdd(key, rows.Count))
            room.Add([.. Enumerable.Range(1, Horizon).Select(slots => resources.Sum(resource => RoomAt(resource, (slots * Slot) - 1)))]);
        return rows[key];
    }

    private double RoomAt(int resource, long instant) => shop.Stations[resource] is { IsPool: true, Capacity: { } capacity }
        ? capacity.At(instant, out _) / (double)shop.WayMaker.Scales.Pools.Factor
        : 1;

    private int[] BeginsOf(int calendar, long work)
    {
        if (begins.TryGetValue((calendar, work), out var known))
            return known;
        var slots = new int[Horizon + 1];
        for (var slot = 0; slot < Horizon; slot++)
        {
            var latestEnd = ((slot + 1) * Slot) - 1;
            slots[slot] = (int)(Math.Max(0, work == 0 ? latestEnd : shop.Calendars[calendar].Rewind(latestEnd, work)) / Slot);
        }

        slots[Horizon] = Horizon;
        return begins[(calendar, work)] = slots;
    }
}

/// <summary>One way to do an operation, in slots.</summary>
/// <param name="FirstEnd">The first slot in which it can end.</param>
/// <param name="Begins">By the slot in which it ends, the last in which it can have begun.</param>
/// <param name="Holds">What it holds from the slot of its begin until that of its end.</param>
internal sealed record SlottedWay(int FirstEnd, int[] Begins, Hold[] Holds);

internal readonly record struct Hold(int Row, double Amount);
