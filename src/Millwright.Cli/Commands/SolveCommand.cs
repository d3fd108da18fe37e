using System.CommandLine;

namespace Millwright.Cli.Commands;

/// <summary><c>millwright solve</c>.</summary>
internal sealed class SolveCommand : Command
{
    public SolveCommand(Terminal terminal)
        : base("solve", "Plan a problem, print a summary and write the schedule.")
    {
        var (input, output) = (new ProblemArgument(this), Outputs.Option("the plan", Outputs.OfPlan));
        var start = new Option<string>("--start") { Description = "Go on from this saved plan.", HelpName = "SCHEDULE" };
        Add(output);
        var (search, algorithm) = (new SearchOptions(this), new AlgorithmOptions(this));
        Add(start);
        var front = new Research.FrontOption(this);
        SetAction(parsed =>
        {
            var (solver, options, outputs) = (algorithm.Read(parsed), search.Read(parsed), parsed.GetValue(output) ?? []);
            var run = new SearchRun(terminal, input.Read(parsed));
            return run.Guard(() =>
            {
                var (problem, first) = terminal.Await(() => ReadInputs(terminal, run.Source, parsed.GetValue(start), outputs));
                if (front.Folder(parsed) is { } folder)
                    return Research.FrontOption.Solve(
                        terminal, run, problem, solver, options with { Start = first }, folder, outputs);
                var result = run.Search(options with { Start = first }, (left, progress) =>
                    solver.Solve(problem, left, progress, terminal.Stop));
                return run.Deliver(problem, result, outputs);
            });
        });
    }

    private static (Problem Problem, Schedule? Start) ReadInputs(Terminal terminal, ProblemSource source, string? startPath,
        string[] outputs)
    {
        var faults = new Faults();
        var problem = faults.Try(() => source.Read(terminal));
        var saved = startPath is null ? null : faults.Try(() => ScheduleFile.Read(startPath));
        Outputs.Require(faults, outputs, Outputs.OfPlan, source.Files);
        faults.ThrowIfAny();
        if (saved is null)
            return (problem!, null);

        // The run itself tells of orders that have come or gone.
        if (StartingPlan.Adapt(problem!, saved, startPath) is { Objective: null, Notes: [] } broken)
        {
            var places = Display.Wording.Count(broken.Violations.Count, "place");
            terminal.Warn($"note: {startPath} breaks the rules in {places}, so it is repaired first.");
        }

        return (problem!, saved);
    }
}
