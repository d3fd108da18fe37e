using System.CommandLine;

namespace Millwright.Cli.Commands;

/// <summary><c>millwright convert</c>.</summary>
internal sealed class ConvertCommand : Command
{
    public ConvertCommand(Terminal terminal)
        : base("convert", "Write a problem of any format as JSON.")
    {
        var input = new Argument<string>("INPUT") { Description = "A .json, .fjs, .jsp or .hfs file." };
        var output = new Option<string>("--output", "-o") { Description = "The .json file to write.", HelpName = "FILE", Required = true };
        Add(input);
        Add(output);
        SetAction(parsed => Run(terminal, parsed.GetRequiredValue(input), parsed.GetRequiredValue(output)));
    }

    private static int Run(Terminal terminal, string input, string output)
    {
        var faults = new Faults();
        var problem = faults.Try(() => terminal.Await(() => ProblemFile.Read(input)));
        faults.Try(() => Outputs.Require(output, keep: null));
        faults.ThrowIfAny();
        ProblemFile.Write(problem!, output);
        terminal.Say($"Wrote {output}: {Display.Wording.Size(problem!)}.");
        return ExitCode.Done;
    }
}
