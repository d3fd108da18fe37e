using Millwright.Compiled;
using Millwright.Research.Running;

namespace Millwright.Research.FlowShops;

/// <summary>The algorithms of the paper on flow shops with stops, with its defaults.</summary>
internal static class FlowPaper
{
    private static readonly Paper Paper = new(
        "Li, Pan and Mao, \"Hybrid particle swarm optimization for hybrid flowshop scheduling problem with maintenance activities\" (2014)",
        "stages of identical machines with downtime that work pauses over, for the least makespan",
        Objection);

    private static readonly Parameter Generations = Parameter.Generations("");

    public static Algorithm[] Algorithms =>
    [
        new("pso-ils", "A discrete swarm with iterated local search", Paper, trial => new PermutationSwarm(trial).Run(),
            Parameter.Population(100), Generations,
            Parameter.Choice("start", "neh puts NEH's ordering among distinct random ones (INT-II); random is INT-I", "neh", "random"),
            Parameter.Choice("crossover", "how a particle learns from a best", "ptl", "op", "tp", "pmx", "sj2ox"),
            Parameter.Choice("mutation", "how a particle learns by itself", "multiple-insert", "swap", "insert", "multiple-swap"),
            Parameter.Chance("c1", 0.2, "the chance of learning from its own best"),
            Parameter.Chance("c2", 0.2, "the chance of learning from the swarm's best"),
            Parameter.Chance("mutation-rate", 0.9, "the chance of learning by itself"),
            Parameter.Whole("repeats", 3, 1, 1000, "moves in a multiple mutation"),
            Parameter.Whole("ils-steps", null, 0, int.MaxValue,
                "reinsertions in the best ordering each generation; auto is one for each job"))
        {
            Factors = ["population=10,30,100", "crossover=ptl,sj2ox,tp", "mutation=multiple-insert,multiple-swap,insert",
                "c1=0.2,0.5,0.8", "c2=0.2,0.5,0.8", "mutation-rate=0.1,0.5,0.9"],
        },
        new("ils", "Dong, Huang and Chen's iterated local search", Paper, LocalSearches.Iterate, Generations,
            Parameter.Whole("swaps", 6, 1, 1000, "neighbours swapped in the best ordering when the search is stuck")),
        new("ig", "Ruiz and Stützle's iterated greedy", Paper, LocalSearches.Greedy, Generations,
            Parameter.Whole("removed", 4, 1, 1000, "jobs taken out and put back"),
            Parameter.Number("temperature", 0.4, 0, 1000, "in tenths of the mean run time")),
        new("dpso", "Liao, Tseng and Luarn's discrete swarm", Paper, trial => new BinarySwarm(trial).Run(),
            Parameter.Population(20), Generations,
            Parameter.Ramped("inertia", 2, "w", "1"),
            Parameter.Ramped("c1", 4, "the pull of a particle's own best", "1.5"),
            Parameter.Ramped("c2", 4, "the pull of the swarm's best", "1.5"),
            Parameter.Number("speed", 4, 0.01, 50, "the greatest velocity"),
            Parameter.Whole("candidates", 5, 1, int.MaxValue, "jobs that a place is drawn from: the next of the best ordering")),
        new("hga", "Ruiz and Maroto's genetic algorithm", Paper, trial => new SteadyStateGenetic(trial).Run(),
            Parameter.Population(50), Generations,
            Parameter.Chance("crossover-rate", 0.1, "the chance that a child has two parents"),
            Parameter.Chance("mutation-rate", 0.02, "the chance that each job moves"),
            Parameter.Whole("restart", 50, 1, int.MaxValue, "generations without a gain before most of the population is replaced")),
    ];

    private static string? Objection(Shop shop) =>
        ShopRules.Beyond(shop, ShopRule.Routes | ShopRule.Downtime, Measure.Makespan) ?? Stages.Objection(shop)
        ?? (ShopRules.Where(shop, step => Array.Exists(step.Ways, way => way.Run != step.Ways[0].Run)) is { } uneven
            ? $"the machines of {uneven} are not identical: its modes differ in duration"
            : null);
}
