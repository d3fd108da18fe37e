using Millwright.Research.Generators;

namespace Millwright.Research.Experiments;

/// <summary>
/// Each paper's studies on instances by its recipe, at a budget of minutes. All but one count evaluations or
/// generations unless told otherwise, so their tables do not depend on the speed of the machine.
/// </summary>
/// <param name="exact">The exact solver, which this project does not know.</param>
/// <param name="seeds">In place of each study's own count.</param>
/// <param name="seconds">In place of each study's own limit.</param>
internal sealed class Studies(ISolver exact, int? seeds, TimeSpan? seconds)
{
    private const long MouldEvaluations = 100_000;
    private const long FlowEvaluations = 20_000;
    private const long LineEvaluations = 10_000;

    // CP-SAT counts in millionths of its deterministic time, so a count of evaluations would starve it.
    private const long ExactIterations = 1_000_000;

    // What the swarms of tlpso-vns spend on 100 generations, and a job shop swarm on 200.
    private const long HundredNestedGenerations = 400_000;
    private const long TwoHundredGenerations = 27 * 201;

    private const string OneInnerGeneration = "press-generations=1,mould-generations=1";
    private const string AllOfTheRest = "vns-loops=2147483647";

    // Where generations end a run, the clock must not.
    private static readonly SolveOptions ByGenerations = new() { TimeLimit = TimeSpan.FromDays(1), Threads = 1 };

    /// <summary>Millwright's own search, which stands in each paper's comparisons.</summary>
    public ISolver Auto { get; init; } = new AutoSolver();

    /// <summary>In place of each study's own limit.</summary>
    public long? Iterations { get; init; }

    /// <summary>In place of each study's generated instances.</summary>
    public Instance[]? Shops { get; init; }

    private bool HasOwnLimit => seconds is not null || Iterations is not null;

    private Contender Own => Contender.Of(Auto, []);

    /// <summary>The experiments, each with the name of its folder.</summary>
    public (string Folder, Experiment Experiment)[] Of(Family family) => family.Name switch
    {
        "moulding" => [.. MouldComparisons(family), .. MouldSettings(family)],
        "stops" => Stops(family),
        "plant" => [.. PlantComparisons(family), .. PlantGrids(family)],
        _ => Lines(family),
    };

    /// <summary>Whether generations end a study's runs, so that no given limit applies to it.</summary>
    public static bool CountsGenerations(Experiment study) => study.Options == ByGenerations;

    /// <summary>Reads <c>NAME,PARAMETER=VALUE,…</c>. The label is the name unless one is given.</summary>
    private static Contender Entry(string text, string? label = null)
    {
        var parts = text.Split(',');
        var settings = parts[1..].Select(part => Contender.Setting(part, parts[0]));
        return Contender.Of(PublishedSolver.Named(parts[0]), settings, label ?? parts[0]);
    }

    private static Contender[] Entries(string names, string settings = "") =>
        [.. names.Split(' ').Select(name => Entry(settings == "" ? name : $"{name},{settings}"))];

    /// <summary>One algorithm at each of the levels, which also label it.</summary>
    private static Contender[] Levels(string entry, IEnumerable<string> levels) =>
        [.. levels.Select(level => Entry($"{entry},{level}", level.Replace(',', ' ')))];

    private static Contender[] Levels(string entry, string parameter, string values) =>
        Levels(entry, values.Split(' ').Select(value => $"{parameter}={value}"));

    private static Experiment Optional(Experiment experiment) => experiment with { IsOptional = true };

