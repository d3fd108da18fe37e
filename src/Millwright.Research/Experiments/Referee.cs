using System.Text;

namespace Millwright.Research.Experiments;

/// <summary>A run as it was judged, with the files that go with it.</summary>
internal sealed record Judgement(Outcome Outcome, Schedule? Schedule = null, byte[]? Rejected = null, string Log = "");

/// <summary>Makes one run, and has the checker judge it. No result is taken on the solver's word.</summary>
internal static class Referee
{
    /// <summary>Null if the run was cut short.</summary>
    public static Judgement? Run(Heat heat, ISolver solver, CancellationToken stop)
    {
        var outcome = new Outcome
        {
            Format = Outcome.CurrentFormat,
            Instance = heat.Instance.Name,
            Algorithm = heat.Contender.Key,
            Seed = heat.Options.Seed,
        };
        var trace = new Trace();
        RunDetails details;
        try
        {
            details = Solve(heat, solver, trace, stop);
        }
        catch (InputException refusal) when (!refusal.Faults[0].Place.StartsWith("--", StringComparison.Ordinal))
        {
            return new Judgement(outcome with { Failure = RunStatus.Refused, Note = refusal.Faults[0].Cause });
        }

        if (stop.IsCancellationRequested)
            return null;
        var parameters = new Dictionary<string, string>(heat.Contender.Parameters);
        foreach (var (name, value) in details.Resolved)
            parameters[name] = value;
        outcome = outcome with
        {
            Seconds = details.Result.Elapsed.TotalSeconds,
            Iterations = details.Result.Iterations,
            Parameters = parameters,
        };
        return Judge(heat, details, outcome, trace) with { Log = details.Log };
    }

    private static RunDetails Solve(Heat heat, ISolver solver, Trace trace, CancellationToken stop)
    {
        var problem = heat.Instance.Problem;
        return solver is IDetailedSolver detailed ? detailed.SolveInDetail(problem, heat.Options, trace, stop)
            : heat.Contender.IsGuest ? Guest.Solve(solver, problem, heat.Options, trace, stop)
            : new RunDetails(solver.Solve(problem, heat.Options, trace, stop));
    }

    private static Judgement Judge(Heat heat, RunDetails details, Outcome outcome, Trace trace)
    {
        var result = details.Result;
        var notes = string.Join(' ', result.Notes).ReplaceLineEndings(" ");
        if (details.Failure is { } failure)
            return new Judgement(outcome with { Failure = failure, Note = notes }, Rejected: details.Written);
        if (result.Schedule is not { } schedule)
        {
            var cause = result.Violations is [var first, ..] ? $"no schedule: {first.Message}" : "no schedule";
            return new Judgement(outcome with { Note = result.Conflict?.Message ?? cause });
        }

        var verdict = Checker.Check(heat.Instance.Problem, schedule);
        if (verdict is not { IsValid: true, Objective: { } objective })
        {
            var rejected = details.Written ?? FileOf(schedule);
            return new Judgement(
                outcome with { Failure = RunStatus.Unsound, Note = Complaint(verdict) }, Rejected: rejected);
        }

        // The checker can confirm an objective, but not a proof.
        if (heat.Contender.IsGuest)
            schedule = schedule with { Status = ScheduleStatus.Feasible, LowerBound = null, Objective = objective };
        var (firstAim, secondAim) = details.FrontAxes;
        outcome = outcome with
        {
            Objective = objective,
            IsOptimal = schedule.Status == ScheduleStatus.Optimal,
            Measures = verdict.Measures,
            Trace = trace.DownTo(objective),
            Note = notes,
            Front = details.Front.Count > 0 ? new Front(firstAim, secondAim, details.Front) : null,
        };
        return new Judgement(outcome, schedule);
    }

    // JSON has no way to write a claim such as NaN.
    private static byte[]? FileOf(Schedule schedule) =>
        schedule.Measures.Values.Concat([schedule.Objective ?? 0, schedule.LowerBound ?? 0]).All(double.IsFinite)
            ? Encoding.UTF8.GetBytes(ScheduleFile.ToJson(schedule))
            : null;

    private static string Complaint(CheckResult verdict) =>
        $"the checker rejects its schedule: {verdict.Violations[0].Message}"
        + (verdict.Violations.Count > 1 ? $" (and {verdict.Violations.Count - 1} more)" : "");
}
