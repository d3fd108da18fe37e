using Millwright.Research.Experiments;
using Millwright.Research.Statistics;

namespace Millwright.Research.Reporting;

/// <summary>What a benchmark shows, and what it cannot show, in sentences.</summary>
internal sealed class BenchFindings(Results results, Comparison[] comparisons, Standings? standings)
{
    private const int MostSizesNamed = 4;

    private readonly Contender[] ranked = results.Ranked();

    public string[] All() => [.. Failures(), .. Ranks(), .. AgainstTheLeader(), .. OtherLeaders()];

    private static string Names(IEnumerable<Contender> contenders) =>
        string.Join(", ", contenders.Select(one => one.Label));

    private IEnumerable<string> Failures() =>
        from contender in ranked
        let endings = results.Of(contender).Select(run => run.Outcome.Status).ToList()
        let failures = endings.Order().CountBy(ending => ending).Select(kind => kind.Key switch
        {
            RunStatus.Crashed => $"{kind.Value} crashed",
            RunStatus.Timeout => $"{kind.Value} ran out of time",
            RunStatus.Unsound => $"{kind.Value} gave an unsound schedule",
            RunStatus.None => $"{kind.Value} gave no schedule",
            _ => null,
        }).OfType<string>().ToList()
        where failures.Count > 0
        select $"Of {Counted.Of(endings.Count, "run")} of {contender.Label}, {string.Join(", ", failures)}.";

    private IEnumerable<string> Ranks()
    {
        if (standings is not { Test: var test })
            yield break;
        var verdict = test.P < Holm.Level ? "The algorithms rank differently" : "The ranks may differ by chance alone";
        yield return $"{verdict} (Friedman's test on {test.Blocks} instances, p = {new Chance(test.P)}).";
    }

    private IEnumerable<string> AgainstTheLeader()
    {
        var leader = ranked[0];
        var its = Array.FindAll(
            comparisons, pair => pair.Differences.Length > 0 && (pair.First == leader || pair.Second == leader));
        if (its.Length == 0)
            yield break;
        var count = its.Max(pair => pair.Differences.Length);
        var least = LeastInstances();
        if (count < least)
        {
            yield return $"With {Counted.Of(count, "instance")}, no two algorithms can be told apart in general: "
                + $"that takes at least {least}, however many seeds there are.";
            yield break;
        }

        foreach (var alike in its.GroupBy(pair => pair.Better is null ? (bool?)null : pair.Better == leader))
        {
            var relation = alike.Key switch
            {
                null => "cannot be told from",
                true => "is better than",
                false => "is worse than",
            };
            var others = Names(alike.Select(pair => pair.First == leader ? pair.Second : pair.First));
            yield return $"{leader.Label} {relation} {others} (Wilcoxon's test by instance, Holm's correction, 5 %).";
        }
    }

    // A clean sweep of n instances has a p of 2 in 2 to the n, which Holm multiplies by the number of tests.
    private int LeastInstances()
    {
        var tests = comparisons.Count(pair => pair.Differences.Length > 0);
        return (int)Math.Log2(2 * tests / Holm.Level) + 1;
    }

    private IEnumerable<string> OtherLeaders() =>
        from size in results.Sizes.Length > 1 ? results.Sizes : []
        let best = ranked.MinBy(contender => results.Score(size, contender) ?? double.PositiveInfinity)
        where results.Score(size, ranked[0]) - results.Score(size, best) > 1e-9
        group size.Key by best into sizes
        let named = sizes.Count() > MostSizesNamed ? $"{sizes.Count()} of the sizes" : string.Join(", ", sizes)
        select $"{ranked[0].Label} is first overall, but {sizes.Key.Label} has the lowest mean at {named}.";
}
