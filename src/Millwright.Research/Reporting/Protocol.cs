using Millwright.Research.Experiments;
using static System.FormattableString;

namespace Millwright.Research.Reporting;

/// <summary>The parts of any report that say how it was made: limits, builds, machines and parameters.</summary>
internal sealed class Protocol(Results results)
{
    private const string Unrecorded = "not recorded";

    private readonly Experiment experiment = results.Experiment;

    public void Open(ReportPage page)
    {
        var known = experiment.Instances.Count(instance => experiment.References.ContainsKey(instance.Name));
        var reference = known == 0 ? "the best that any run found on that instance"
            : $"a given value for {known} of the {experiment.Instances.Length} instances, and otherwise the best found";
        page.Title(experiment.Title);
        if (experiment.Remark is { } remark)
            page.Paragraph(Table.Markdown(remark));
        page.Paragraph(
            $"{Counted.Of(experiment.Instances.Length, "instance")}, seeds 1 to {experiment.Seeds}. "
            + $"{Table.Markdown(Limits())} "
            + $"rpd is the percentage above the reference, which is {reference}. "
            + "ci95 is half of the mean's 95 % confidence interval. Every run is in [runs.csv](runs.csv).");
        if (!results.IsComplete)
        {
            page.Paragraph(results.IsRecalled
                ? $"**The folder lacks {Counted.Of(results.Missing, "run")} of this build**, "
                    + "which were refused or never made."
                : "**The experiment was stopped early.** The same command resumes it.");
        }

        page.Data("runs", new BenchTables(results).Runs());
    }

    public void Close(ReportPage page)
    {
        page.Heading("Build and machine");
        page.List(Makers());
        page.Paragraph("Every parameter of every algorithm, as it was used, is in [parameters.csv](parameters.csv).");
        page.Data("parameters", Parameters());
        if (results.Unused.Select(runs => runs.Note).Concat(results.Notes()).ToList() is [_, ..] notes)
        {
            page.Heading("Notes");
            page.List(notes);
        }

        page.Finish();
    }

    // A limit of a day stands for none, where generations end a run.
    private static string? Time(TimeSpan? time) =>
        time is { TotalDays: < 1 } limit ? Invariant($"{limit.TotalSeconds} s") : null;

    private static string? Count(long? count) => count is null ? null : Invariant($"{count:N0}");

    private static string? Span(string? least, string? most) =>
        least == most || most is null ? least : $"{least} to {most}";

    private string Limits()
    {
        var byLimits = experiment.Contenders.GroupBy(LimitsOf).OrderByDescending(alike => alike.Count()).ToList();
        var others =
            byLimits.Skip(1).Select(alike => $"; {string.Join(", ", alike.Select(one => one.Label))} has {alike.Key}");
        string?[] rates =
        [
            experiment.TimePerOperation is { } time ? Invariant($"{time.TotalMilliseconds} ms") : null,
            experiment.IterationsPerOperation is { } count ? Counted.Of(count, "iteration") : null,
        ];
        var growth = rates.Any(rate => rate is not null)
            ? $" The limit grows by {string.Join(" and ", rates.OfType<string>())} for each operation."
            : "";
        return $"Each run has {byLimits[0].Key}{string.Concat(others)}.{growth}";
    }

    private string LimitsOf(Contender contender)
    {
        var options = Array.ConvertAll(experiment.Instances, instance => experiment.OptionsFor(instance, contender));
        var counts = Span(Count(options.Min(one => one.Iterations)), Count(options.Max(one => one.Iterations)));
        string?[] limits =
        [
            Span(Time(options.Min(one => one.TimeLimit)), Time(options.Max(one => one.TimeLimit))),
            counts is null ? null : $"{counts} iterations",
            Counted.Of(options[0].Threads ?? 1, "thread"),
        ];
        return string.Join(", ", limits.OfType<string>());
    }

    private IEnumerable<string> Makers()
    {
        var runs = Array.FindAll(results.All, run => run.Outcome.Status != RunStatus.Refused);
        foreach (var outcome in runs.Select(run => run.Outcome).DistinctBy(outcome => outcome.BuildId))
        {
            yield return $"Id: {outcome.BuildId}";
            yield return $"Build: {outcome.Provenance?.Build ?? Unrecorded}";
            yield return $"Machine: {outcome.Provenance?.Machine ?? Unrecorded}";
        }

        var crowds = runs.Select(run => run.Outcome.Limits?.SideBySide).OfType<int>().Distinct().Order().ToList();
        if (crowds.Count > 0)
            yield return $"Runs side by side: {string.Join(" or ", crowds)}";
        var byCode = runs.GroupBy(run => run.Outcome.Provenance?.Code, run => run.Heat.Contender.Solver.Name);
        foreach (var names in byCode.Where(names => names.Key is not null))
            yield return $"Code of {string.Join(", ", names.Distinct())}: {names.Key}";
    }

    // A value that follows from the instance has a row for each instance.
    private Table Parameters()
    {
        var table = new Table("algorithm", "parameter", "value", "instance");
        var uses =
            from run in results.All
            from parameter in run.Outcome.Parameters ?? new Dictionary<string, string>()
            group (parameter.Value, run.Heat.Instance.Name) by (run.Heat.Contender.Label, Name: parameter.Key);
        foreach (var use in uses)
        {
            var isUniform = use.DistinctBy(one => one.Value).Count() == 1;
            foreach (var (value, instance) in isUniform ? use.Take(1) : use.Distinct())
                table.Add(use.Key.Label, use.Key.Name, value, isUniform ? "(all)" : instance);
        }

        return table;
    }
}
