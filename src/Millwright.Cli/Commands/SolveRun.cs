using Millwright.Cli.Display;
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

            return result.Schedule is { } schedule ? Deliver(terminal, problem, schedule) : NoSchedule(terminal, result.Violations);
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

    private int NoSchedule(Terminal terminal, IReadOnlyList<Violation> violations)
    {
        var when = terminal.Stop.IsCancellationRequested ? "before the run was stopped" : "within the limit";
        var attempt = violations.Count > 0 ? " The best attempt breaks these rules:" : "";
        terminal.Warn($"{problemPath}: no feasible schedule was found {when}.{attempt}");
        foreach (var violation in violations.Take(MostViolationsShown))
            terminal.Warn($"  {Wording.Of(violation)}");
        if (violations.Count > MostViolationsShown)
            terminal.Warn($"  and {violations.Count - MostViolationsShown} more");
        return ExitCode.NoSchedule;
    }
}