    private (string, Experiment)[] MouldComparisons(Family family)
    {
        const string Rivals = "abc-spso fk-pso spso-2011";
        var three = Make(family, "30x3x5 40x6x10 60x9x15");
        var six = Make(family, "20x2x4 35x4x6 50x7x10 70x9x12 80x10x16 100x12x20");
        var swarms = Entries($"tlpso-vns {Rivals}");
        var counted = Limit(MouldEvaluations);
        var timed = HasOwnLimit ? counted : new SolveOptions { TimeLimit = TimeSpan.FromSeconds(0.5), Threads = 1 };
        Contender[] byGenerations =
        [
            Entry($"tlpso-vns,generations=100,{OneInnerGeneration}"),
            .. Entries(Rivals, "generations=100"),
            OwnWith(HundredNestedGenerations),
        ];
        Contender[] parts =
        [
            Entry("tlpso-vns"),
            Entry("tlpso-vns,vns-share=0", "swarms alone"),
            Entry("tlpso-vns,vns-plans=1", "swarms then VNS on their best"),
            Entry($"tlpso-vns,generations=0,{AllOfTheRest}", "VNS alone on ten plans"),
            Entry("tlpso-vns,vns-share=1", "VNS alone on one plan"),
            Own,
        ];
        return
        [
            ("table-5", new("Table 5: against the genetic algorithms",
                three, [.. Entries("tlpso-vns nsga-ii gadg"), Own], seeds ?? 10, counted)),
            ("table-6", new("Table 6: against the other swarms", six, [.. swarms, Own], seeds ?? 10, counted)),
            ("table-6-time", new("Table 6: against the other swarms, at equal time",
                six, [.. swarms, Own], seeds ?? 10, timed)),
            ("table-6-generations", new("Table 6: against the other swarms, at 100 generations",
                six, byGenerations, seeds ?? 10, ByGenerations)
            {
                Remark = "The inner swarms of tlpso-vns fly one generation each, where the paper has 500.",
            }),
            ("parts", Optional(new("What each part of TLPSO-VNS contributes", six, parts, seeds ?? 10, counted))),
        ];
    }

    private (string, Experiment)[] MouldSettings(Family family)
    {
        const string Remark =
            "The first swarm flies a tenth of the paper's generations, and the inner swarms one each.";
        const string Nested = $"tlpso-vns,{OneInnerGeneration}";
        var shop = Make(family, "40x6x10");
        var sizes = Levels(Nested,
            from population in (int[])[5, 10, 15]
            from generations in (int[])[50, 100, 150]
            select $"population={population},generations={generations}");
        var pulls = Levels($"{Nested},generations=100", "setting", "standard social cognitive varying constriction");
        Experiment Study(string title, Contender[] levels) =>
            new(title, shop, levels, seeds ?? 10, ByGenerations) { Remark = Remark, IsOptional = true };
        return
        [
            ("table-3", Study("Table 3: swarm sizes and generations", sizes)),
            ("table-4", Study("Table 4: inertia and acceleration", pulls)),
        ];
    }

    private (string, Experiment)[] Stops(Family family)
    {
        // Section 5.2 tunes the swarm without its local search.
        const string Swarm = "pso-ils,ils-steps=0";
        var shops = Make(family, string.Join(' ', family.Sizes), count: 2);
        string[] chances = ["c1=0.2,c2=0.2", "c1=0.2,c2=0.8", "c1=0.5,c2=0.5", "c1=0.8,c2=0.2", "c1=0.8,c2=0.8"];
        Experiment Study(string title, Contender[] contenders) =>
            new(title, shops, contenders, seeds ?? 5, Limit(FlowEvaluations));
        Experiment Sweep(string title, Contender[] levels) => Study(title, levels) with
        {
            Remark = "The swarm runs without its local search, and its other parameters are those of table 11.",
            IsOptional = true,
        };
        return
        [
            ("tables-12-13", Study("Tables 12 and 13: the best and the mean deviation",
                [.. Entries("pso-ils ils ig dpso hga"), Own])),
            ("table-2", Sweep("Table 2: crossovers", Levels(Swarm, "crossover", "op tp pmx sj2ox ptl"))),
            ("tables-3-4", Sweep("Tables 3 and 4: the chances of a crossover", Levels(Swarm, chances))),
            ("tables-5-6", Sweep("Tables 5 and 6: mutations",
                Levels(Swarm, "mutation", "swap insert multiple-swap multiple-insert"))),
            ("tables-7-8", Sweep("Tables 7 and 8: the chance of a mutation",
                Levels(Swarm, "mutation-rate", "0.1 0.2 0.5 0.8 0.9"))),
            ("tables-9-10", Sweep("Tables 9 and 10: population sizes", Levels(Swarm, "population", "10 20 30 50 100"))),
        ];
    }

