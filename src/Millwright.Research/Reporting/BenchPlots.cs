using MathNet.Numerics.Statistics;
using Millwright.Research.Experiments;

namespace Millwright.Research.Reporting;

/// <summary>An experiment's final results as charts.</summary>
internal sealed class BenchPlots(Results results)
{
    public const string Deviation = "deviation from the reference, %";

    private readonly Contender[] contenders = results.Experiment.Contenders;

    public Plot Intervals()
    {
        var means = results.Ranked().Select(contender => (contender.Label, Summary: results.Overall(contender)))
            .Where(mean => mean.Summary is not null).ToList();
        var ends = means.Select(mean => mean.Summary!)
            .SelectMany(mean => (double[])[mean.Mean - (mean.Margin ?? 0), mean.Mean + (mean.Margin ?? 0)]);
        var observations = results.Origins.Length > 1 ? "instances" : "seeds";
        var plot = new Plot(
            $"Means with 95 % confidence intervals over the {observations}",
            Axis.OfNames(means.Select(mean => mean.Label)), Axis.Over(Deviation, ends));
        foreach (var (at, (_, summary)) in means.Index())
            plot.Interval(at, summary!.Mean, summary.Margin);
        return plot;
    }

    public Plot Spread()
    {
        var samples =
            Array.ConvertAll(contenders, c => results.Of(c).Select(results.Deviation).OfType<double>().ToArray());
        var plot = new Plot("Spread over all runs", Axis.OfNames(contenders.Select(c => c.Label)),
            Axis.Over(Deviation, samples.SelectMany(s => s)));
        foreach (var (series, sample) in samples.Index().Where(sample => sample.Item.Length > 0))
            plot.Box(series, sample.FiveNumberSummary());
        return plot;
    }

    /// <summary>Null where all instances have one size.</summary>
    public Plot? BySize() => results.Sizes.Length == 1 ? null : Plot.OfLines(
        "Mean deviation by size", Axis.OfNames(results.Sizes.Select(size => size.Key)), Deviation, withDots: true,
        Lines(contender =>
            from size in results.Sizes.Index()
            let score = results.Score(size.Item, contender)
            where score is not null
            select ((double)size.Index, score.Value)));

    public Plot Growth(string title, string unit, Func<Result, double?> value) => Plot.OfLines(
        title, Axis.Over("operations", results.Experiment.Instances.Select(i => (double)i.Operations)), unit,
        withDots: true,
        Lines(contender =>
            from run in results.Of(contender)
            where run.Outcome.Objective is not null
            group run by run.Heat.Instance.Operations into size
            orderby size.Key
            select ((double)size.Key, size.Average(value) ?? 0)));

    /// <summary>Null where no run on the instance has a front.</summary>
    public Plot? Front(Instance instance)
    {
        var fronts = results.All.Where(run => run.Heat.Instance == instance).Select(run => run.Outcome.Front);
        if (fronts.OfType<Front>().FirstOrDefault() is not { } aims)
            return null;
        var lines = Lines(
            contender => Unbeaten(results.Of(instance, contender).SelectMany(run => run.Outcome.Front?.Points ?? [])));
        var across = Axis.Over(aims.FirstAim, lines.SelectMany(line => line.Points).Select(point => point.X));
        return Plot.OfLines($"Front of {instance.Name}", across, aims.SecondAim, withDots: true, lines);
    }

    private static IEnumerable<(double, double)> Unbeaten(IEnumerable<FrontPoint> points)
    {
        var least = double.PositiveInfinity;
        foreach (var (first, second) in points.OrderBy(point => point.First).ThenBy(point => point.Second))
        {
            if (second < least)
                yield return (first, second);
            least = Math.Min(least, second);
        }
    }

    private Series[] Lines(Func<Contender, IEnumerable<(double, double)>> points) =>
        Array.ConvertAll(contenders, contender => new Series(contender.Label, [.. points(contender)]));
}
