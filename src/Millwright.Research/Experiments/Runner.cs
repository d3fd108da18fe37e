using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Millwright.Research.Experiments;

/// <summary>Runs those heats of an experiment that its logbook lacks, some at a time.</summary>
/// <param name="logbook">Where results are found and saved.</param>
/// <param name="atOnce">How many run side by side.</param>
/// <param name="report">Told how many are done, and of how many.</param>
/// <param name="stop">A run that this cuts short is dropped, and made again when the experiment resumes.</param>
internal sealed class Runner(Logbook logbook, int atOnce, Action<int, int> report, CancellationToken stop)
{
    public Results Run(Experiment experiment)
    {
        Heat[] heats = [.. experiment.Heats];
        var outcomes = Array.ConvertAll(heats, logbook.Find);
        var waiting = new ConcurrentQueue<int>(Enumerable.Range(0, heats.Length).Where(i => outcomes[i] is null));
        var (gate, done, reused) = (new Lock(), heats.Length - waiting.Count, heats.Length - waiting.Count);
        ExceptionDispatchInfo? failure = null;
        report(done, heats.Length);
        void Work()
        {
            try
            {
                while (failure is null && !stop.IsCancellationRequested && waiting.TryDequeue(out var i))
                {
                    outcomes[i] = Run(heats[i], experiment.StandIn?.Invoke(heats[i].Contender) ?? heats[i].Contender.Solver);
                    lock (gate)
                        report(done += outcomes[i] is null ? 0 : 1, heats.Length);
                }
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
        var threads = Enumerable.Range(0, Math.Min(atOnce, waiting.Count)).Select(_ => new Thread(Work) { IsBackground = true }).ToList();
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());
        failure?.Throw();
        return new Results(experiment,
            [.. heats.Zip(outcomes).Where(pair => pair.Second is not null).Select(p => new Result(p.First, p.Second!))])
        {
            Reused = reused,
        };
    }

    private Outcome? Run(Heat heat, ISolver solver)
    {
        var (problem, trace) = (heat.Instance.Problem, new Trace());
        var outcome = new Outcome
        {
            Format = Outcome.CurrentFormat,
            Instance = heat.Instance.Name,
            Algorithm = heat.Contender.Key,
            Seed = heat.Options.Seed,
        };
        SolveResult result;
        try
        {
            result = solver.Solve(problem, heat.Options, trace, stop);
        }
        catch (InputException refusal) when (refusal.Faults[0].Place != "--server")
        {
            // Not saved: a refusal is quick, and its cause may be mended.
            return outcome with { Note = refusal.Faults[0].Cause };
        }
        if (stop.IsCancellationRequested)
            return null;
        // A result is not taken on the solver's word.
        var verdict = result.Schedule is null ? null : Checker.Check(problem, result.Schedule);
        var (isSound, broken) = (verdict?.IsValid == true, verdict?.Violations ?? result.Violations);
        outcome = outcome with
        {
            Objective = isSound ? verdict!.Objective : null,
            IsOptimal = isSound && result.Schedule!.Status == ScheduleStatus.Optimal,
            Measures = isSound ? verdict!.Measures : outcome.Measures,
            Seconds = result.Elapsed.TotalSeconds,
            Iterations = result.Iterations,
            Trace = trace.Points,
            Note = isSound ? string.Join(' ', result.Notes) : result.Conflict?.Message
                ?? $"no schedule{(broken is [var first, ..] ? $": {first.Message}" : "")}",
        };
        logbook.Save(heat, outcome, isSound ? result.Schedule : null);
        return outcome;
    }

    private sealed class Trace : IProgress<SolveProgress>
    {
        public List<TracePoint> Points { get; } = [];

        // Points within a twentieth of each other in time draw as one.
        public void Report(SolveProgress value)
        {
            if (Points is [.., var before, _] && value.Elapsed.TotalSeconds < 1.05 * before.Seconds)
                Points.RemoveAt(Points.Count - 1);
            Points.Add(new TracePoint(value.Elapsed.TotalSeconds, value.Objective));
        }
    }
}