    private (string, Experiment)[] PlantComparisons(Family family)
    {
        var swarms = Entries("pen-pso p-pso rk-pso rb-pso", "generations=200,setting=table-1");
        var tuned = Entries("p-pso p-de rkga", "generations=200");
        var own = OwnWith(TwoHundredGenerations);
        var edd = Entry("edd");
        var basic = Entry("basic-rule");
        return
        [
            ("tables-2-3", new("Tables 2 and 3: the four swarms, at 200 generations",
                Make(family, "56 100 256"), [.. swarms, edd, own], seeds ?? 10, ByGenerations)),
            ("tables-5-6", new("Tables 5 and 6 and the growth with size, at 200 generations",
                Make(family, "56 100 146 200 256"), [.. tuned, basic, edd, own], seeds ?? 10, ByGenerations)),
            ("large", Optional(new("Large shops against the due date rule, at 200 generations",
                Make(family, "256", count: 10), [edd, .. tuned, .. swarms[2..], own], seeds ?? 1, ByGenerations))),
        ];
    }

    private IEnumerable<(string, Experiment)> PlantGrids(Family family)
    {
        var shops = Make(family, "56 100 256");
        foreach (var solver in PublishedSolver.All.Where(solver => solver.Algorithm.Grid.Length > 0))
        {
            Factor[] factors = [.. solver.Algorithm.Grid.Select(Factor.Parse)];
            var tuning = new Tuning(solver, factors, [("generations", "200")], isGrid: true);
            var title = $"Table 4: 144 settings of {solver.Name}, at 200 generations";
            yield return ($"table-4-{solver.Name}", new(title, shops, tuning.Contenders, seeds ?? 3, ByGenerations)
            {
                Tuning = tuning,
                IsOptional = true,
            });
        }
    }

    private (string, Experiment)[] Lines(Family family)
    {
        var small = BothBudgets(family, "4x2 4x3 4x4 5x2 5x3 5x4 6x2 6x3 6x4", count: 2);
        var large = BothBudgets(family, "20x3 20x6 20x9 50x3 50x6 50x9 60x3 60x6 60x9 100x3 100x6 100x9", count: 5);
        var middling = Make(family, "20x3 20x6 50x3 50x6", count: 3);
        var hybrids = Entries("pso-psa-2 pso-psa-1 ga-psa");
        var counted = Limit(LineEvaluations);
        var proof = counted with { Iterations = seconds is null ? ExactIterations : null };
        var proving = Contender.Of(exact, []) with { Limits = _ => proof };
        var free = Entry("pso-psa-1,interval=free", "pso-psa-1 interval=free");
        var decoders = Levels("pso-psa-1", ["overtaking=by-key", "overtaking=never", "interval=free"]);
        return
        [
            ("table-5", new("Table 5: small lines under both budgets, against the exact solver",
                small, [proving, .. hybrids, free, Own], seeds ?? 1, counted)),
            ("table-6", new("Table 6: large lines under both budgets", large, [.. hybrids, Own], seeds ?? 1, counted)),
            ("start", Optional(new("The best of the first population, from the relaxation and at random",
                middling, Entries("pso-psa-2 pso-psa-1", "generations=0"), seeds ?? 5, ByGenerations))),
            ("decoder", Optional(new("What the decoder's options change", middling, decoders, seeds ?? 3, counted))),
        ];
    }

    private SolveOptions Limit(long evaluations) =>
        new() { TimeLimit = seconds, Iterations = HasOwnLimit ? Iterations : evaluations, Threads = 1 };

    /// <summary>
    /// <c>auto</c> has no generations, so beside algorithms that count them it needs a limit of its own.
    /// </summary>
    private Contender OwnWith(long evaluations) =>
        Own with { Limits = _ => new SolveOptions { Iterations = evaluations, Threads = 1 } };

    private Instance[] Make(Family family, string sizes, int count = 1) => Shops ??
    [
        .. from size in sizes.Split(' ')
           from seed in Enumerable.Range(1, count)
           let problem = family.Make(size, seed)
           select new Instance(problem.Name!, problem) { Size = size },
    ];

    private Instance[] BothBudgets(Family family, string sizes, int count) => Shops ??
    [
        .. from size in sizes.Split(' ')
           from seed in Enumerable.Range(1, count)
           from isTight in (bool[])[false, true]
           let problem = family.Make(isTight ? $"{size}-tight" : size, seed)
           select new Instance(problem.Name!, problem)
           {
               Size = size,
               Origin = $"{size}-{seed}",
               Variant = isTight ? "budget 2" : "budget 1",
           },
    ];
}
