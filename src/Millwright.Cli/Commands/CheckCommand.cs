using System.CommandLine;
using Millwright.Cli.Display;

namespace Millwright.Cli.Commands;

/// <summary><c>millwright check</c>.</summary>
internal sealed class CheckCommand : Command
{
    public CheckCommand(Terminal terminal)
        : base("check", "List every rule that a schedule breaks, or else its measures.")
    {
        var problem = new Argument<string>("PROBLEM") { Description = "A .json, .fjs, .jsp or .hfs file." };
        var schedule = new Argument<string>("SCHEDULE") { Description = "A schedule file." };
        Add(problem);
        Add(schedule);
        SetAction(parsed => Run(terminal, parsed.GetRequiredValue(problem), parsed.GetRequiredValue(schedule)));
    }

    private static int Run(Terminal terminal, string problemPath, string schedulePath)
    {
        var faults = new Faults();
        var problem = faults.Try(() => terminal.Await(() => ProblemFile.Read(problemPath)));
        var schedule = faults.Try(() => terminal.Await(() => ScheduleFile.Read(schedulePath)));
        faults.ThrowIfAny();
        var verdict = terminal.Await(() => Checker.Check(problem!, schedule!));
        if (verdict.IsValid)
        {
            var measured = schedule! with { Measures = verdict.Measures, Objective = verdict.Objective };
            new Summary(problem!, measured).Print(terminal, $"{schedulePath} keeps every rule.");
            return ExitCode.Done;
        }

        terminal.Say($"{schedulePath} breaks the rules in {Wording.Count(verdict.Violations.Count, "place")}:");
        foreach (var violation in verdict.Violations)
            terminal.Say($"  {Wording.Of(violation)}");
        return ExitCode.RuleBroken;
    }
}
