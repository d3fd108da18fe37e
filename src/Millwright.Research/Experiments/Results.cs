using Millwright.Research.Statistics;

namespace Millwright.Research.Experiments;

internal sealed record Result(Heat Heat, Outcome Outcome);

/// <summary>The finished runs of an experiment, and what they are measured against.</summary>
internal sealed class Results(Experiment experiment, Result[] all)
{
    private readonly ILookup<(Instance, Contender), Result> cells =
        all.ToLookup(run => (run.Heat.Instance, run.Heat.Contender));

    private readonly Dictionary<Instance, (double? Best, double? Worst)> extremes = all
        .GroupBy(run => run.Heat.Instance, run => run.Outcome.Objective)
        .ToDictionary(objectives => objectives.Key, objectives => (objectives.Min(), objectives.Max()));

    public Experiment Experiment => experiment;

    public Result[] All => all;

    /// <summary>How many were found in the logbook.</summary>
    public int Reused { get; init; }

    public UnusedRuns[] Unused { get; init; } = [];

    /// <summary>Whether these are the saved runs of some build, to which none can be added.</summary>
    public bool IsRecalled { get; init; }

    public long Missing =>
        ((long)experiment.Instances.Length * experiment.Contenders.Length * experiment.Seeds) - all.Length;

    public bool IsComplete => Missing == 0;

    /// <summary>The independent observations: each instance together with its variants.</summary>
    public Instance[][] Origins { get; } =
        [.. experiment.Instances.GroupBy(instance => instance.Origin).Select(variants => variants.ToArray())];

    /// <summary>The instances by size, the smallest first.</summary>
    public IGrouping<string, Instance>[] Sizes { get; } = [.. experiment.Instances
        .GroupBy(instance => instance.Size)
        .OrderBy(size => size.Average(instance => instance.Operations))];

    public IEnumerable<Result> Of(Instance instance, Contender contender) => cells[(instance, contender)];

    public IEnumerable<Result> Of(IEnumerable<Instance> instances, Contender contender) =>
        instances.SelectMany(instance => Of(instance, contender));

    public IEnumerable<Result> Of(Contender contender) => Of(experiment.Instances, contender);

    public double? Reference(Instance instance) =>
        experiment.References.TryGetValue(instance.Name, out var known)
            ? known
            : extremes.GetValueOrDefault(instance).Best;

    /// <summary>The relative percentage deviation. Against a reference of 0, a unit counts as 100 %.</summary>
    public double? Deviation(Instance instance, double? objective) =>
        Reference(instance) is { } reference ? 100 * (objective - reference) / (reference == 0 ? 1 : reference) : null;

    public double? Deviation(Result run) => Deviation(run.Heat.Instance, run.Outcome.Objective);

    public Summary? Deviations(IEnumerable<Result> runs) => Summary.Of(runs.Select(Deviation).OfType<double>());

    /// <summary>
    /// The mean deviation of the sound runs, with each instance as one observation. Only a lone instance's seeds count
    /// singly.
    /// </summary>
    public Summary? Overall(Contender contender) => Origins.Length == 1
        ? Deviations(Of(contender))
        : Summary.Of(Origins.Select(origin => Of(origin, contender).Average(Deviation)).OfType<double>());

    /// <summary>
    /// The deviation by which a run enters a test. So that failing does not pay, a run without a sound schedule counts
    /// as twice the worst objective on its instance. Null for a refusal, and where no run solved the instance.
    /// </summary>
    public double? Score(Result run)
    {
        var instance = run.Heat.Instance;
        if (run.Outcome.Status == RunStatus.Refused || Deviation(instance, extremes[instance].Worst) is not { } worst)
            return null;
        return Deviation(run) ?? (100 + (2 * Math.Max(0, worst)));
    }

    public double[] Scores(Instance instance, Contender contender) =>
        [.. Of(instance, contender).Select(Score).OfType<double>()];

    /// <summary>
    /// The mean over the seeds and then over the instances. Null unless it ran on all that anyone solved.
    /// </summary>
    public double? Score(IEnumerable<Instance> instances, Contender contender)
    {
        var means = instances.Where(instance => extremes.GetValueOrDefault(instance).Best is not null)
            .Select(instance => Of(instance, contender).Average(Score)).ToList();
        return means.Contains(null) ? null : means.Average();
    }

    /// <summary>Those that solved the most first, and among them the best.</summary>
    public Contender[] Ranked() => [.. experiment.Contenders
        .OrderByDescending(contender => Of(contender).Count(run => run.Outcome.Objective is not null))
        .ThenBy(contender => Overall(contender)?.Mean)];

    /// <summary>What went amiss, once for each instance, contender and kind of ending.</summary>
    public IEnumerable<string> Notes() =>
        from run in all
        where run.Outcome.Note != ""
        group run.Outcome by (run.Heat.Instance, run.Heat.Contender, run.Outcome.Status) into alike
        let first = alike.First()
        let seeds = first.Failure is null or RunStatus.Refused ? "" : $", {SeedsOf(alike)}"
        select $"{alike.Key.Contender.Label} on {alike.Key.Instance.Name}{seeds}: {first.Note}";

    private static string SeedsOf(IEnumerable<Outcome> runs) =>
        $"seed {runs.First().Seed}{(runs.Count() > 1 ? $" and {runs.Count() - 1} more" : "")}";
}
