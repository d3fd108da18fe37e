using System.Text;
using Millwright.Formats;
using Millwright.Research.Experiments;
using Millwright.Texts;
using static System.FormattableString;

namespace Millwright.Research.Reporting;

/// <summary>Writes an experiment's tables and charts into its folder, and a page that shows them.</summary>
internal sealed class ExperimentReport(Results results, string folder)
{
    public const string Page = "report.md";

    private readonly StringBuilder page = new();
    private readonly BenchTables tables = new(results);

    /// <summary>Returns the ranking.</summary>
    public Table WriteBench()
    {
        var (plots, ranking) = (new BenchPlots(results), tables.Ranking());
        Begin();
        Add("Ranking", "ranking", ranking);
        Add("By instance", "summary", tables.ByInstance());
        if (results.Experiment.Contenders.Length > 1)
            Add("Wilcoxon signed-rank tests", "wilcoxon", tables.Tests());
        page.Append("## Charts\n\n");
        Add("convergence", plots.Convergence());
        Add("spread", plots.Spread());
        Add("growth", plots.Growth("Growth with size", "mean objective", run => run.Outcome.Objective));
        Add("growth-seconds", plots.Growth("Time by size", "mean seconds", run => run.Outcome.Seconds));
        var measures = results.Experiment.Instances.SelectMany(i => i.Problem.Objective).SelectMany(term => term.Measures).Distinct()
            .ToList();
        foreach (var (measure, name) in measures.Where(_ => measures.Count > 1).Select(measure => (measure, Words<Measure>.Of(measure))))
            Add($"growth-{name}",
                plots.Growth($"Growth of {name}", $"mean {name}", run => run.Outcome.Measures.GetValueOrDefault(measure)));
        End();
        return ranking;
    }

    /// <summary>Returns each factor's best level.</summary>
    public Table WriteTuning(Tuning tuning)
    {
        var (ratios, factors) = (tuning.Ratios(results), tuning.Factors);
        var effects = tuning.MainEffects(ratios);
        var rows = new Table([.. factors.Select(factor => factor.Name), "solved", "mean rpd", "s/n"]);
        foreach (var (row, levels) in tuning.Rows.Index().OrderByDescending(row => ratios[row.Index]))
        {
            var deviations = results.Deviations(results.Of(tuning.Contenders[row]));
            rows.Add([.. factors.Select((factor, f) => factor.Levels[levels[f]]), deviations?.Count ?? 0, deviations?.Mean, ratios[row]]);
        }
        var (main, best) = (new Table("factor", "level", "mean s/n"), new Table("factor", "best level", "s/n range"));
        var plot = new Plot("Main effects: higher is better", Axis.OfNames([.. factors.SelectMany(factor => factor.Levels)]),
            Axis.Over("mean signal-to-noise ratio, dB", effects.SelectMany(means => means)));
        foreach (var (f, (factor, means)) in factors.Zip(effects).Index())
        {
            plot.Line(f, factor.Name, [.. means.Select((mean, level) => ((double)main.Rows.Count + level, mean))], withDots: true);
            main.Rows.AddRange(factor.Levels.Select((level, at) => new object?[] { factor.Name, level, means[at] }));
            best.Add(factor.Name, factor.Levels[Array.IndexOf(means, means.Max())], means.Max() - means.Min());
        }
        Begin();
        Add("Best levels", "best-levels", best);
        Add("Main effects", "main-effects", main);
        Add("main-effects", plot);
        Add("Settings tried, the best first", "design", rows);
        End();
        return best;
    }

    private void Begin()
    {
        var (experiment, options) = (results.Experiment, results.Experiment.Options);
        string?[] limits =
        [
            options.TimeLimit is { TotalDays: < 1 } time ? Invariant($"{time.TotalSeconds} s") : null,
            options.Iterations is { } count ? $"{count} iterations" : null,
            $"{options.Threads} thread{(options.Threads == 1 ? "" : "s")}",
        ];
        var known = experiment.Instances.Count(instance => experiment.References.ContainsKey(instance.Name));
        page.Append(Invariant($"# {Table.Markdown(experiment.Title)}\n\nSeeds 1 to {experiment.Seeds}; each run has "))
            .Append(string.Join(", ", limits.OfType<string>()))
            .Append(Invariant($". rpd is the percentage above the reference, which is a given value for {known} of the "))
            .Append(Invariant($"{experiment.Instances.Length} instances and otherwise the best found. "))
            .Append("ci95 is half of the mean's 95 % confidence interval. Every run is in [runs.csv](runs.csv).\n\n")
            .Append(results.IsComplete ? "" : "**The experiment was stopped early.** The same command resumes it.\n\n");
        Save("runs.csv", tables.Runs().ToCsv());
    }

    private void End()
    {
        if (tables.Notes().ToList() is { Count: > 0 } notes)
            page.Append("## Notes\n\n").AppendJoin("", notes.Select(note => $"- {Table.Markdown(note)}\n"));
        Save(Page, page.ToString().TrimEnd() + "\n");
    }

    private void Add(string heading, string name, Table table)
    {
        Save($"{name}.csv", table.ToCsv());
        page.Append("## ").Append(heading).Append("\n\n").Append(table.ToMarkdown()).Append('\n');
    }

    private void Add(string name, Plot plot)
    {
        Save($"{name}.svg", plot.ToString());
        page.Append(Invariant($"![{name}]({name}.svg)\n\n"));
    }

    private void Save(string name, string text) => OutputFile.Write(Path.Join(folder, name), Encoding.UTF8.GetBytes(text));
}
