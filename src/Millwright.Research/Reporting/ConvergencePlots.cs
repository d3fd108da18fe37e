using Millwright.Research.Experiments;

namespace Millwright.Research.Reporting;

/// <summary>The mean over a contender's sound runs of the best so far, from when all of them have a plan.</summary>
internal sealed class ConvergencePlots(Results results)
{
    private const int StepsPerDecade = 30;
    private const int DecadesOfTime = 3;
    private const double LeastSeconds = 0.01;

    // A power of a logarithm may fall just short of the number itself.
    private const double Slack = 1.000001;

    public Plot ByTime()
    {
        var end = Math.Max(LeastSeconds, Sound(results.All).Max(run => (double?)run.Outcome.Seconds) ?? 0);
        var top = (int)Math.Ceiling(Math.Log10(end));
        var axis = Axis.OfPowers("seconds", top - DecadesOfTime, top);
        return Draw(
            "Convergence by time", axis, runs => Curve(runs, axis, end, point => point.Seconds, run => run.Seconds));
    }

    /// <summary>Of the contenders that count their evaluations; null if none does.</summary>
    public Plot? ByEvaluations()
    {
        static double Last(Outcome run) => Math.Max(run.Iterations, run.Trace.Max(point => point.Iterations) ?? 0);
        static bool Counts(Result run) => run.Outcome.Trace.Any(point => point.Iterations is not null);
        static bool AllCount(List<Result> runs) => runs.TrueForAll(Counts) && runs.Exists(run => Last(run.Outcome) > 0);
        if (Sound(results.All).Where(Counts).Max(run => (double?)Last(run.Outcome)) is not (> 0 and var most))
            return null;
        var axis = Axis.OfPowers("evaluations", 0, Math.Max(1, (int)Math.Ceiling(Math.Log10(most))));
        return Draw("Convergence by evaluations", axis, runs => AllCount(runs)
            ? Curve(runs, axis, runs.Max(run => Last(run.Outcome)), point => point.Iterations, Last)
            : []);
    }

    private static IEnumerable<Result> Sound(IEnumerable<Result> runs) =>
        runs.Where(run => run.Outcome.Objective is not null);

    private Plot Draw(string title, Axis axis, Func<List<Result>, IEnumerable<(double, double)>> curve) => Plot.OfLines(
        title, axis, BenchPlots.Deviation, withDots: false,
        Array.ConvertAll(
            results.Experiment.Contenders, one => new Series(one.Label, [.. curve([.. Sound(results.Of(one))])])));

    private IEnumerable<(double, double)> Curve(
        List<Result> runs, Axis axis, double end, Func<TracePoint, double?> effortAt, Func<Outcome, double> effortOf)
    {
        double? Best(Outcome run, double effort) => effort >= effortOf(run) ? run.Objective
            : run.Trace.Where(point => effortAt(point) <= effort).Min(point => (double?)point.Objective);
        var last = Math.Log10(end);
        var steps = Enumerable.InfiniteSequence(0, 1).Select(step => axis.Low + (step / (double)StepsPerDecade));
        return from power in steps.TakeWhile(power => power < last).Append(last)
               let effort = Math.Pow(10, power) * Slack
               let values = runs.ConvertAll(run => results.Deviation(run.Heat.Instance, Best(run.Outcome, effort)))
               where values.Count > 0 && !values.Contains(null)
               select (power, values.Average()!.Value);
    }
}
