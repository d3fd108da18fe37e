using Millwright.Research.Operators;
using Millwright.Research.Running;

namespace Millwright.Research.Moulds;

/// <summary>The algorithms of the mould maintenance paper, with its defaults.</summary>
internal static class MouldPaper
{
    private static readonly Paper Paper = new(
        "Fu and others, \"A three-level particle swarm optimization with variable neighbourhood search algorithm for the production "
            + "scheduling problem with mould maintenance\" (2019)",
        "jobs of one operation on a press and a mould that wear, for the least makespan",
        shop => ShopRules.Beyond(shop, ShopRule.Wear | ShopRule.Needs, Measure.Makespan));

    private static readonly Parameter Generations = Parameter.Generations(" (the paper: 1000)");

    private static readonly Parameter[] SwarmParameters =
    [
        Parameter.Population(10),
        Generations,
        Parameter.Choice("setting", "w, c1 and c2 as in the paper's table 4", "standard", "social", "cognitive", "varying", "constriction"),
        .. Coefficients.Parameters,
    ];

    public static Algorithm[] Algorithms =>
    [
        new("tlpso-vns", "Three nested swarms, then variable neighbourhood search", Paper, trial => new ThreeLevelSwarm(trial).Run(),
        [
            .. SwarmParameters,
            Parameter.Whole("press-generations", null, 0, int.MaxValue,
                "of the second swarm; auto fits them to the limit (the paper: 500)"),
            Parameter.Whole("mould-generations", null, 0, int.MaxValue, "of the third swarm; auto fits them to the limit (the paper: 500)"),
            Parameter.Whole("vns-loops", null, 0, int.MaxValue, "for each particle; auto fills the limit, or is P(P-1) with generations"),
            Parameter.Chance("vns-share", 0.5, "the part of the limit that the neighbourhood search gets"),
            Parameter.Whole("vns-plans", null, 1, 10_000,
                "how many of the particles' best plans it improves; auto is all, as in the paper"),
        ]) { Factors = ["population=5,10,15", "setting=standard,varying,constriction", "vns-share=0.25,0.5,0.75"] },
        new("gadg", "Wong, Chan and Chung's genetic algorithm with dominant genes", Paper, trial => new DominantGenes(trial).Run(),
            Parameter.Population(100), Generations,
            Parameter.Chance("dominance", 0.3, "the chance that a gene of the first generation is dominant"),
            Parameter.Chance("mutation-rate", 0.5, "the chance that a child is mutated")),
        new("nsga-ii", "Wang and Liu's NSGA-II on makespan and unavailability", Paper, trial => new NonDominatedSorting(trial).Run(),
            Parameter.Population(100), Generations,
            Parameter.Chance("crossover-rate", 0.8, "the chance that a child has two parents"),
            Parameter.Chance("mutation-rate", 0.3, "the chance that a child is mutated"))
        {
            HasFront = true,
        },
        new("abc-spso", "El-Abd's swarm with a bee-colony step", Paper, trial => new BeeSwarm(trial).Run(), SwarmParameters),
        new("fk-pso", "Nepomuceno and Engelbrecht's swarm of six behaviours", Paper, trial => new MixedSwarm(trial).Run(),
        [
            .. SwarmParameters,
            Parameter.Whole("stagnation", 20, 1, int.MaxValue, "generations without a new best after which a particle changes behaviour"),
            Parameter.Whole("k", 1000, 1, int.MaxValue, "the most generations that a particle keeps one behaviour"),
        ]),
        new("spso-2011", "Zambrano-Bigiarini, Clerc and Rojas' standard swarm", Paper, trial => new StandardSwarm(trial).Run(),
            [.. SwarmParameters, Parameter.Whole("informants", 3, 1, 10_000, "how many others each particle tells of its best")]),
    ];

    public static Coefficients CoefficientsOf(Trial trial) => Setting(trial.Settings.Word("setting")).Overridden(trial);

    public static Coefficients Setting(string name) => name switch
    {
        "social" => new(new(0.9, 0.4), new(0), new(2)),
        "cognitive" => new(new(0.9, 0.4), new(2), new(0)),
        "varying" => new(new(0.9, 0.4), new(2.5, 0.5), new(0.5, 2.5)),
        "constriction" => new(new(0.729), new(1.49445), new(1.49445)),
        _ => new(new(0.9, 0.4), new(2), new(2)),
    };
}
