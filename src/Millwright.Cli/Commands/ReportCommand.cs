using System.CommandLine;

namespace Millwright.Cli.Commands;

/// <summary><c>millwright report</c>.</summary>
internal sealed class ReportCommand : Command
{
    public ReportCommand(Terminal terminal)
        : base("report", "Draw a saved plan, or write it as sheets. By default, an .html file beside the schedule.")
    {
        var (saved, output) = (new SavedPlan(this, terminal), Outputs.Option("the plan", Outputs.OfPlan));
        Add(output);
        SetAction(parsed =>
        {
            var outputs = parsed.GetValue(output) is [_, ..] given ? given : [Path.ChangeExtension(saved.SchedulePath(parsed), ".html")];
            var (problem, schedule) = saved.ReadAsMade(parsed, outputs, Outputs.OfPlan);
            var verdict = terminal.Await(() => Checker.Check(problem, schedule));
            var exit = verdict.IsValid ? ExitCode.Done : saved.ListViolations(parsed, problem, verdict);

            // A drawing marks what is broken. A work list could not, and might reach the shop floor.
            var wanted = verdict.IsValid ? outputs : Array.FindAll(outputs, IsDrawing);
            var faults = new Faults();
            terminal.Wrote(terminal.Await(() => Outputs.Write(faults, wanted, path => Outputs.WritePlan(problem, schedule, path))));
            try
            {
                faults.ThrowIfAny();
            }
            catch (InputException error) when (!verdict.IsValid)
            {
                terminal.Warn($"note: it was not drawn: {error.Faults[0]}");
            }

            return exit;
        });
    }

    private static bool IsDrawing(string path) => Formats.FileKinds.Extension(path) is ".html" or ".htm" or ".svg";
}
