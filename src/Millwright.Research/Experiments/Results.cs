using Millwright.Research.Statistics;

namespace Millwright.Research.Experiments;

internal sealed record Result(Heat Heat, Outcome Outcome);

/// <summary>The finished runs of an experiment, and what they are measured against.</summary>
internal sealed class Results(Experiment experiment, Result[] all)
{
    private readonly ILookup<(Instance, Contender), Result> cells = all.ToLookup(run => (run.Heat.Instance, run.Heat.Contender));
    private readonly Dictionary<Instance, double?> bests =
        all.GroupBy(run => run.Heat.Instance).ToDictionary(runs => runs.Key, runs => runs.Min(run => run.Outcome.Objective));

    public Experiment Experiment => experiment;

    public Result[] All => all;

    /// <summary>How many were found in the logbook.</summary>
    public int Reused { get; init; }

    public bool IsComplete => all.Length == experiment.Instances.Length * experiment.Contenders.Length * experiment.Seeds;

    public IEnumerable<Result> Of(Instance instance, Contender contender) => cells[(instance, contender)];

    public IEnumerable<Result> Of(Contender contender) => experiment.Instances.SelectMany(instance => Of(instance, contender));

    public double? Reference(Instance instance) =>
        experiment.References.TryGetValue(instance.Name, out var known) ? known : bests.GetValueOrDefault(instance);

    /// <summary>The relative percentage deviation. Against a reference of 0, a unit counts as 100 %.</summary>
    public double? Deviation(Instance instance, double? objective) =>
        Reference(instance) is { } reference ? 100 * (objective - reference) / (reference == 0 ? 1 : reference) : null;

    public double? Deviation(Result run) => Deviation(run.Heat.Instance, run.Outcome.Objective);

    public Summary? Deviations(IEnumerable<Result> runs) => Summary.Of(runs.Select(Deviation).OfType<double>());

    /// <summary>On the first one's deviations less the second's, paired by instance and seed where both have a schedule.</summary>
    public SignedRankTest Compare(Contender first, Contender second, IEnumerable<Instance> instances) => SignedRankTest.Of(
        instances.SelectMany(instance => Of(instance, first).Join(
            Of(instance, second), run => run.Outcome.Seed, run => run.Outcome.Seed, (a, b) =>
                Deviation(a) - Deviation(b))).OfType<double>());
}
