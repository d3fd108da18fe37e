using System.Runtime.CompilerServices;
using Millwright.Search.Graph;
using Millwright.Search.Teamwork;

namespace Millwright.Search.Stages;

/// <summary>
/// Aims at a makespan below the best, and lets one order after another rebook its cheapest slots while overbooking gets dearer.
/// The prices tell every order where machines are scarce, so orders overtake each other in ways that no ordering decodes to.
/// </summary>
internal sealed class LineBooking(Line line, Worker worker)
{
    // In steps of the rent. Below one step the bookings swing widely, which shakes off the first guess.
    private const double FirstSurcharge = 0.35;
    private const double LastSurcharge = 25;

    // More rounds gain less than a fresh start does.
    private const int MostRounds = 2000;
    private const int AnnealingMovesPerOperation = 4000;
    private const double AnnealingHeat = 0.3;

    // Looking along the whole plan costs some times as much as looking nearby.
    private const double FarRebookings = 0.2;
    private const int MostOperations = 6000;

    private readonly Rng rng = worker.Rng;
    private readonly StageAnnealer annealer = new(line, worker);
    private readonly LayoutDesk desk = new(line.Shop, worker);
    private readonly BookedPlan plan = new(line);
    private readonly Layout layout = new(line.Shop.OperationCount);
    private readonly int[] turns = [.. Enumerable.Range(0, line.Orders)];

    /// <summary>Single machines leave too little room to get from one plan to another by overbooking.</summary>
    public static bool Suits(Line line) =>
        line.Shop.Calendars.AllOpen && 2 * line.Machines.Length >= 3 * line.Stages && line.Shop.OperationCount <= MostOperations;

    /// <summary>Books and anneals one plan after another, until the given share of the run is over.</summary>
    public void Run(double until)
    {
        // The aim is a share of the way from the bound to the best plan, which at first is still far too long.
        for (var aim = 0.35; worker.Progress < until; aim = 0.55 + (0.45 * rng.Fraction()))
        {
            worker.CatchUp();
            var table = new SlotTable(line, desk.Goal + (int)(aim * (worker.Best.Makespan - desk.Goal)));
            var makespan = Settle(table, until - (0.2 * (until - worker.Progress)));
            desk.HandIn(layout, line.Shop.Goal.AtMakespan(makespan));
            if (worker.Progress < until)
                annealer.Anneal(layout, (long)AnnealingMovesPerOperation * line.Shop.OperationCount, until, AnnealingHeat);
        }
    }

    /// <summary>Fills the layout with the shortest plan on the way, and returns its makespan.</summary>
    private int Settle(SlotTable table, double until)
    {
        var (book, begin, best) = (SlotBook.For(table), worker.Progress, int.MaxValue);
        var near = 1 + (int)(0.3 * table.TypicalRun);
        for (var (round, share) = (0, 0.0); share < 1 && best > desk.Goal; round++)
        {
            book.Reprice((int)(SlotBook.RentStep * FirstSurcharge * Math.Pow(LastSurcharge / FirstSurcharge, share)));
            Rebook(book, isFirst: round == 0, near, table.Horizon);
            worker.Tick(4 * line.Orders);
            share = worker.Progress >= until ? 1 : Math.Max((worker.Progress - begin) / (until - begin), (double)round / MostRounds);
            if (share > 0.4 && plan.Time(book.Starts) is var makespan && makespan < best)
            {
                best = makespan;
                plan.Fill(layout);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rebook(SlotBook book, bool isFirst, int near, int far)
    {
        rng.Shuffle(turns);
        foreach (var order in turns)
        {
            if (!isFirst)
                book.Cancel(order);
            book.Book(order, isFirst || rng.Chance(FarRebookings) ? far : near, rng);
        }
    }
}
