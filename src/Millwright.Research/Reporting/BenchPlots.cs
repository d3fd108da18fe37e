using MathNet.Numerics.Statistics;
using Millwright.Research.Experiments;
using static System.FormattableString;

namespace Millwright.Research.Reporting;

/// <summary>An experiment's results as charts of the relative percentage deviation.</summary>
internal sealed class BenchPlots(Results results)
{
    private const string Deviation = "deviation from the reference, %";
    private const int Instants = 60;

    private readonly Contender[] contenders = results.Experiment.Contenders;

    /// <summary>The mean over a contender's solved runs of the best so far, from when all of them have a plan.</summary>
    public Plot Convergence()
    {
        var end = Math.Log10(Math.Max(0.01, results.All.Max(run => (double?)run.Outcome.Seconds) ?? 0));
        var begin = Math.Ceiling(end) - 3;
        double? At(Result run, double seconds) =>
            results.Deviation(run.Heat.Instance, seconds >= run.Outcome.Seconds ? run.Outcome.Objective
            : run.Outcome.Trace.Where(point => point.Seconds <= seconds).Min(point => (double?)point.Objective));
        var lines = Array.ConvertAll(contenders, contender =>
        {
            var runs = results.Of(contender).Where(run => run.Outcome.Objective is not null).ToList();
            return (from i in Enumerable.Range(0, Instants + 1)
                    let x = begin + ((end - begin) * i / Instants)
                    let values = runs.ConvertAll(run => At(run, Math.Pow(10, x) * 1.000001))
                    where values.Count > 0 && !values.Contains(null)
                    select (x, values.Average()!.Value)).ToList();
        });
        var time = new Axis("seconds", begin, begin + 3,
            [.. Enumerable.Range(0, 4).Select(i => (begin + i, Invariant($"{Math.Pow(10, begin + i):0.#####}")))]);
        return Lines("Convergence", time, lines, withDots: false);
    }

    public Plot Spread()
    {
        var samples = Array.ConvertAll(contenders, c => results.Of(c).Select(results.Deviation).OfType<double>().ToArray());
        var plot = new Plot("Spread over all runs", Axis.OfNames(contenders.Select(c => c.Label)),
            Axis.Over(Deviation, samples.SelectMany(s => s)));
        foreach (var (series, sample) in samples.Index().Where(sample => sample.Item.Length > 0))
            plot.Box(series, sample.FiveNumberSummary());
        return plot;
    }

    public Plot Growth(string title, string unit, Func<Result, double?> value)
    {
        var lines = Array.ConvertAll(contenders, contender => results.Of(contender).Where(run => run.Outcome.Objective is not null)
            .GroupBy(run => run.Heat.Instance.Operations).OrderBy(size => size.Key)
            .Select(size => ((double)size.Key, size.Average(value) ?? 0)).ToList());
        return Lines(title, Axis.Over("operations", results.Experiment.Instances.Select(i => (double)i.Operations)), lines,
            withDots: true, unit);
    }

    private Plot Lines(string title, Axis across, List<(double X, double Y)>[] lines, bool withDots, string unit = Deviation)
    {
        var plot = new Plot(title, across, Axis.Over(unit, lines.SelectMany(line => line).Select(point => point.Y)));
        for (var series = 0; series < lines.Length; series++)
            plot.Line(series, contenders[series].Label, lines[series], withDots);
        return plot;
    }
}
