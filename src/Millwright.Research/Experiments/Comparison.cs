using Millwright.Research.Statistics;

namespace Millwright.Research.Experiments;

/// <summary>Two contenders held against each other. A negative difference is in favour of the first.</summary>
/// <param name="Instance">The one instance whose seeds are the pairs; null where the instances are.</param>
/// <param name="First">One contender.</param>
/// <param name="Second">The other.</param>
/// <param name="Differences">The first one's score less the second's, for each pair.</param>
/// <param name="ChanceFirstBetter">That a run of the first beats a run of the second on the same instance.</param>
internal sealed record Comparison(
    Instance? Instance, Contender First, Contender Second, double[] Differences, double? ChanceFirstBetter)
{
    public SignedRankTest Test { get; } = SignedRankTest.Of(Differences);

    /// <summary>The p after Holm's correction for the comparisons that were made with this one.</summary>
    public double Corrected { get; private init; } = 1;

    /// <summary>Null where the difference may be noise.</summary>
    public Contender? Better => Corrected >= Holm.Level ? null : Test.Z < 0 ? First : Second;

    /// <summary>
    /// Every two contenders, paired by instance: seeds are repeats on one instance, not more instances.
    /// </summary>
    public static Comparison[] OverInstances(Results results)
    {
        var contenders = results.Experiment.Contenders;
        return Correct(
            from first in contenders.Index()
            from second in contenders[(first.Index + 1)..]
            let differences =
                results.Origins.Select(origin => results.Score(origin, first.Item) - results.Score(origin, second))
            let chance = results.Experiment.Instances.Average(instance => Chance(results, instance, first.Item, second))
            select new Comparison(null, first.Item, second, [.. differences.OfType<double>()], chance));
    }

    /// <summary>The first contender against each other one on each instance, paired by seed.</summary>
    public static Comparison[] OnEachInstance(Results results)
    {
        var contenders = results.Experiment.Contenders;
        return Correct(
            from instance in results.Experiment.Instances
            from other in contenders[1..]
            let differences =
                from ours in results.Of(instance, contenders[0])
                join theirs in results.Of(instance, other) on ours.Outcome.Seed equals theirs.Outcome.Seed
                select results.Score(ours) - results.Score(theirs)
            let chance = Chance(results, instance, contenders[0], other)
            select new Comparison(instance, contenders[0], other, [.. differences.OfType<double>()], chance));
    }

    private static double? Chance(Results results, Instance instance, Contender first, Contender second) =>
        EffectSizes.ChanceOfLess(results.Scores(instance, first), results.Scores(instance, second));

    // A pair with nothing to compare is no test, and must not weaken the others.
    private static Comparison[] Correct(IEnumerable<Comparison> family)
    {
        Comparison[] all = [.. family];
        int[] tested = [.. Enumerable.Range(0, all.Length).Where(at => all[at].Differences.Length > 0)];
        foreach (var (at, corrected) in tested.Zip(Holm.Adjust(tested.Select(at => all[at].Test.P))))
            all[at] = all[at] with { Corrected = corrected };
        return all;
    }
}
