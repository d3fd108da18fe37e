using Millwright.Compiled;
using Millwright.Research.Operators;
using Millwright.Research.Running;

namespace Millwright.Research.Lines;

/// <summary>The algorithms of the stochastic flow line paper, with its defaults.</summary>
internal static class LinePaper
{
    private static readonly Paper Paper = new(
        "Raissi, Rooeinfar and Ghezavati, \"Three hybrid metaheuristic algorithms for stochastic flexible flow shop scheduling problem "
            + "with preventive maintenance and budget constraint\" (2019)",
        "flow lines with scenarios, periodic stops, an availability floor and a holding budget, for the least (expected) makespan",
        Objection);

    private static readonly Parameter[] Shared =
    [
        Parameter.Population(200),
        Parameter.Generations(""),
        Parameter.Whole("patience", 20, 0, int.MaxValue, "M, generations without a gain after which it stops; 0 for never"),
        Parameter.Whole("most-stops", null, 1, 1_000_000, "the greatest count of stops; auto reaches each machine's shortest interval"),
        Parameter.Whole("chains", 6, 1, 1024, "annealers that run side by side after each generation"),
        Parameter.Number("temperature", 1000, 1, 1e9, "at which each starts; it ends below 1"),
        Parameter.Number("cooling", 0.91, 0.01, 0.9999, "the factor from one temperature to the next"),
        Parameter.Whole("inner-loop", 10, 1, int.MaxValue, "moves at each temperature"),
        Parameter.Choice("neighbour", "the annealers' move", "both", "reverse-column", "double-change"),
        Parameter.Choice("interval",
            "load over count within the limits; exactly that, as printed; or any interval that the limits allow",
            "clamped", "equation-14", "free"),
        Parameter.Choice("overtaking",
            "whether the keys of later stages still count once jobs enter late to keep the budget", "by-key", "never"),
    ];

    private static readonly Parameter[] SwarmParameters =
    [
        .. Shared,
        Parameter.Ramped("inertia", 2, "w", "0.4"),
        Parameter.Ramped("c1", 4, "the pull of a particle's own best", "1.5"),
        Parameter.Ramped("c2", 4, "the pull of the swarm's best", "1"),
    ];

    private static readonly string[] SharedFactors =
        ["population=100,200,300", "patience=10,20,30", "inner-loop=5,10,15", "cooling=0.87,0.91,0.95"];

    private static readonly string[] SwarmFactors = [.. SharedFactors, "c1=1,1.5,2", "c2=0.7,1,1.5", "inertia=0.3,0.4,1"];

    public static Algorithm[] Algorithms =>
    [
        new("pso-psa-1", "A swarm with parallel annealing", Paper, trial => Fly(trial, fromRelaxation: false), SwarmParameters)
        {
            Factors = SwarmFactors,
        },
        new("pso-psa-2", "The same, started from the linear relaxation", Paper, trial => Fly(trial, fromRelaxation: true), SwarmParameters)
        {
            Factors = SwarmFactors,
        },
        new("ga-psa", "A genetic algorithm with parallel annealing, evaluated by simulation", Paper, trial => new LineGenetic(trial).Run(),
        [
            .. Shared,
            Parameter.Chance("crossover-rate", 0.9, "the chance that a child has two parents"),
            Parameter.Chance("similarity", 0.7, "the likeness of the population above which children may mutate"),
            Parameter.Chance("mutation-rate", 0.01, "the chance that one then does"),
            Parameter.Whole("samples", 30, 1, 1_000_000, "simulated runs that a fitness is the mean of"),
        ]) { Factors = [.. SharedFactors, "crossover-rate=0.85,0.9,0.95", "similarity=0.6,0.7,0.8", "mutation-rate=0.005,0.01,0.015"] },
    ];

    /// <summary>The generations until the best cost has stood still for the paper's M of them.</summary>
    public static IEnumerable<double> Generations(Trial trial, Func<double> cost)
    {
        var (patience, best, idle) = (trial.Settings.Whole("patience"), cost(), 0);
        foreach (var share in trial.Generations())
        {
            yield return share;
            (idle, best) = cost() is var now && now < best ? (0, now) : (idle + 1, best);
            if (idle == patience && patience > 0)
                break;
        }
    }

    private static void Fly(Trial trial, bool fromRelaxation)
    {
        var (decoder, coefficients) = (new LineDecoder(trial), default(Coefficients).Overridden(trial));
        var (swarm, annealing) =
            (new Swarm(trial.Settings.Whole("population"), decoder.Matrix.Space, trial.Rng), new ParallelAnnealing(trial));
        var relaxation = fromRelaxation ? Relaxation.Solve(decoder) : null;
        var costs = new double[swarm.Size];
        for (var p = 0; p < swarm.Size; p++)
        {
            swarm.Scatter(p, speed: 1);
            relaxation?.Draw(swarm.Positions[p], trial.Rng, against: p % 2 == 1);
            swarm.Settle(p, costs[p] = decoder.Cost(swarm.Positions[p]));
        }
        foreach (var share in Generations(trial, () => swarm.BestCosts[swarm.Leader]))
        {
            for (var p = 0; p < swarm.Size; p++)
            {
                swarm.Fly(p, coefficients.At(share));
                swarm.Settle(p, costs[p] = decoder.Cost(swarm.Positions[p]));
            }
            foreach (var p in annealing.Improve(swarm.Positions, costs))
                swarm.Settle(p, costs[p]);
        }
    }

    private static string? Objection(Shop shop)
    {
        const ShopRule Known = ShopRule.Routes | ShopRule.Periodic | ShopRule.Budget | ShopRule.NoPauses;
        bool IsTooLong(Way way) =>
            shop.Stations[way.Machine].Periodic is { } stop && LineDecoder.Longest(way) > stop.MaxInterval - stop.Duration;
        return ShopRules.Beyond(shop, Known, Measure.Makespan, Measure.ExpectedMakespan) ?? Stages.Objection(shop)
            ?? (ShopRules.Where(shop, step => Array.Exists(step.Ways, IsTooLong)) is { } step
                ? $"{step} does not fit between two periodic stops"
                : null)
            ?? (shop.Goal.Counts(Measure.ExpectedMakespan) && shop.Periodic.Length > 0
                && ShopRules.Where(shop, step => step.Pauses != Pauses.Never) is { } pausing
                ? $"{pausing} pauses over stops in the replays of expectedMakespan"
                : null);
    }
}
