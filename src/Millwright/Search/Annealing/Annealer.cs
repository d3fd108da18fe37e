using Millwright.Compiled;
using Millwright.Search.Teamwork;
using Millwright.Search.Timing;

namespace Millwright.Search.Annealing;

/// <summary>The general search, for any mix of rules: simulated annealing in rounds, each from the team's best plan.</summary>
internal sealed class Annealer(Shop shop, Worker worker)
{
    private const int MovesPerTick = 256;
    private const int EffortPerTick = 40_000;
    private const int TicksPerAdjustment = 16;

    // Each round is this much longer than the last, so that a run that is stopped early has finished a good one.
    private const int Growth = 8;

    // Rebuilding takes the square of the size. An order enters the shop this many times its own work before it is due.
    private const int MostToRebuild = 12_000;
    private static readonly double[] Leads = [3, 100, 6, 1.5];

    private readonly Walker walker = new(shop, worker.Rng, worker.Best, worker.Team.Limits.SelfCheck);
    private readonly double slope = shop.Traits.Slope;
    private double penalty = 4 * shop.Traits.Slope;

    /// <summary>Searches until the given share of the run is over.</summary>
    public void Run(double until) => Run(until, worker.Team.IsWarm);

    /// <summary>The same, where a warm start is worth keeping much of.</summary>
    public void Run(double until, bool isWarm)
    {
        if (!isWarm)
            Rebuild();

        // A small shop gains more from many rounds than from one long one.
        var longest = 400.0 * shop.FirstService * shop.FirstService;
        var (moves, end) = (Math.Min(longest, 50.0 * shop.FirstService), worker.Progress + ((until - worker.Progress) / 20));
        while (worker.Progress < until)
        {
            var began = worker.Progress;
            worker.CatchUp();

            // A plan that is worth keeping is not melted down, and the threads differ in how much they risk.
            Round(worker.Best, moves, end, !isWarm ? 1 : worker.Index % 2 == 0 ? 1 / 6.0 : 1 / 2.5);
            var nextWouldTake = Growth * (worker.Progress - began);
            (moves, end) = (Growth * nextWouldTake < until - worker.Progress ? Math.Min(longest, Growth * moves) : longest, until);
        }
    }

    /// <summary>Builds plans order by order, where waiting costs something.</summary>
    public void Rebuild()
    {
        if (shop.Traits is not { WantsIdleTime: true, HasPrecedences: true, RacesMakespan: false } || shop.OperationCount > MostToRebuild)
            return;
        worker.CatchUp();
        foreach (var lead in Leads.Where((_, at) => at % 2 == worker.Index % 2).TakeWhile(_ => worker.Tick(0)))
        {
            walker.Load(worker.Best);
            walker.Rebuild(lead);
        }
    }

    /// <summary>Cools a plan from a share of the full heat, over so many moves or until the given share of the run is over.</summary>
    public void Round(Plan start, double mostMoves, double until, double heat)
    {
        walker.Load(start);
        var (begin, moves, ticks, full) = (worker.Progress, 0L, 0, FullHeat());
        var (hot, cold) = (heat * full, full / 40);
        for (var share = 0.0; share < 1; share = Math.Max((worker.Progress - begin) / (until - begin), moves / mostMoves))
        {
            if (ticks++ % TicksPerAdjustment == 0 || !worker.Best.Score.IsSound)
                Adjust();
            var allowed = (int)Math.Min(MovesPerTick, worker.Team.Limits.Iterations - worker.Iterations);
            var made = walker.Walk(allowed, EffortPerTick, hot * Math.Pow(cold / hot, share));
            walker.SaveIfBest();
            moves += made;
            if (!worker.Tick(made))
                return;
        }
    }

    // A makespan moves by parts of a run. A sum over orders moves by about what one order costs.
    private double FullHeat()
    {
        var run = slope * shop.Traits.TypicalRun;
        return shop.Traits.RacesMakespan
            ? 0.2 * run
            : 2 * Math.Clamp(worker.Best.Score.Objective / Math.Max(1, shop.Orders.Length), run / 50, 5 * run);
    }

    private void Adjust()
    {
        // The penalty climbs while limits stay broken and sinks while they hold, which keeps the walk near the border.
        var (ledger, best) = (walker.Table.Ledger, worker.Best.Score);
        penalty = Math.Clamp(penalty * (ledger.Breach == 0 ? 0.95 : best.IsSound ? 1.15 : 1.5), slope / 100, slope * 1e6);
        var guide = new Guide { Tardiness = shop.Goal.Weight(Measure.LateJobs) * 0.02 / shop.Traits.TypicalRun };
        if (shop.Traits.RacesMakespan)
        {
            var weight = shop.Goal.Weight(Measure.Makespan);
            var reached = best.IsSound ? Math.Min(best.Objective / weight, ledger.Makespan) : ledger.Makespan;
            guide = new Guide((long)reached - 1, 0.4 * weight, weight / shop.Traits.Machines, 0);
        }

        walker.Steer(guide, penalty);
        walker.Mix.Rebalance();
    }
}
