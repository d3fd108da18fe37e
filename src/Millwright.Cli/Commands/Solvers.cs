using Millwright.CpSat;
using Millwright.Research;
using Millwright.Research.Experiments;
using Millwright.Texts;

namespace Millwright.Cli.Commands;

/// <summary>The algorithms by name.</summary>
internal static class Solvers
{
    public const string Default = "auto";

    private static readonly ISolver[] Own = [new HybridSolver(), new CpSatSolver()];

    // The published ones are looked at only if need be, since loading them would cost auto some of its second.
    public static ISolver Named(string name) => Array.Find(Own, solver => solver.Name == name) ?? Published(name);

    public static ISolver Named(string name, string[] parameters) => parameters.Length == 0 ? Named(name) : Tuned(name, parameters);

    public static (string Name, string Value)[] Settings(IEnumerable<string> parameters) =>
        [.. parameters.Select(text => Contender.Setting(text, "--parameter"))];

    private static ISolver Tuned(string name, string[] parameters) => Contender.Of(Named(name), Settings(parameters)).Solver;

    private static ISolver Published(string name)
    {
        ISolver[] all = [.. Own, .. PublishedSolver.All];
        var hint = Spelling.Hint(name, all.Select(solver => solver.Name));
        return Array.Find(all, solver => solver.Name == name) ?? throw new InputException(
            null, $"unknown algorithm '{name}'; the algorithms are: {string.Join(", ", all.Select(s => s.Name))}{hint}", "--algorithm");
    }
}
