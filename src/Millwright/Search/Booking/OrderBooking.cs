using Millwright.Compiled;
using Millwright.Search.Annealing;
using Millwright.Search.Teamwork;
using Millwright.Search.Timing;

namespace Millwright.Search.Booking;

/// <summary>
/// Lets one order after another rebook its cheapest route while overbooking gets dearer, and anneals the plan that this gives.
/// The prices settle which order gets a scarce hour, which moves of a few orders at a time find out only slowly.
/// </summary>
internal sealed class OrderBooking(Shop shop, Worker worker)
{
    public const RuleSet Takes = RuleSet.Routing | RuleSet.SettingUp | RuleSet.Needs | RuleSet.WorkingTime | RuleSet.PeriodicStops
        | RuleSet.EarlierStops | RuleSet.Budget | RuleSet.Scenarios | RuleSet.History | RuleSet.FedByHistory
        | RuleSet.CompletionMeasures | RuleSet.WaitingMeasures | RuleSet.OtherMeasures;

    // Per slot, in slots of the measure that weighs most.
    private const double FirstSurcharge = 0.4;
    private const double LastSurcharge = 14;
    private const double FirstRentStep = 0.45;
    private const double LastRentStep = 0.25;

    // Going on from the best plan skips the share of the rounds in which overbooking is so cheap that nothing would be left of it.
    private const double SkippedWhenWarm = 0.27;
    private const int ColdRounds = 900;
    private const int WarmRounds = 300;

    private const int AnnealingMovesPerOperation = 500;
    private const double AnnealingHeat = 0.05;

    private readonly Rng rng = worker.Rng;
    private readonly Timetable table = new(shop);
    private readonly Plan plan = new(shop);
    private readonly Annealer annealer = new(shop, worker);
    private readonly int[] turns = [.. Enumerable.Range(0, shop.Orders.Length)];

    /// <summary>Whether bookings can say all that matters in a shop with the given first plan, and its size pays for them.</summary>
    public static bool Suits(Shop shop, Plan first)
    {
        Measure[] ofOrders =
            [Measure.Tardiness, Measure.LateJobs, Measure.Earliness, Measure.FlowTime, Measure.QueueTime, Measure.HoldingCost];
        var hasOnlyOrders = shop.Rules.AreWithin(Takes) && shop.Traits is { HasPrecedences: true, HasBudget: false };
        if (!hasOnlyOrders || !ofOrders.Any(shop.Goal.Counts) || shop.OperationCount is < 50 or > 12_000 || shop.Stations.Length > 10_000)
            return false;
        var crews = shop.Steps.SelectMany(step => step.Ways).Sum(way => way.Needs.Aggregate(1.0, (count, group) => count * group.Length));

        // Bookings do not see that like work saves changeovers.
        var changeovers = Offers.UsualChangeovers(shop, first).Sum() / shop.Traits.Machines;
        return crews <= 100_000 && shop.Orders.All(order => order.Route.Length <= 200) && changeovers <= shop.Traits.TypicalRun / 2
            && Offers.AreFineEnough(shop, first);
    }

    /// <summary>Books and anneals one plan after another, and ends on the best, until the given share of the run is over.</summary>
    public void Run(double until)
    {
        var (isWarm, took) = (worker.Team.IsWarm, 0.0);
        if (isWarm)
        {
            annealer.Run(0.1 * until);
        }
        else if (worker.Team.Limits is { IsCounted: false, Seconds: > 5 })
        {
            // Somebody may be watching a long run, or stop it early.
            annealer.Rebuild();
            Improve(0.1 * until, fromBest: false, effort: 0.08);
        }

        for (var turn = worker.Index; worker.Progress + took < 0.85 * until; turn++)
        {
            var begin = worker.Progress;
            if (!Improve(until, fromBest: isWarm && turn % 2 == 0, effort: 1))
                break;
            (isWarm, took) = (true, worker.Progress - begin);
        }

        annealer.Run(until, isWarm);
    }

    private bool Improve(double until, bool fromBest, double effort)
    {
        worker.CatchUp();
        var rounds = effort * (fromBest ? WarmRounds : ColdRounds);
        if (worker.Progress >= until || !Settle(rounds, until - (0.45 * (until - worker.Progress)), fromBest))
            return false;
        if (worker.Progress < until)
            annealer.Round(plan, effort * AnnealingMovesPerOperation * shop.OperationCount, until, AnnealingHeat);
        return true;
    }

    /// <summary>Fills the plan from settled bookings. False if some order fits nowhere.</summary>
    private bool Settle(double rounds, double until, bool fromBest)
    {
        var (offers, begin) = (new Offers(table, worker.Best, rng), worker.Progress);
        var (book, near) = (new OrderBook(shop, offers), offers.Slots(shop.Traits.TypicalRun));
        var booked = new BookedShop(table, offers, book.Bookings);
        worker.Best.Intervals.CopyTo(plan.Intervals, 0);
        var from = fromBest ? SkippedWhenWarm : 0;
        if (fromBest)
        {
            table.Load(worker.Best);
            Array.ForEach(shop.Orders, order => book.Adopt(order, table));
        }

        for (var (round, share) = (0, 0.0); share < 1; round++)
        {
            int Between(double first, double last) => (int)(OrderBook.Unit * first * Math.Pow(last / first, from + ((1 - from) * share)));
            book.Prices.Reprice(Between(FirstRentStep, LastRentStep), Between(FirstSurcharge, LastSurcharge));
            rng.Shuffle(turns);
            foreach (var order in turns)
            {
                // Most rebookings are small shifts, and looking nearby is quick.
                var reach = rng.Chance(0.65) ? near : rng.Chance(0.9) ? 10 * near : offers.Horizon;
                if (!book.Rebook(shop.Orders[order], reach, rng))
                    return false;
            }

            book.Finish = book.Bookings.Max(booking => booking.End) - near;
            worker.Tick(shop.OperationCount);
            share = worker.Progress >= until ? 1 : Math.Max((worker.Progress - begin) / (until - begin), round / rounds);
            if (share >= 1 || (share > 0.5 && round % 3 == 0))
                booked.Load(plan);
        }

        booked.Displace(plan);
        return true;
    }
}
