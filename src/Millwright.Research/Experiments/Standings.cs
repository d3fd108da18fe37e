using Millwright.Research.Statistics;

namespace Millwright.Research.Experiments;

/// <summary>Friedman's test of the contenders that ran, over the instances on which all of them did.</summary>
internal sealed record Standings(Contender[] Contenders, FriedmanTest Test)
{
    /// <summary>Null without three contenders and two instances.</summary>
    public static Standings? Of(Results results)
    {
        var contenders = Array.FindAll(
            results.Experiment.Contenders,
            contender => results.Origins.Any(origin => results.Score(origin, contender) is not null));
        double[][] blocks = [.. results.Origins
            .Select(origin => contenders.Select(contender => results.Score(origin, contender)).OfType<double>()
                .ToArray())
            .Where(scores => scores.Length == contenders.Length)];
        return contenders.Length > 2 && blocks.Length > 1 ? new Standings(contenders, new FriedmanTest(blocks)) : null;
    }
}
