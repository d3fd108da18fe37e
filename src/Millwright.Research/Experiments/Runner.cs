using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Millwright.Solving;

namespace Millwright.Research.Experiments;

/// <summary>
/// Runs those heats of an experiment that its logbook lacks from this build and machine, some at a time.
/// </summary>
/// <param name="logbook">Where results are found and saved.</param>
/// <param name="atOnce">How many run side by side.</param>
/// <param name="report">Told how many are done, and of how many.</param>
/// <param name="stop">A run that this cuts short is dropped, and made again when the experiment resumes.</param>
internal sealed class Runner(Logbook logbook, int atOnce, Action<int, int> report, CancellationToken stop)
{
    /// <summary>What makes a contender's runs.</summary>
    public Func<Contender, (ISolver Solver, Provenance Provenance)> Maker { get; init; } =
        contender => (contender.Solver, contender.Provenance);

    /// <summary>Whether saved runs that gave no sound schedule are made again.</summary>
    public bool RetriesFailures { get; init; }

    /// <summary>As many runs as leave each of their threads a core.</summary>
    public static int AsCoresAllow(Experiment experiment) =>
        Math.Max(1, Environment.ProcessorCount / (experiment.Options.Threads ?? 1));

    public Results Run(Experiment experiment)
    {
        Heat[] heats = [.. experiment.Heats];
        foreach (var heat in heats.DistinctBy(heat => heat.Contender))
            (heat.Contender.Solver as ProgramSolver)?.Require(heat.Options);
        var makers = experiment.Contenders.Distinct().ToDictionary(contender => contender, Maker);
        var names = Array.ConvertAll(heats, heat => Logbook.NameOf(heat, makers[heat.Contender].Provenance));
        var outcomes = Array.ConvertAll(names, Reusable);
        int[] missing = [.. Enumerable.Range(0, heats.Length).Where(at => outcomes[at] is null)];
        var saved = logbook.Index();
        var strangers = missing.SelectMany(at => saved[heats[at].Key].Where(name => name != names[at]))
            .Select(logbook.Find).OfType<Outcome>().ToArray();
        WarmUp(missing.Select(at => heats[at]).Where(heat => makers[heat.Contender].Solver == heat.Contender.Solver));
        Share(missing, heats.Length, at =>
        {
            var (solver, provenance) = makers[heats[at].Contender];
            outcomes[at] = Make(heats[at], names[at], solver, provenance);
            return outcomes[at] is not null;
        });
        return new Results(experiment, Finished(heats, outcomes))
        {
            Reused = heats.Length - missing.Length,
            Unused = [.. makers.Values.Take(1).SelectMany(maker => Strangers.Describe(strangers, maker.Provenance))],
        };
    }

    private static Result[] Finished(Heat[] heats, Outcome?[] outcomes) =>
        [.. heats.Zip(outcomes).Where(run => run.Second is not null).Select(run => new Result(run.First, run.Second!))];

    // Otherwise one run of each algorithm would pay for loading its code, and its curve would begin only after that.
    private void WarmUp(IEnumerable<Heat> local)
    {
        var firsts = local.Where(heat => !heat.Contender.IsGuest)
            .OrderBy(heat => heat.Instance.Operations)
            .DistinctBy(heat => heat.Contender.Solver.Name);
        foreach (var heat in firsts)
            Referee.Run(heat with { Options = heat.Options with { Iterations = 0 } }, heat.Contender.Solver, stop);
    }

    private Outcome? Reusable(string name) =>
        logbook.Find(name) is { } saved && !(RetriesFailures && saved.Objective is null) ? saved : null;

    private Outcome? Make(Heat heat, string name, ISolver solver, Provenance provenance)
    {
        var run = Referee.Run(heat, solver, stop);
        // A refusal is not saved: it is quick, and its cause may be mended.
        if (run is null || run.Outcome.Status == RunStatus.Refused)
            return run?.Outcome;
        var options = heat.Options;
        var outcome = run.Outcome with
        {
            Provenance = provenance,
            Limits = new RunBudget(options.TimeLimit?.TotalSeconds, options.Iterations, options.Threads, atOnce),
            Finished = DateTimeOffset.UtcNow,
            File = name,
        };
        logbook.Save(name, run with { Outcome = outcome });
        return outcome;
    }

    private void Share(int[] missing, int total, Func<int, bool> finish)
    {
        var waiting = new ConcurrentQueue<int>(missing);
        var gate = new Lock();
        var done = total - missing.Length;
        ExceptionDispatchInfo? failure = null;
        report(done, total);
        void Work()
        {
            try
            {
                while (failure is null && !stop.IsCancellationRequested && waiting.TryDequeue(out var at) && finish(at))
                {
                    lock (gate)
                        report(++done, total);
                }
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }

        var threads = missing.Take(atOnce).Select(_ => new Thread(Work) { IsBackground = true }).ToList();
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());
        failure?.Throw();
    }
}
