using Millwright.Compiled;
using Millwright.Search.Teamwork;
using Millwright.Search.Timing;

namespace Millwright.Search.Annealing;

/// <summary>The general search, for any mix of rules: simulated annealing in rounds, from the team's best plan or from an elite.</summary>
internal sealed class Annealer
{
    /// <summary>The share of the full heat at which a plan keeps its shape.</summary>
    public const double PolishHeat = 0.15;

    private const int MovesPerTick = 256;
    private const int EffortPerTick = 40_000;
    private const int TicksPerAdjustment = 4;

    // The first round is short, and each is so much longer than the last, so that a run that is stopped early has finished one.
    private const int FirstMovesPerStep = 50;
    private const double FirstShare = 0.05;
    private const int Growth = 8;

    // A small shop gains more from many rounds than from one long one. The longest has so many moves for each pair of steps.
    private const double MostMovesPerPair = 150;

    // Shares of the full heat. A plan that is worth keeping is not melted down, and the threads differ in how much they risk.
    private static readonly double[] WarmHeats = [0.15, 0.4];
    private const double EliteHeat = 0.3;

    // Moves are slow under plant rules, so a sum of late orders would not cool in time from the full heat.
    private const double HeatUnderPlantRules = 0.5;

    // The penalty climbs while limits stay broken and sinks while they hold, which keeps the walk near the border. Once a sound
    // plan is known, a round begins with a typical run's worth of breach costing so many times its temperature.
    private const double FirstPenalty = 4;
    private const double PenaltyWhenSound = 20;
    private const double Sinking = 0.98;
    private const double Climbing = 1.1;
    private const double ClimbingUntilSound = 1.5;

    // The guides, as shares of the weights of the measures that they give a slope.
    private const double OverrunGuide = 0.4;
    private const double LatenessGuide = 0.02;

    // Rebuilding takes the square of the size. An order enters the shop this many times its own work before it is due.
    private const int MostToRebuild = 12_000;
    private static readonly double[] Leads = [3, 100, 6, 1.5];

    private readonly Shop shop;
    private readonly Worker worker;
    private readonly Walker walker;
    private readonly Thermostat thermostat;
    private readonly Elites elites;
    private double penalty;

    public Annealer(Shop shop, Worker worker)
    {
        (this.shop, this.worker) = (shop, worker);
        walker = new Walker(shop, worker.Rng, worker.Best, worker.Team.Limits.SelfCheck);
        thermostat = new Thermostat(shop, walker);
        elites = new Elites(shop);
        penalty = FirstPenalty * shop.Traits.Slope;
    }

    /// <summary>Searches until the given share of the run is over.</summary>
    public void Run(double until) => Run(until, worker.Team.IsWarm);

    /// <summary>The same, where a warm start is worth keeping much of.</summary>
    public void Run(double until, bool isWarm)
    {
        if (!isWarm)
            Rebuild();
        var longest = MostMovesPerPair * shop.FirstService * shop.FirstService;
        var moves = Math.Min(longest, (double)FirstMovesPerStep * shop.FirstService);
        var (start, end) = (worker.Progress, worker.Progress + (FirstShare * (until - worker.Progress)));
        while (worker.Progress < until)
        {
            var began = worker.Progress;
            worker.CatchUp();

            // Fresh starts come first, and the elites get more of the rounds as the run goes on.
            var isElitesTurn = elites.Count > 1 && worker.Rng.Chance((began - start) / (until - start));
            var elite = isElitesTurn ? elites.Draw(worker.Rng) : null;
            var heat = isWarm ? WarmHeats[worker.Index % WarmHeats.Length] : elite is null ? 1 : EliteHeat;
            Round(elite ?? worker.Best, moves, end, heat);
            if (moves == longest)
                elites.Offer(walker.Table, elite);

            var nextWouldTake = Growth * (worker.Progress - began);
            moves = Growth * nextWouldTake < until - worker.Progress ? Math.Min(longest, Growth * moves) : longest;
            end = until;
        }
    }

    /// <summary>Anneals a repaired plan, or the team's best if that costs less, so coolly that its shape stays.</summary>
    public void Polish(Plan repaired, double until, double heat = PolishHeat)
    {
        worker.CatchUp();
        var isCheaper = repaired.Score.Cost(shop.Traits.Slope) < worker.Best.Score.Cost(shop.Traits.Slope);
        Round(isCheaper ? repaired : worker.Best, double.MaxValue, until, heat);
    }

    /// <summary>Builds plans order by order, where waiting costs something or is limited.</summary>
    public void Rebuild()
    {
        var mindsWaiting = shop.Traits is { WantsIdleTime: true, HasPrecedences: true } or { IsTightlyTied: true };
        if (!mindsWaiting || shop.Traits.RacesMakespan || shop.OperationCount > MostToRebuild)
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
        if (worker.Progress >= until)
            return;
        Adjust();
        var ownHeat = shop.Traits is { HasPlantRules: true, RacesMakespan: false } ? heat * HeatUnderPlantRules : heat;
        var hot = thermostat.Begin(ownHeat, worker.Best.Score.Objective);
        if (worker.Best.Score.IsSound)
            penalty = Math.Max(penalty, PenaltyWhenSound * hot / shop.Traits.TypicalRun);

        var (begin, moves, ticks) = (worker.Progress, 0L, 0);
        for (var share = 0.0; share < 1; share = Math.Max((worker.Progress - begin) / (until - begin), moves / mostMoves))
        {
            AdjustPenalty();
            if (++ticks % TicksPerAdjustment == 0)
                Adjust();
            var allowed = (int)Math.Min(MovesPerTick, worker.Team.Limits.Iterations - worker.Iterations);
            var made = walker.Walk(allowed, EffortPerTick, thermostat.At(share));
            walker.SaveIfBest();
            moves += made;
            if (!worker.Tick(made))
                return;
        }
    }

    private void AdjustPenalty()
    {
        var factor = walker.Table.Ledger.Breach == 0 ? Sinking : worker.Best.Score.IsSound ? Climbing : ClimbingUntilSound;
        penalty = Math.Clamp(penalty * factor, shop.Traits.Slope / 100, shop.Traits.Slope * 1e6);
        walker.Reprice(penalty);
    }

    private void Adjust()
    {
        var guide = new Guide
        {
            Tardiness = (shop.Goal.Weight(Measure.LateJobs) * LatenessGuide / shop.Traits.TypicalRun)
                + (shop.Goal.Weight(Measure.MaxTardiness) * LatenessGuide),
        };
        if (shop.Traits.RacesMakespan)
        {
            var (weight, reached) = (shop.Goal.Weight(Measure.Makespan), walker.Table.Ledger.Makespan);
            if (worker.Best.Score.IsSound)
                reached = Math.Min(reached, worker.Best.Makespan);
            guide = new Guide(reached - 1, OverrunGuide * weight, weight / shop.Traits.Machines, 0);
        }

        walker.Steer(guide, penalty);
        walker.Mix.Rebalance();
    }
}
