using Millwright.Research.Experiments;
using Millwright.Texts;

namespace Millwright.Research.Reporting;

/// <summary>Writes a benchmark's tables and plots into its folder, and a page that shows them.</summary>
internal sealed class BenchReport(Results results, string folder)
{
    /// <summary>How <see cref="Results.Score(Result)"/> reads in a report.</summary>
    public const string FailuresCount =
        "A run without a sound schedule counts as twice the worst objective on its instance.";

    private readonly ReportPage page = new(folder);
    private readonly BenchTables tables = new(results);
    private readonly BreakdownTables breakdown = new(results);
    private readonly BenchPlots plots = new(results);

    public Gist Write()
    {
        var protocol = new Protocol(results);
        var comparisons = Comparison.OverInstances(results);
        var standings = Standings.Of(results);
        var gist = new Gist(tables.Ranking(), new BenchFindings(results, comparisons, standings).All());
        protocol.Open(page);
        page.List(gist.Findings);
        page.Section("Ranking", "ranking", gist.Table, results.Origins.Length > 1
            ? "Of the runs with a sound schedule. Each instance is one observation: its seeds are averaged first."
            : "Of the runs with a sound schedule.");
        page.Draw("intervals", plots.Intervals());
        page.Section("Runs without a sound schedule", "failures", tables.Failures(),
            "The column `files` of runs.csv leads to what each printed (`.log`) and wrote (`.rejected.json`).");
        page.Section("By size", "sizes", breakdown.BySize(), $"The mean rpd. {FailuresCount}");
        page.Draw("sizes", plots.BySize());
        page.Section(
            "Variants", "variants", breakdown.Variants(), "The tests count the variants of an instance as one.");
        WriteFriedman(standings);
        WriteWilcoxon(comparisons);
        WritePlots();
        page.Section("Mean objective", "means", breakdown.Means());
        page.Section("By instance", "summary", tables.ByInstance());
        WriteFronts();
        protocol.Close(page);
        return gist;
    }

    private void WriteFriedman(Standings? standings)
    {
        if (standings is null)
            return;
        page.Section("Friedman's test", "friedman", TestTables.Friedman(standings.Test),
            "The algorithms are ranked on each instance by their mean rpd. Kendall's W is 1 if all instances agree.");
        var ranks = TestTables.Ranks(standings);
        page.Show("ranks", ranks, ranks);
    }

    private void WriteWilcoxon(Comparison[] overall)
    {
        if (overall.Length == 0)
            return;
        var each = Comparison.OnEachInstance(results);
        var isLone = results.Experiment.Instances.Length == 1;
        page.Heading("Wilcoxon signed-rank tests");
        page.Paragraph(isLone
            ? "There is one instance, so the pairs are its seeds, and the tests say nothing of other instances."
            : "Each pair is one instance's two means over the seeds. "
                + "The CSV file also has tests on each instance, by seed.");
        page.Paragraph(
            $"{FailuresCount} `difference` is the first one's typical rpd less the second's (Hodges and Lehmann). "
            + "`rank-biserial` is -1 if the first always wins and 1 if it always loses. "
            + "`a12` is the chance that a run of the first beats a run of the second. "
            + "`better` is named only where the p after Holm's correction is below 0.05.");
        var tested = (isLone ? each : overall).Where(pair => pair.Differences.Length > 0);
        var shown = TestTables.Wilcoxon(tested).Only(TestTables.MainColumns);
        page.Show("wilcoxon", shown, TestTables.Wilcoxon([.. overall, .. each]));
    }

    private void WritePlots()
    {
        var convergence = new ConvergencePlots(results);
        page.Heading("Charts");
        page.Paragraph("A curve of convergence begins where all of its runs have a plan. "
            + "Each algorithm counts its own evaluations, and those of `auto` are moves.");
        page.Draw("convergence", convergence.ByTime());
        page.Draw("convergence-evaluations", convergence.ByEvaluations());
        page.Draw("spread", plots.Spread());
        WriteGrowth();
    }

    // With one size they show nothing, but release 1.0.0 wrote the files even then.
    private void WriteGrowth()
    {
        var instances = results.Experiment.Instances;
        var hasSizes = instances.DistinctBy(instance => instance.Operations).Count() > 1;
        void Draw(string name, string title, string unit, Func<Outcome, double?> value) =>
            page.Draw(name, plots.Growth(title, unit, run => value(run.Outcome)), isShown: hasSizes);
        Draw("growth", "Growth with size", "mean objective", run => run.Objective);
        Draw("growth-seconds", "Time by size", "mean seconds", run => run.Seconds);
        var measures = instances.SelectMany(instance => instance.Problem.Objective)
            .SelectMany(term => term.Measures).Distinct().ToList();
        foreach (var measure in measures.Count > 1 ? measures : [])
        {
            var name = Words<Measure>.Of(measure);
            Draw($"growth-{name}", $"Growth of {name}", $"mean {name}", run => run.Measures.GetValueOrDefault(measure));
        }
    }

    private void WriteFronts()
    {
        if (tables.Fronts() is not { Rows.Count: > 0 } fronts)
            return;
        page.Heading("Fronts");
        page.Paragraph(
            "Each plot has the plans that no run beat on both aims. Every run's front is in [fronts.csv](fronts.csv).");
        page.Data("fronts", fronts);
        foreach (var (at, instance) in results.Experiment.Instances.Index())
            page.Draw($"front-{at + 1}", plots.Front(instance));
    }
}
