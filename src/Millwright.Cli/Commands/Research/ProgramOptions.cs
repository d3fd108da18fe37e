using System.CommandLine;
using System.Text.RegularExpressions;
using Millwright.Research;
using Millwright.Research.Experiments;
using Millwright.Research.Programs;

namespace Millwright.Cli.Commands.Research;

/// <summary>The options by which a researcher's own programs enter a benchmark.</summary>
internal sealed partial class ProgramOptions
{
    private const double MostGrace = 86_400;

    private readonly Option<string[]> programs = new(CommandTemplate.Option)
    {
        Description =
            "An algorithm of your own, run without a shell: \"mine=python3 mine.py {problem} {schedule} {seed} "
            + "{seconds}\". May be repeated.",
        HelpName = "NAME=COMMAND",
    };
    private readonly NumberOption<double> grace = new(
        "--grace", 0, MostGrace, "How long after its limit a program is killed. Default: a tenth, and at least 1.",
        "SECONDS");

    public ProgramOptions(Command command)
    {
        command.Add(programs);
        command.Add(grace);
    }

    public Contender[] Read(ParseResult parsed)
    {
        var lines = parsed.GetValue(programs) ?? [];
        var wait = grace.Read(parsed) is { } seconds ? TimeSpan.FromSeconds(seconds) : (TimeSpan?)null;
        if (wait is not null && lines is [])
            throw new InputException(null, $"goes with {programs.Name}", grace.Name);
        return Array.ConvertAll(lines, line => Contender.Of(Parse(line, wait)));
    }

    private static ProgramSolver Parse(string line, TimeSpan? wait) => Named().Match(line) is { Success: true } match
        ? new ProgramSolver(
            match.Groups["name"].Value, CommandTemplate.Split(match.Groups["command"].Value))
        { Grace = wait }
        : throw CommandTemplate.Fault($"must be NAME=COMMAND, such as \"mine=python3 mine.py\", but is '{line}'");

    [GeneratedRegex(@"\A\s*(?<name>[^\s=]+)\s*=(?<command>.*)\z", RegexOptions.Singleline)]
    private static partial Regex Named();
}
