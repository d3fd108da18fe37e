using Millwright.Research.Statistics;

namespace Millwright.Research.Experiments;

internal sealed record Factor(string Name, string[] Levels)
{
    /// <summary>Reads <c>NAME=A,B,C</c>.</summary>
    public static Factor Parse(string text)
    {
        var (name, levels) = Contender.Setting(text, "--factor");
        return new Factor(name, [.. levels.Split(',', StringSplitOptions.TrimEntries).Distinct()]);
    }
}

/// <summary>A design over one algorithm's parameters, and what its results say of each level.</summary>
internal sealed class Tuning
{
    private const int MostRows = 10_000;

    // An objective of 0 would have an infinite ratio.
    private const double LeastMultiple = 1e-3;

    private readonly PublishedSolver solver;
    private readonly (string Name, string Value)[] held;

    public Tuning(PublishedSolver solver, Factor[] factors, (string Name, string Value)[] held, bool isGrid)
    {
        if (factors.Length == 0)
            throw new InputException(null, $"name at least one, as NAME=A,B,C: {WhyNoFactors(solver)}", "--factor");
        if (factors.Select(f => f.Name).Concat(held.Select(p => p.Name).Distinct()).CountBy(name => name)
            .FirstOrDefault(p => p.Value > 1).Key is { } twice)
            throw new InputException(null, $"{twice} is set twice", "--factor");
        if (!isGrid
            && (factors.Length > Designs.MostTaguchiFactors || factors.Any(factor => factor.Levels.Length != 3)))
            throw new InputException(
                null, "the L27 takes up to 13 factors of three levels each; use --design grid for others", "--factor");
        if (isGrid && factors.Aggregate(1.0, (rows, factor) => rows * factor.Levels.Length) > MostRows)
            throw new InputException(null, $"the grid would have more than {MostRows} rows", "--factor");
        var rows = isGrid
            ? Designs.Grid(factors.Select(factor => factor.Levels.Length))
            : Designs.Taguchi(factors.Length);
        // With fewer than three factors the L27 repeats its rows, and the same seeds would give the same runs.
        Rows = [.. rows.DistinctBy(row => string.Join(',', row))];
        Factors = factors;
        this.solver = solver;
        this.held = held;
        Contenders = Array.ConvertAll(Rows, Setting);
    }

    public Factor[] Factors { get; }

    public int[][] Rows { get; }

    public Contender[] Contenders { get; }

    /// <summary>The algorithm as it is without tuning.</summary>
    public Contender Defaults => Contender.Of(solver, held, "defaults");

    public Contender Setting(int[] levels) =>
        Contender.Of(solver, [.. held, .. Factors.Select((factor, at) => (factor.Name, factor.Levels[levels[at]]))]);

    /// <summary>Taguchi's ratio for each row, of the objectives as multiples of their instances' references.</summary>
    public double[] Ratios(Results results) => Array.ConvertAll(Contenders, row => Designs.SignalToNoise(
        results.Of(row).Select(results.Score).OfType<double>().DefaultIfEmpty()
            .Select(deviation => Math.Max(LeastMultiple, 1 + (deviation / 100)))));

    /// <summary>For each factor and level, the mean ratio of the rows that have it.</summary>
    public double[][] MainEffects(double[] ratios) => [.. Factors.Select((factor, f) =>
        factor.Levels.Select((_, level) => ratios.Where((_, row) => Rows[row][f] == level).Average()).ToArray())];

    // A paper may tune some of its algorithms and not others, as section 8.4 of the job shop paper does.
    private static string WhyNoFactors(PublishedSolver solver)
    {
        if (solver.Algorithm.Factors.Length > 0)
            return $"--parameter holds all that the paper of {solver.Name} tunes";
        var tuned = PublishedSolver.All
            .Where(other => other.Algorithm.Paper == solver.Algorithm.Paper && other.Algorithm.Factors.Length > 0)
            .Select(other => other.Name);
        return $"no levels are built in for {solver.Name}; "
            + $"of its paper's algorithms, they are for {string.Join(", ", tuned)}";
    }
}
