using System.Globalization;
using System.Reflection;
using Millwright.Solving;

namespace Millwright.Research.Experiments;

/// <summary>
/// A solver with its parameters set. The key tells it from any other setting; the label is for the tables.
/// </summary>
internal sealed record Contender(string Label, string Key, ISolver Solver)
{
    private static readonly string[] OwnAssemblies = ["Millwright.Core", "Millwright.CpSat", "Millwright.Research"];

    /// <summary>Changes the experiment's limits for this contender alone.</summary>
    public Func<SolveOptions, SolveOptions>? Limits { get; init; }

    /// <summary>Every parameter with its value, the defaults included.</summary>
    public IReadOnlyDictionary<string, string> Parameters { get; } = ParametersOf(Solver);

    /// <summary>
    /// Whether it is somebody else's code, whose word counts for nothing and which may crash or hang.
    /// </summary>
    public bool IsGuest => Solver is ProgramSolver || !OwnAssemblies.Contains(Solver.GetType().Assembly.GetName().Name);

    public Provenance Provenance =>
        Solver is ProgramSolver program ? Provenance.Of(Solver) with { Code = program.Code } : Provenance.Of(Solver);

    /// <summary>For a solver that comes with its parameters set.</summary>
    public static Contender Of(ISolver solver)
    {
        var usual = solver switch
        {
            PublishedSolver => ParametersOf(PublishedSolver.Named(solver.Name)),
            ProgramSolver => ParametersOf(solver),
            _ => [],
        };
        var key = string.Join(' ', ParametersOf(solver).Except(usual).Select(Words).Prepend(solver.Name));
        return new Contender(key, key, solver);
    }

    public static Contender Of(
        ISolver solver, IEnumerable<(string Name, string Value)> parameters, string? label = null)
    {
        var given = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var (name, value) in parameters)
        {
            solver = solver is PublishedSolver published ? published.With(name, value)
                : throw new InputException(
                    null, $"has no parameter '{name}'; only the published algorithms have any", solver.Name);
            given[name] = value;
        }
        var key = string.Join(' ', given.Select(Words).Prepend(solver.Name));
        return new Contender(label ?? key, key, solver);
    }

    /// <summary>Splits <c>NAME=VALUE</c>.</summary>
    public static (string Name, string Value) Setting(string text, string option) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, { Length: > 0 } value]
            ? (name, value)
            : throw new InputException(null, $"must be NAME=VALUE, but is '{text}'", option);

    public static string Words(KeyValuePair<string, string> parameter) => $"{parameter.Key}={parameter.Value}";

    private static SortedDictionary<string, string> ParametersOf(ISolver solver) => new(
        solver switch
        {
            PublishedSolver published =>
                published.Parameters.ToDictionary(p => p.Name, p => published.Settings.Word(p.Name)),
            ProgramSolver program => program.Settings,
            _ => PlainProperties(solver),
        },
        StringComparer.Ordinal);

    // A researcher's solver shows its parameters as public properties.
    private static Dictionary<string, string> PlainProperties(ISolver solver) => solver.GetType()
        .GetProperties(BindingFlags.Public | BindingFlags.Instance)
        .Where(property => property is { Name: not nameof(ISolver.Name), GetMethod.IsPublic: true })
        .Where(property => property.GetIndexParameters() is [] && IsPlain(property.PropertyType))
        .DistinctBy(property => property.Name)
        .ToDictionary(
            property => property.Name,
            property => Convert.ToString(property.GetValue(solver), CultureInfo.InvariantCulture) ?? "");

    private static bool IsPlain(Type type) => (Nullable.GetUnderlyingType(type) ?? type) is var plain
        && (plain.IsAssignableTo(typeof(IConvertible)) || plain == typeof(TimeSpan));
}
