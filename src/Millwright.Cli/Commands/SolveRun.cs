using Millwright.Cli.Display;
using Millwright.Conflicts;
using Millwright.Search.Teamwork;

namespace Millwright.Cli.Commands;

/// <summary>One run of <c>millwright solve</c>: read, search, write, sum up.</summary>
internal sealed class SolveRun(ISolver solver, SolveOptions options, string problemPath, string? startPath, string[] outputs)
{
    private const int MostViolationsShown = 20;

    public int Run(Terminal terminal)
    {
        try
        {
            var (problem, start) = terminal.Await(ReadInputs);
            if (start is { Objective: null })
                terminal.Warn(
                    $"note: {startPath} breaks the rules in {Wording.Count(start.Violations.Count, "place")}, so it is repaired first.");
            var limit = options.TimeLimit ?? (options.Iterations is null ? RunLimits.DefaultTime : null);
            SolveResult result;
            using (var progress = new LiveProgress(terminal, limit))
            {
                var left = limit - terminal.SinceLaunch();
                var remaining = options with { Start = start?.Schedule, TimeLimit = left < TimeSpan.Zero ? TimeSpan.Zero : left };
                result = solver.Solve(problem, remaining, progress, terminal.Stop);
            }

            foreach (var note in result.Notes)
                terminal.Warn($"note: {note}");
            return result.Schedule is { } schedule ? Deliver(terminal, problem, schedule)
                : result.Conflict is { } conflict ? Impossible(terminal, conflict)
                : NoSchedule(terminal, result.Violations);
        }
        catch (InputException error) when (error.Faults is [{ File: null } fault])
        {
            throw new InputException([fault with { File = problemPath }]);
        }
        catch (OperationCanceledException)
        {
            return NoSchedule(terminal, []);
        }
    }

    private (Problem Problem, StartingPlan? Start) ReadInputs()
    {
        var faults = new Faults();
        var problem = faults.Try(() => ProblemFile.Read(problemPath));
        var saved = startPath is null ? null : faults.Try(() => ScheduleFile.Read(startPath));
        foreach (var output in outputs)
            faults.Try(() => Outputs.Require(output, keep: problemPath));
        faults.ThrowIfAny();
        return (problem!, saved is null ? null : StartingPlan.Admit(problem!, saved, startPath));
    }

    private int Deliver(Terminal terminal, Problem problem, Schedule schedule)
    {
        // One output that fails must not cost the others, nor the summary.
        var (faults, written) = (new Faults(), new List<string>());
        foreach (var output in outputs)
        {
            faults.Try(() =>
            {
                ScheduleFile.Write(schedule, output);
                written.Add(output);
            });
        }

        var outcome = schedule.Status == ScheduleStatus.Optimal ? "Optimal plan" : "Feasible plan";
        var stopped = terminal.Stop.IsCancellationRequested ? ", stopped early" : "";
        var name = problem.Name ?? Path.GetFileName(problemPath);
        new Summary(problem, schedule).Print(terminal, $"{outcome} for {name} after {terminal.SinceLaunch().TotalSeconds:0.0} s{stopped}.");
        written.ForEach(output => terminal.Say($"Wrote {output}"));
        faults.ThrowIfAny();
        return ExitCode.Done;
    }

    private int Impossible(Terminal terminal, Conflict conflict)
    {
        var remedy = conflict.Remedies is [var smallest, ..] ? $"; {smallest.Message}" : "";
        terminal.Warn($"{problemPath}: proved impossible: {conflict.Message}{remedy}.");
        (string Label, IEnumerable<string> Items)[] rows =
        [
            ("limits", conflict.Limits.Select(ConflictWording.Of)),
            ("jobs", conflict.Jobs),
            ("resources", conflict.Resources),
            ("or else", conflict.Remedies.Skip(1).Select(other => other.Message)),
        ];
        foreach (var (label, items) in rows.Where(row => row.Items.Any()))
            terminal.Warn($"  {label,-11}{ConflictWording.List(items, label == "or else" ? "or" : "and")}");
        if (conflict.Remedies is [{ MendsAll: false }, ..])
            terminal.Warn("  That ends this clash, but other limits may clash too.");
        if (!conflict.IsMinimal)
            terminal.Warn("  Fewer of these limits may clash already; a longer time limit may tell.");
        return ExitCode.NoSchedule;
    }

    private int NoSchedule(Terminal terminal, IReadOnlyList<Violation> violations)
    {
        var when = terminal.Stop.IsCancellationRequested ? "before the run was stopped" : "within the limit";
        var attempt = violations.Count > 0 ? " The best attempt breaks these rules:" : "";
        terminal.Warn($"{problemPath}: no feasible schedule was found {when}, though there may be one.{attempt}");
        foreach (var violation in violations.Take(MostViolationsShown))
            terminal.Warn($"  {Wording.Of(violation)}");
        if (violations.Count > MostViolationsShown)
            terminal.Warn($"  and {violations.Count - MostViolationsShown} more");
        return ExitCode.NoSchedule;
    }
}
