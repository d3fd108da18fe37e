using Millwright.Research.Experiments;
using Millwright.Research.Statistics;

namespace Millwright.Research.Reporting;

/// <summary>Writes what a design and its confirming run show into their folder.</summary>
internal sealed class TuningReport(TuningAnalysis analysis, Results confirming, string folder)
{
    private readonly ReportPage page = new(folder);
    private readonly TuningTables tables = new(analysis);
    private readonly Factor[] factors = analysis.Tuning.Factors;

    // Two contenders in blocks: this is the paired t test.
    private readonly VarianceAnalysis? contest =
        TuningAnalysis.OfContenders(confirming, confirming.Experiment.Instances);

    public Gist Write()
    {
        var protocol = new Protocol(analysis.Results);
        var gist = new Gist(tables.BestLevels(), [Choice(), Verdict()]);
        protocol.Open(page);
        page.List(gist.Findings);
        page.Section("Best levels", "best-levels", gist.Table,
            "A level is named only if its factor's p is below 0.05 after Holm's correction, "
            + "and it beats every other level.");
        page.Section("Analysis of variance", "anova", tables.Variance(),
            "Of each run's rpd, with an instance and a seed as one block. Interactions count as noise, "
            + $"and the conclusions are about these instances. {BenchReport.FailuresCount}");
        page.Section("Main effects", "main-effects", tables.MainEffects());
        page.Draw("level-means", LevelMeans());
        page.Draw("main-effects", Ratios());
        WriteConfirmingRun();
        page.Section("The lowest mean at each size", "sizes", tables.BySize(),
            "`others as good` counts the settings that cannot be told from this one. "
            + "Unless it is 0, this one may not be the best.");
        page.Section("Settings tried, the lowest first", "design", tables.Design());
        protocol.Close(page);
        return gist;
    }

    private string Choice()
    {
        var setting =
            string.Join(' ', factors.Select((factor, at) => $"{factor.Name}={factor.Levels[analysis.Choice[at]]}"));
        return analysis.Findings.Any(finding => finding.Matters)
            ? $"Chosen for the confirming run: {setting}."
            : $"No factor's effect stands out from the noise, so no level is best. The confirming run has {setting}.";
    }

    private string Verdict()
    {
        if (contest is not { Factors: [var effect] })
            return "There is no confirming run.";
        var found = $"On new seeds its mean rpd is {Table.Short(effect.Means[0])}";
        if (effect.Means is not [var chosen, var defaults])
            return $"That is the default setting. {found}.";
        var p = contest.P(effect);
        var verdict = !(p < Holm.Level) ? "no gain is confirmed"
            : chosen < defaults ? "the gain is confirmed"
            : "keep the defaults";
        return $"{found}, against {Table.Short(defaults)} with the defaults (p = {Chance.Of(p)}): {verdict}.";
    }

    private void WriteConfirmingRun()
    {
        if (contest is not { Factors: [var effect] })
            return;
        var experiment = confirming.Experiment;
        var table = new Table("setting", "runs", "foretold rpd", "mean rpd", "rpd ci95", "p");
        foreach (var (at, contender) in experiment.Contenders.Index())
        {
            var scores = Summary.Of(confirming.Of(contender).Select(confirming.Score).OfType<double>())!;
            table.Add(
                contender.Label, scores.Count, at == 0 ? analysis.Variance.Predict(analysis.Choice) : null,
                scores.Mean, scores.Margin, at == 0 ? Chance.Of(contest.P(effect)) : null);
        }

        page.Section("Confirming run", "confirmation", table,
            $"With the seeds {experiment.FirstSeed} to {experiment.FirstSeed + experiment.Seeds - 1}, "
            + "which had no part in the choice. A mean far from what the main effects foretold points to interactions. "
            + "p is that of a paired t test. "
            + "Every run is in [confirming-runs.csv](confirming-runs.csv).");
        page.Data("confirming-runs", new BenchTables(confirming).Runs());
    }

    private Plot Ratios() =>
        ByLevel("Main effects: higher is better", "mean signal-to-noise ratio, dB", tables.LevelRatios, _ => null);

    private Plot LevelMeans() => ByLevel(
        "Means with 95 % confidence intervals: lower is better", BenchPlots.Deviation,
        Array.ConvertAll(analysis.Variance.Factors, effect => effect.Means),
        factor => analysis.Variance.Margin(analysis.Variance.Factors[factor]));

    private Plot ByLevel(string title, string unit, double[][] means, Func<int, double?> marginOf)
    {
        var ends = means.SelectMany((levels, factor) =>
            (double[])[levels.Min() - (marginOf(factor) ?? 0), levels.Max() + (marginOf(factor) ?? 0)]);
        var plot =
            new Plot(title, Axis.OfNames([.. factors.SelectMany(factor => factor.Levels)]), Axis.Over(unit, ends));
        foreach (var (factor, levels) in means.Index())
        {
            var before = means.Take(factor).Sum(earlier => earlier.Length);
            (double X, double Y)[] points = [.. levels.Select((mean, level) => ((double)before + level, mean))];
            plot.Line(factor, factors[factor].Name, points, withDots: false);
            foreach (var (x, mean) in points)
                plot.Interval(x, mean, marginOf(factor), factor);
        }

        return plot;
    }
}
