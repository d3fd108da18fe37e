using System.CommandLine;

namespace Millwright.Cli.Commands;

/// <summary>The options that choose an algorithm and set its parameters.</summary>
internal sealed class AlgorithmOptions
{
    private readonly Option<string> name =
        new("--algorithm") { Description = "One that 'algorithms' lists. Default: auto.", HelpName = "NAME" };
    private readonly Option<string[]> parameters = SearchOptions.ParameterOption();

    public AlgorithmOptions(Command command)
    {
        command.Add(name);
        command.Add(parameters);
    }

    public ISolver Read(ParseResult parsed) => Solvers.Named(parsed.GetValue(name) ?? Solvers.Default, parsed.GetValue(parameters) ?? []);
}
