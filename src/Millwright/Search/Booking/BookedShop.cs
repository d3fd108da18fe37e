using Millwright.Compiled;
using Millwright.Search.Timing;

namespace Millwright.Search.Booking;

/// <summary>Turns bookings, which are rounded and may clash, into a plan with exact times.</summary>
internal sealed class BookedShop(Timetable table, Offers offers, Booked[] bookings)
{
    // A step that is held back may still begin this many slots early, to make up for rounding.
    private const int Leeway = 2;

    // Operations with the same middle keep room between their keys for those that must follow them.
    private const int KeyRoom = 20;

    private readonly Shop shop = table.Shop;
    private readonly long[] keys = new long[bookings.Length];
    private readonly int[] steps = new int[bookings.Length];
    private readonly long[] ends = new long[bookings.Length];
    private readonly bool[] isDisplaced = new bool[bookings.Length];

    /// <summary>Loads the table with the operations in their booked order, and tells the offers what setups that gives.</summary>
    public void Load(Plan plan)
    {
        foreach (var step in shop.Flow)
        {
            (keys[step], steps[step]) = (((2L * bookings[step].Begin) + bookings[step].Offer.Length) << KeyRoom, step);
            foreach (var feeder in shop.Steps[step].Predecessors)
                keys[step] = Math.Max(keys[step], keys[feeder] + 1);
        }

        Array.Sort(keys, steps);
        Array.Clear(isDisplaced);
        Fill(plan);
        table.Load(plan);
        foreach (var step in shop.Flow)
            offers.Learn(step, bookings[step].Offer.Way, table.Times[step].Setup);
    }

    /// <summary>
    /// Moves the rest of each order that misses its slots by far to the end of the loaded plan. Left where it is, an operation that
    /// just overruns a shift would hold up the whole shop until the next.
    /// </summary>
    public void Displace(Plan plan)
    {
        var (free, last) = (Array.ConvertAll(shop.Stations, station => station.FreeFrom), new int[shop.Stations.Length]);
        Array.Fill(last, table.Lanes.None);
        foreach (var step in steps)
        {
            var (spec, (way, held, _, _)) = (shop.Steps[step], bookings[step].Offer);
            var begin = Math.Max(Math.Max(spec.Release, spec.FedAt), NotBefore(step));
            foreach (var feeder in spec.Predecessors)
            {
                begin = Math.Max(begin, ends[feeder] + shop.Steps[feeder].Lag);
                isDisplaced[step] |= isDisplaced[feeder];
            }

            foreach (var resource in held)
                begin = Math.Max(begin, free[resource]);
            var setup = table.Changeovers.Setup(step, way, held, last[way.Machine]);
            var probe = new Probe(spec.Pauses, way.Anticipatory);
            probe.WaitUntil(begin);
            ends[step] = probe.Earliest(table.Hours(table.Calendars.Of(held)), setup, way.Run).End;
            if (isDisplaced[step] |= ends[step] > (bookings[step].End * offers.Slot) + (shop.Traits.TypicalRun / 2))
                continue;
            last[way.Machine] = step;
            foreach (var resource in held)
                free[resource] = ends[step];
        }

        Fill(plan);
    }

    private long NotBefore(int step) => shop.Traits.WantsIdleTime && (shop.Steps[step].IsLast || !shop.Steps[step].Waits)
        ? Math.Max(0, (bookings[step].Begin - Leeway) * offers.Slot)
        : 0;

    private void Fill(Plan plan)
    {
        plan.Clear();
        foreach (var atEnd in (ReadOnlySpan<bool>)[false, true])
        {
            foreach (var step in steps)
            {
                if (isDisplaced[step] == atEnd)
                    plan.Add(step, bookings[step].Offer.Way, bookings[step].Offer.Held, NotBefore(step));
            }
        }
    }
}
