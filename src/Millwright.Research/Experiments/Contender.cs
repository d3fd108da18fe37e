namespace Millwright.Research.Experiments;

/// <summary>A solver with its parameters set. The key tells it from any other setting; the label is for the tables.</summary>
internal sealed record Contender(string Label, string Key, ISolver Solver)
{
    /// <summary>Changes the experiment's limits for this contender alone.</summary>
    public Func<SolveOptions, SolveOptions>? Limits { get; init; }

    public static Contender Of(ISolver solver, IEnumerable<(string Name, string Value)> parameters, string? label = null)
    {
        var given = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var (name, value) in parameters)
        {
            solver = solver is PublishedSolver published ? published.With(name, value)
                : throw new InputException(null, $"has no parameter '{name}'; only the published algorithms have any", solver.Name);
            given[name] = value;
        }
        var key = string.Join(' ', given.Select(pair => $"{pair.Key}={pair.Value}").Prepend(solver.Name));
        return new Contender(label ?? key, key, solver);
    }

    /// <summary>Splits <c>NAME=VALUE</c>.</summary>
    public static (string Name, string Value) Setting(string text, string option) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, { Length: > 0 } value]
            ? (name, value)
            : throw new InputException(null, $"must be NAME=VALUE, but is '{text}'", option);
}
