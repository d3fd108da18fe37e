using Millwright.Research.Generators;

namespace Millwright.Research.Experiments;

/// <summary>Each paper's comparisons on instances by its recipe, at a budget of minutes.</summary>
/// <param name="exact">The exact solver, which this project does not know.</param>
/// <param name="seeds">In place of each comparison's own count.</param>
/// <param name="seconds">In place of each timed comparison's own limit.</param>
internal sealed class Studies(ISolver exact, int? seeds, TimeSpan? seconds)
{
    private static readonly string[] Swarms = ["tlpso-vns", "abc-spso", "fk-pso", "spso-2011"];
    private static readonly string[] MouldSizes = ["20x2x4", "35x4x6", "50x7x10", "70x9x12", "80x10x16", "100x12x20"];
    private static readonly string[] Hybrids = ["pso-psa-2", "pso-psa-1", "ga-psa"];

    // Where generations end a run, the clock must not.
    private static readonly SolveOptions ByGenerations = new() { TimeLimit = TimeSpan.FromDays(1), Threads = 1 };

    /// <summary>The experiments, each with the name of its folder.</summary>
    public (string Folder, Experiment Experiment)[] Of(Family family) => family.Name switch
    {
        "moulding" =>
        [
            ("table-5", new("Table 5: against the genetic algorithms, at equal time", Make(family, ["30x3x5", "40x6x10", "60x9x15"]),
                Named("tlpso-vns", "nsga-ii", "gadg"), seeds ?? 10, Timed(0.5))),
            ("table-6-time", new("Table 6: against the other swarms, at equal time", Make(family, MouldSizes), Named(Swarms),
                seeds ?? 10, Timed(0.5))),
            ("table-6-generations", new("Table 6: against the other swarms, at 100 generations", Make(family, MouldSizes),
                [Named("tlpso-vns", ("generations", "100"), ("press-generations", "1"), ("mould-generations", "1")),
                    .. Swarms[1..].Select(name => Named(name, ("generations", "100")))], seeds ?? 10, ByGenerations)),
        ],
        "stops" =>
        [
            ("tables-12-13", new("Tables 12 and 13: the best and the mean deviation, at equal time", Make(family, family.Sizes, count: 2),
                Named("pso-ils", "ils", "ig", "dpso", "hga"), seeds ?? 5, Timed(0.2))),
        ],
        "plant" =>
        [
            ("tables-2-3", new("Tables 2 and 3: the four swarms, at 200 generations", Make(family, ["56", "100", "256"]),
                [.. ((string[])["pen-pso", "p-pso", "rk-pso", "rb-pso"]).Select(name => Named(name, Paper200, ("setting", "table-1")))],
                seeds ?? 10, ByGenerations)),
            ("tables-5-6", new("Tables 5 and 6 and the growth with size, at 200 generations", Make(family, family.Sizes),
                [Named("p-pso", Paper200), Named("p-de", Paper200), Named("rkga", Paper200), .. Named("basic-rule", "edd")],
                seeds ?? 10, ByGenerations)),
        ],
        _ =>
        [
            ("table-5", new("Table 5: small lines against the exact solver", Make(family, Family.LineSizes([4, 5, 6], [2, 3, 4])),
                [Contender.Of(exact, []), .. Named(Hybrids)], seeds ?? 3, Timed(1))),
            ("table-6", new("Table 6: large lines under both budgets", Make(family, Family.LineSizes([20, 50, 60, 100], [3, 6, 9])),
                Named(Hybrids), seeds ?? 2, Timed(2))),
        ],
    };

    private static (string, string) Paper200 => ("generations", "200");

    private static Instance[] Make(Family family, string[] sizes, int count = 1) =>
        [.. from size in sizes from seed in Enumerable.Range(1, count) let problem =
            family.Make(size, seed) select new Instance(problem.Name!, problem)];

    private static Contender[] Named(params string[] names) =>
        Array.ConvertAll(names, name => Contender.Of(PublishedSolver.Named(name), []));

    private static Contender Named(string name, (string, string) first, params (string, string)[] more) =>
        Contender.Of(PublishedSolver.Named(name), [first, .. more], label: name);

    private SolveOptions Timed(double standard) => new() { TimeLimit = seconds ?? TimeSpan.FromSeconds(standard), Threads = 1 };
}
