using System.CommandLine;
using Millwright.Research;

namespace Millwright.Cli.Commands.Research;

/// <summary><c>millwright algorithms</c>.</summary>
internal sealed class AlgorithmsCommand : Command
{
    public AlgorithmsCommand(Terminal terminal)
        : base("algorithms", "List the algorithms, with their sources, the problems that they take and their parameters.")
    {
        var names = new Argument<string[]>("NAME") { Description = "Show only these.", Arity = ArgumentArity.ZeroOrMore };
        Add(names);
        SetAction(parsed => Run(terminal, parsed.GetValue(names) ?? []));
    }

    private static int Run(Terminal terminal, string[] names)
    {
        names = names.Length > 0 ? names : [Solvers.Default, "cp-sat", .. PublishedSolver.All.Select(solver => solver.Name)];
        foreach (var solver in Array.ConvertAll(names, Solvers.Named))
        {
            var published = solver as PublishedSolver;
            terminal.Say(solver.Name);
            terminal.Say(
                $"  source  {published?.Source ?? (solver.Name == Solvers.Default ? "Millwright's own search" : "OR-Tools CP-SAT")}");
            terminal.Say($"  takes   {published?.Takes ?? "any mix of the rules and measures"}");
            foreach (var parameter in published?.Parameters ?? [])
                terminal.Say($"    {$"{parameter.Name}={parameter.Default}",-26}{parameter.Meaning} [{parameter.Values}]");
            terminal.Say("");
        }
        return ExitCode.Done;
    }
}
