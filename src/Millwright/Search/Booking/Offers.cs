using Millwright.Compiled;
using Millwright.Search.Timing;

namespace Millwright.Search.Booking;

/// <summary>What each operation of a shop could book, with time cut into slots that reach somewhat past a given plan.</summary>
internal sealed class Offers
{
    private const int SlotsPerRun = 8;
    private const int MostSlots = 2000;
    private const int MostCrews = 12;

    private readonly Offer[][] offers;

    public Offers(Timetable table, Plan plan, Rng rng)
    {
        var (shop, end) = (table.Shop, EndOf(table.Shop, plan));
        Slot = (long)Math.Ceiling(Math.Max(shop.Traits.TypicalRun / SlotsPerRun, end / MostSlots));
        Horizon = Slots(end) + 1;
        var (changeovers, calendars) = (UsualChangeovers(shop, plan), new Dictionary<int, OpenSlots>());
        offers = new Offer[shop.OperationCount][];
        for (var step = 0; step < offers.Length; step++)
        {
            var all = new List<Offer>();
            foreach (var way in shop.Steps[step].Ways)
            {
                foreach (var held in Crews(way, rng))
                {
                    var calendar = table.Calendars.Of(held);
                    if (!calendars.TryGetValue(calendar, out var open))
                        calendars[calendar] = open = new OpenSlots(new Hours(table.Calendars[calendar], plan.Intervals), Slot, Horizon);
                    var from = Math.Max(shop.Steps[step].Release, shop.Steps[step].FedAt);
                    foreach (var resource in held)
                        from = Math.Max(from, shop.Stations[resource].FreeFrom);
                    all.Add(new Offer(way, held, open, Slots(from)) { Length = LengthOf(way, way.Setup + changeovers[way.Machine]) });
                }
            }

            offers[step] = [.. all];
        }
    }

    /// <summary>The length of a slot.</summary>
    public long Slot { get; }

    public int Horizon { get; }

    public Offer[] this[int step] => offers[step];

    /// <summary>Whether a typical run would still take a few slots.</summary>
    public static bool AreFineEnough(Shop shop, Plan plan) => EndOf(shop, plan) / MostSlots <= Math.Max(1, shop.Traits.TypicalRun / 3);

    public int Slots(double time) => (int)Math.Min(Math.Round(time / Slot), 4 * MostSlots);

    /// <summary>Takes a step's setup in some way to be what it has just been.</summary>
    public void Learn(int step, Way way, long setup)
    {
        foreach (var offer in offers[step])
        {
            if (offer.Way == way)
                offer.Length = LengthOf(way, setup);
        }
    }

    /// <summary>The mean changeover on each machine in a plan.</summary>
    public static double[] UsualChangeovers(Shop shop, Plan plan)
    {
        var (sums, counts) = (new double[shop.Stations.Length], new int[shop.Stations.Length]);
        var longest = Array.ConvertAll(shop.Stations, station => station.Changeovers.Sum(table => table.Longest));
        foreach (var entry in plan.Entries)
        {
            // A setup that pauses says nothing of its length.
            var (machine, changeover) = (entry.Way.Machine, entry.Start - entry.Begin - entry.Way.Setup);
            if (changeover <= longest[machine])
                (sums[machine], counts[machine]) = (sums[machine] + changeover, counts[machine] + 1);
        }

        for (var machine = 0; machine < sums.Length; machine++)
            sums[machine] /= Math.Max(1, counts[machine]);
        return sums;
    }

    private static double EndOf(Shop shop, Plan plan) =>
        1.2 * Math.Max(plan.Makespan, shop.Orders.Max(order => order.EarlinessWeight > 0 ? order.Due : 0));

    private static List<int[]> Crews(Way way, Rng rng)
    {
        List<int[]> crews = [[way.Machine]];
        foreach (var group in way.Needs)
        {
            var longer = new List<int[]>();
            foreach (var crew in crews)
            {
                foreach (var member in group)
                {
                    if (Array.IndexOf(crew, member) < 0)
                        longer.Add([.. crew, member]);
                }
            }

            while (longer.Count > MostCrews)
                longer.RemoveAt(rng.Below(longer.Count));
            crews = longer;
        }

        return crews.Count > 0 ? crews : [way.Held];
    }

    // A little more often up than down, since overrunning a shift costs more than a gap.
    private int LengthOf(Way way, double setup) => Math.Max(1, Slots(setup + way.Run + (0.1 * Slot)));
}
