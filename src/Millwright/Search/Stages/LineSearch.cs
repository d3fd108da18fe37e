using Millwright.Search.Teamwork;
using Millwright.Search.Timing;

namespace Millwright.Search.Stages;

/// <summary>One thread's beam searches on a line with a holding budget, each wider than the last.</summary>
internal sealed class LineSearch(Line line, Worker worker)
{
    private const int MostStates = 2_000_000;
    private const int MostFailures = 16;
    private const double Growth = 1.3;

    /// <summary>Whether the line has a budget, and every operation fits between any two periodic stops.</summary>
    public static bool Suits(Line line)
    {
        var shop = line.Shop;
        return shop.Traits.HasBudget
            && shop.Traits.Horizon < 1 << 26
                && shop.Steps.All(step => step.Release == shop.Orders[step.Order].Release && step.Ways.All(way =>
                !(way.Anticipatory && way.Setup > 0)
                && (shop.Stations[way.Machine].Periodic is not { } stop
                    || (way.Setup + way.Run <= stop.MinInterval - stop.Duration && 2 * stop.Duration <= stop.MinInterval))));
    }

    /// <summary>Searches until the given share of the run is over.</summary>
    public void Run(double until)
    {
        worker.CatchUp();
        var (table, plan) = (new Timetable(line.Shop), new Plan(line.Shop));
        worker.Best.Intervals.CopyTo(plan.Intervals, 0);
        Stagger(plan.Intervals);
        var beam = new LineBeam(line, new LineFitter(line, plan.Intervals), worker);
        for (var (width, failures) = (1.0, 0); width * line.Orders < MostStates && failures++ < MostFailures; width *= Growth)
        {
            var (began, leeway) = (worker.Progress, 4 + (4 * worker.Rng.Fraction()));
            if (!beam.Build((int)width, leeway, plan))
                return;
            table.Load(plan);
            if (table.Ledger.Score.Beats(worker.Best.Score))
            {
                table.Save(worker.Best);
                failures = 0;
            }

            if (worker.Progress + (Growth * (worker.Progress - began)) > until)
                return;
        }
    }

    // Stops that all fall together would bring the whole line to a wait. These come one machine after another, and
    // travel down the line with the work.
    private void Stagger(long[] intervals)
    {
        for (var stage = 0; stage < line.Stages; stage++)
        {
            foreach (var (turn, station) in line.Machines[line.FirstOf[stage]..line.FirstOf[stage + 1]].Index())
            {
                var sooner = (long)(line.Shop.Traits.TypicalRun * ((0.5 * turn) + (0.15 * (line.Stages - 1 - stage))));
                if (line.Shop.Stations[station].Periodic is { } stop)
                    intervals[station] = Math.Max(stop.MinInterval, intervals[station] - sooner);
            }
        }
    }
}
