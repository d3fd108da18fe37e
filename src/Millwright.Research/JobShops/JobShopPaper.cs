using Millwright.Compiled;
using Millwright.Research.Operators;
using Millwright.Research.Running;

namespace Millwright.Research.JobShops;

/// <summary>The algorithms of the flexible job shop paper, with its defaults.</summary>
internal static class JobShopPaper
{
    private static readonly Paper Paper = new(
        "Grobler, Engelbrecht, Kok and Yadavalli, \"Metaheuristics for the multi-objective FJSP with sequence-dependent set-up times, "
            + "auxiliary resources and machine down time\" (2008)",
        "flexible job shops with changeovers, needs, downtime and releases, for makespan, earliness, tardiness and queue time",
        Objection);

    private static readonly Parameter Generations = Parameter.Generations(" (the paper: 200)");
    private static readonly Parameter Intervals = Parameter.Whole("intervals", 3, 1, 1000, "D, the stretches of a key for each machine");

    private static readonly Parameter Goals = Parameter.Choice(
        "goals", "equation-17 also punishes a plan for beating a target, as printed", "model", Shortfall.Option);

    // Section 8.4 tries 144 evenly spread settings of each algorithm, and prints only the winners. These grids have
    // as many, and hold every winner.
    private static readonly string FallingRates = Ramps("0.3 0.5 0.7 0.9", "0.1 0.3 0.5");

    public static Algorithm[] Algorithms =>
    [
        new("pen-pso", "A swarm on start times, with penalties", Paper, PenaltySwarm.Run,
        [
            .. SwarmParameters("table-1", "table-4"), Intervals,
            Parameter.Number("penalty", 100, 0, 1e9, "the weight of broken rules"),
            Parameter.Chance("local-share", 0.1, "the part of the run that the closing local search gets"),
        ]),
        new("p-pso", "A swarm on priorities and machines", Paper, trial => LatticeSwarm.Run(new PriorityKeys(trial)),
            [.. SwarmParameters("table-4", "table-1"), Intervals])
        {
            Factors = ["inertia=0.8:0.4,0.9:0.3,1.1:0.3", "c1=1.4:0.2,1.8:0.2,2.6:0.2", "c2=0.2:1.4,0.2:1.8,0.2:2.6"],
            Grid =
            [
                $"inertia={Ramps("0.8 0.9 1 1.1", "0.3 0.5 0.72")}",
                $"pulls={Ramps("1 1.4 1.8 2.2 2.6 3", "0.2 0.6")}",
            ],
        },
        new("rk-pso", "A swarm on random keys", Paper, trial =>
            LatticeSwarm.Run(new RandomKeys(trial)), SwarmParameters("table-1", "table-4")),
        new("rb-pso", "A swarm on priorities, with a rule for the machines", Paper, trial => LatticeSwarm.Run(new RuleKeys(trial)),
            SwarmParameters("table-1", "table-4")),
        new("p-de", "Differential evolution on priorities and machines", Paper, DifferentialEvolution.Run,
            Parameter.Population(27, least: 4), Generations, Goals, Intervals,
            Parameter.Choice("variant", "the vector that a difference is added to", "rand-to-best", "rand", "best"),
            Parameter.Ramped("crossover-rate", 1, "the chance of taking a key from the mutant; auto is table 4's, by size"),
            Parameter.Ramped("scale", 2, "F; auto is table 4's, by size"))
        {
            Factors =
            [
                "variant=rand-to-best,rand,best",
                "crossover-rate=0.5:0.3,0.7:0.1,0.9:0.5",
                "scale=0.7:0.1,0.7:0.5,0.5",
            ],
            Grid = [$"crossover-rate={FallingRates}", $"scale={FallingRates}"],
        },
        new("rkga", "Norman and Bean's random keys genetic algorithm", Paper, RandomKeysGenetic.Run,
            Parameter.Population(27), Generations, Goals,
            Parameter.Whole("elites", null, 0, 10_000, "the best members that live on; auto is table 4's, by size"),
            Parameter.Whole("immigrants", null, 0, 10_000, "random newcomers; auto is table 4's, by size"),
            Parameter.Ramped("crossover-rate", 1,
                "the chance of taking a key from the first parent; auto is table 4's, by size"))
        {
            Factors = ["elites=6,10,14", "immigrants=1,3,5", "crossover-rate=0.5:0.1,0.5:0.3,0.5"],
            Grid = ["elites=2,6,10,14", "immigrants=1,3,5", $"crossover-rate={FallingRates}"],
        },
        new("basic-rule", "The best of some dispatches with random priorities", Paper, DispatchRules.Basic,
            Parameter.Whole("schedules", 100, 1, int.MaxValue, "how many are built"), Goals),
        new("edd", "Dispatch by earliest due date", Paper, DispatchRules.EarliestDueDate),
    ];

    /// <summary>The row of table 4 whose problem, of 56, 100 or 256 operations, is nearest in size.</summary>
    public static T BySize<T>(Shop shop, T small, T medium, T large) => shop.OperationCount switch
    {
        <= 78 => small,
        < 178 => medium,
        _ => large,
    };

    public static Coefficients CoefficientsOf(Trial trial)
    {
        var printed = trial.Settings.Is("setting", "table-1")
            ? new Coefficients(new(0.8, 0.4), new(2, 1), new(0.8, 1.8))
            : BySize<Coefficients>(trial.Shop,
                new(new(1.1, 0.72), new(1.8, 0.2), new(0.2, 1.8)),
                new(new(0.9, 0.3), new(2.6, 0.2), new(0.2, 2.6)),
                new(new(1.1, 0.3), new(1.4, 0.2), new(0.2, 1.4)));
        if (Ramp.Parse(trial.Settings.Word("pulls")) is { } pulls)
            printed = printed with { Own = pulls, Social = pulls.Reversed() };
        return printed.Overridden(trial);
    }

    /// <summary>The paper's values reach their last level after 95 % of the generations.</summary>
    public static double Ramping(double share) => share / 0.95;

    private static Parameter[] SwarmParameters(params string[] settings) =>
    [
        Parameter.Population(27), Generations, Goals,
        Parameter.Choice("setting", "the paper's table that w, c1 and c2 come from", settings),
        .. Coefficients.Parameters,
        Parameter.Ramped("pulls", 4, "c1, with c2 as its mirror image as in table 4; auto takes both from the setting"),
    ];

    /// <summary>Every <c>FROM:TO</c> of the given starts and ends, as the levels of a factor.</summary>
    private static string Ramps(string starts, string ends) =>
        string.Join(',', starts.Split(' ').SelectMany(start => ends.Split(' ').Select(end => $"{start}:{end}")));

    private static string? Objection(Shop shop)
    {
        const ShopRule Known = ShopRule.Routes | ShopRule.Assembly | ShopRule.Release | ShopRule.Downtime | ShopRule.Setups
            | ShopRule.Needs | ShopRule.ChoiceOfNeeds;
        if (ShopRules.Beyond(shop, Known, Measure.Makespan, Measure.Earliness, Measure.Tardiness, Measure.QueueTime) is { } beyond)
            return beyond;
        var ways = shop.Steps.SelectMany(step => step.Ways).ToList();
        return ways.SelectMany(way => way.Needs).SelectMany(group => group).Intersect(ways.Select(way => way.Machine))
            .Select(both => $"resource {shop.Problem.Resources[both].Id} is both a machine and among some needs").FirstOrDefault();
    }
}
