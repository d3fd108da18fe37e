using System.CommandLine;

namespace Millwright.Cli.Commands;

/// <summary><c>millwright convert</c>.</summary>
internal sealed class ConvertCommand : Command
{
    public ConvertCommand(Terminal terminal)
        : base("convert", "Write a problem of any format as JSON, a workbook or a folder of CSV files.")
    {
        var (input, output) = (new ProblemArgument(this, "INPUT"), Outputs.Option("the problem", Outputs.OfProblem, isRequired: true));
        Add(output);
        SetAction(parsed =>
        {
            var (faults, source, outputs) = (new Faults(), input.Read(parsed), parsed.GetRequiredValue(output));
            var problem = faults.Try(() => terminal.Await(() => source.Read(terminal)));
            // A workbook has notes and formulas that a copy would lose.
            Outputs.Require(faults, outputs, Outputs.OfProblem, Formats.FileKinds.IsWorkbook(source.Path) ? source.Files : []);
            faults.ThrowIfAny();
            foreach (var path in Outputs.Write(faults, outputs, path => Outputs.WriteProblem(problem!, path)))
                terminal.Say($"Wrote {path}: {Display.Wording.Size(problem!)}.");
            faults.ThrowIfAny();
            return ExitCode.Done;
        });
    }
}
