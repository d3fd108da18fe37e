using Millwright.Compiled;
using Millwright.Search.Starting;
using Millwright.Search.Timing;

namespace Millwright.Search.Booking;

/// <summary>Turns bookings, which are rounded and may clash, into a plan with exact times.</summary>
internal sealed class BookedShop(Timetable table, Offers offers, Booked[] bookings, MaintenanceBook maintenance)
{
    // A step that is held back may still begin this many slots early, to make up for rounding.
    private const int Leeway = 3;

    // Operations with the same middle keep room between their keys for those that must follow them.
    private const int KeyRoom = 20;

    // In typical runs.
    private const double MostOverrun = 0.5;

    // A service that is too short to book is done in any gap, once this share of the limit is used.
    private const double EarlyServiceShare = 0.6;

    private readonly Shop shop = table.Shop;
    private readonly long[] keys = new long[bookings.Length];
    private readonly int[] steps = new int[bookings.Length];

    /// <summary>Loads the table with the operations in their booked order, and tells the offers what setups that gives.</summary>
    public void LearnSetups(Plan plan)
    {
        Sort();
        plan.Clear();
        foreach (var step in steps)
            plan.Add(step, bookings[step].Offer.Way, bookings[step].Offer.Held);
        table.Load(plan);
        foreach (var step in shop.Flow)
            offers.Learn(step, bookings[step].Offer.Way, table.Times[step].Setup);
    }

    /// <summary>
    /// Lays the bookings out in their order. The rest of an order that misses its slots by far goes to the end: left where it is,
    /// an operation that just overruns a shift would hold up the whole shop until the next.
    /// </summary>
    public void Fill(Plan plan)
    {
        Sort();
        var floor = new Floor(shop, table.Calendars, plan.Intervals, EarlyServiceShare);
        var upkeep = new Queue<(int Step, Booked Booking)>(maintenance.Bookings.OrderBy(pair => KeyOf(pair.Booking)));
        var isDisplaced = new bool[bookings.Length];
        foreach (var (key, step) in keys.Zip(steps))
        {
            while (upkeep.TryPeek(out var next) && KeyOf(next.Booking) <= key)
                floor.EnterMaintenance(upkeep.Dequeue().Step, next.Booking.Offer.Way, next.Booking.Offer.Held);
            if (isDisplaced[step] = Array.Exists(shop.Steps[step].Predecessors, feeder => isDisplaced[feeder]))
                continue;
            var quote = Quote(floor, step);
            var overrun = quote.Slot.End - (bookings[step].End * offers.Slot);
            isDisplaced[step] = overrun > MostOverrun * shop.Traits.TypicalRun && !HasHardLimit(step);
            if (isDisplaced[step])
                offers.Pad(step);
            else
                floor.Enter(quote, NotBefore(step));
        }

        foreach (var step in steps.Where(step => isDisplaced[step]))
            floor.Enter(Quote(floor, step), NotBefore(step));
        floor.Close(plan);
    }

    private static long KeyOf(Booked booking) => ((long)booking.Begin + booking.End) << KeyRoom;

    private bool HasHardLimit(int step) => shop.Rules.Has(RuleSet.HardTimes) && Array.Exists(shop.Orders[shop.Steps[step].Order].Route,
        other => shop.Steps[other].Deadline < Calendar.Far || shop.Steps[other].FixedStart != Step.NotFixed);

    private Quote Quote(Floor floor, int step) => floor.Quote(step, bookings[step].Offer.Way, bookings[step].Offer.Held, NotBefore(step));

    private void Sort()
    {
        foreach (var step in shop.Flow)
        {
            keys[step] = KeyOf(bookings[step]);
            steps[step] = step;
            foreach (var feeder in shop.Steps[step].Predecessors)
                keys[step] = Math.Max(keys[step], keys[feeder] + 1);
        }

        Array.Sort(keys, steps);
    }

    private long NotBefore(int step) =>
        shop.Traits.WantsIdleTime && (shop.Steps[step].IsLast || !shop.Steps[step].Waits) && shop.Steps[step].FixedStart == Step.NotFixed
            ? Math.Max(0, (bookings[step].Begin - Leeway) * offers.Slot)
            : 0;
}
