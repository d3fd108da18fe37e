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

    public Tuning(PublishedSolver solver, Factor[] factors, (string Name, string Value)[] held, bool isGrid)
    {
        if (factors.Length == 0)
            throw new InputException(null, $"name at least one, as NAME=A,B,C: the paper of {solver.Name} tunes none", "--factor");
        if (factors.Select(f => f.Name).Concat(held.Select(p => p.Name).Distinct()).CountBy(name => name)
            .FirstOrDefault(p => p.Value > 1).Key is { } twice)
            throw new InputException(null, $"{twice} is set twice", "--factor");
        if (!isGrid && (factors.Length > Designs.MostTaguchiFactors || factors.Any(factor => factor.Levels.Length != 3)))
            throw new InputException(null, "the L27 takes up to 13 factors of three levels each; use --design grid for others", "--factor");
        if (isGrid && factors.Aggregate(1.0, (rows, factor) => rows * factor.Levels.Length) > MostRows)
            throw new InputException(null, $"the grid would have more than {MostRows} rows", "--factor");
        var rows = isGrid ? Designs.Grid(factors.Select(factor => factor.Levels.Length)) : Designs.Taguchi(factors.Length);
        // With fewer than three factors the L27 repeats its rows, and the same seeds would give the same runs.
        (Factors, Rows) = (factors, [.. rows.DistinctBy(row => string.Join(',', row))]);
        Contenders =
            Array.ConvertAll(Rows, row => Contender.Of(solver, [.. held, .. factors.Select((f, i) => (f.Name, f.Levels[row[i]]))]));
    }

    public Factor[] Factors { get; }

    public int[][] Rows { get; }

    public Contender[] Contenders { get; }

    /// <summary>
    /// For each row, of the objectives as multiples of their instances' references. A run without a schedule counts as twice
    /// the worst that has one.
    /// </summary>
    public double[] Ratios(Results results)
    {
        double? Multiple(Result run) => 1 + (results.Deviation(run) / 100);
        var failed = 2 * (results.All.Max(Multiple) ?? 1);
        return Array.ConvertAll(Contenders, row => Designs.SignalToNoise(results.Of(row).Select(run => Multiple(run) ?? failed)));
    }

    /// <summary>For each factor and level, the mean ratio of the rows that have it.</summary>
    public double[][] MainEffects(double[] ratios) => [.. Factors.Select((factor, f) =>
        factor.Levels.Select((_, level) => ratios.Where((_, row) => Rows[row][f] == level).Average()).ToArray())];
}
