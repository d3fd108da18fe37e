using Millwright.Solving;

namespace Millwright.Research.Experiments;

/// <summary>
/// Some saved runs that an experiment left unused, and why. The id is that of their build and machine.
/// </summary>
internal sealed record UnusedRuns(string Note, string? BuildId);

/// <summary>The runs in a logbook that other builds or machines have made.</summary>
internal static class Strangers
{
    public static IEnumerable<UnusedRuns> Describe(Outcome[] runs, Provenance ours) =>
        from run in runs
        group run by (Maker: MakerOf(run, ours), run.BuildId) into alike
        let count = Counted.Of(alike.Count(), "saved run")
        select new UnusedRuns(
            $"{count} of {alike.Key.Maker} stayed in the folder, unused",
            alike.Key.BuildId == ours.Id() ? null : alike.Key.BuildId);

    /// <summary>What one build on one machine has saved of an experiment. Nothing is run.</summary>
    public static Results Recall(Logbook logbook, Experiment experiment, string buildId)
    {
        Result[] runs = [.. Saved(logbook, experiment).Where(run => run.Outcome.BuildId == buildId)];

        // A researcher's own code may have changed under one build of Millwright. Its latest state counts.
        static string? StampOf(Result run) => run.Outcome.File!.Split('-').ElementAtOrDefault(1);
        var latest = runs.GroupBy(run => run.Heat.Contender)
            .ToDictionary(its => its.Key, its => StampOf(its.MaxBy(run => run.Outcome.Finished ?? default)!));
        runs = Array.FindAll(runs, run => StampOf(run) == latest[run.Heat.Contender]);
        return new Results(experiment, runs) { Reused = runs.Length, IsRecalled = true };
    }

    /// <summary>For when <see cref="Recall"/> has found nothing.</summary>
    public static string WhyNone(Logbook logbook, Experiment experiment) =>
        Saved(logbook, experiment).Select(run => run.Outcome.BuildId).Distinct().ToList() is [_, ..] builds
            ? $"the folder holds no run of this experiment by that build, only by {string.Join(", ", builds)}"
            : "the folder holds no run of these instances, algorithms and limits";

    private static IEnumerable<Result> Saved(Logbook logbook, Experiment experiment)
    {
        var index = logbook.Index();
        return from heat in experiment.Heats
               from outcome in index[heat.Key].Select(logbook.Find).OfType<Outcome>()
               select new Result(heat, outcome);
    }

    private static string MakerOf(Outcome run, Provenance ours) => run.Provenance switch
    {
        null => $"release {Outcome.FirstRelease}, which recorded neither build nor machine,",
        var its when its.Build != ours.Build => $"another build, {its.Build},",
        var its when its.Machine != ours.Machine => $"another machine ({its.Machine})",
        _ => $"{run.Algorithm} with other code or parameters",
    };
}
