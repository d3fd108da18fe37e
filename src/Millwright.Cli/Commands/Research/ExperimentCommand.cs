using System.CommandLine;
using Millwright.Cli.Display;
using Millwright.Research;
using Millwright.Research.Experiments;
using Millwright.Research.Reporting;
using Millwright.Runs;

namespace Millwright.Cli.Commands.Research;

/// <summary>
/// What <c>bench</c> and <c>tune</c> share: instances, seeds, limits, and a folder that lets them resume.
/// </summary>
internal abstract class ExperimentCommand : Command
{
    private const int DefaultSeeds = 5;
    private const int MostNotesShown = 10;
    private const int RemoteRuns = 32;

    private readonly Argument<string[]> instances = new("INSTANCE")
    {
        Description = "Problem files, or folders of .json, .fjs, .jsp and .hfs files.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string> output = new("--output", "-o")
    {
        Description = "The folder for results. Runs that it holds from this build and machine are not repeated.",
        HelpName = "FOLDER",
        Required = true,
    };
    private readonly Option<string> reference = new("--reference")
    {
        Description = "A CSV file with the columns name and best. Default: compare with the best found.",
        HelpName = "FILE",
    };
    private readonly NumberOption<int> parallel =
        new("--parallel", 1, RunLimits.MostThreads, "Runs side by side. Default: as the cores allow.");

    private readonly Option<string> server = new("--server")
    {
        Description = $"Have this server make the runs, {RemoteRuns} at a time unless --parallel says otherwise.",
        HelpName = "URL",
    };
    private readonly NumberOption<double> timePerOperation = new(
        "--time-per-operation", 0, 3600, "Seconds for each operation of the instance, on top of any --time-limit.",
        "SECONDS");
    private readonly NumberOption<long> iterationsPerOperation = new(
        "--iterations-per-operation", 0, long.MaxValue, "Iterations for each operation, on top of any --iterations.");
    private readonly Option<bool> retry = new("--retry")
    {
        Description = "Make those saved runs again that gave no sound schedule.",
    };
    private readonly Option<string> recorded = new("--recorded")
    {
        Description =
            "Run nothing, and report the runs that the folder holds from the build with this id, or from 1.0.0.",
        HelpName = "ID",
    };

    protected ExperimentCommand(string name, string description, Terminal terminal)
        : base(name, description)
    {
        Add(instances);
        foreach (var option in (Option[])[output, Seeds, Parameters, reference, parallel, server, retry, recorded])
            Add(option);
        Terminal = terminal;
        Search = new SearchOptions(this, isExperiment: true);
        Add(timePerOperation);
        Add(iterationsPerOperation);
        SetAction(Run);
    }

    protected Terminal Terminal { get; }

    protected SearchOptions Search { get; }

    protected NumberOption<int> Seeds { get; } =
        new("--seeds", 1, 100_000, $"Run with the seeds 1 to N. Default: {DefaultSeeds}.");

    protected Option<string[]> Parameters { get; } = SearchOptions.ParameterOption();

    protected abstract int Run(ParseResult parsed);

    protected string Folder(ParseResult parsed) => parsed.GetRequiredValue(output);

    protected bool NamesInputs(ParseResult parsed) =>
        parsed.GetValue(instances) is [_, ..] || parsed.GetValue(reference) is not null;

    protected bool ScalesLimits(ParseResult parsed) =>
        parsed.GetValue(timePerOperation) is not null || parsed.GetValue(iterationsPerOperation) is not null;

    protected Experiment Read(ParseResult parsed, string title, Contender[] contenders)
    {
        var (faults, options, seeds) = (new Faults(), Search.Read(parsed), Seeds.Read(parsed) ?? DefaultSeeds);
        var files = (parsed.GetValue(instances) ?? []).SelectMany(path => faults.Try(() => Expand(path)) ?? [])
            .DistinctBy(Path.GetFullPath).ToList();
        var shared = files.CountBy(file => Path.GetFileNameWithoutExtension(file)).Where(name => name.Value > 1)
            .Select(name => name.Key).ToHashSet();
        string NameOf(string file) =>
            Path.GetFileNameWithoutExtension(file) is var name && shared.Contains(name) ? file : name;
        var read = files.ConvertAll(file =>
            faults.Try(() =>
                Terminal.Await(() => new Instance(NameOf(file), new ProblemSource(file, null, []).Read(Terminal)))));
        var known = parsed.GetValue(reference) is { } path ? faults.Try(() => References.Read(path)) : null;
        faults.ThrowIfAny();
        if (read.Count == 0)
            throw new InputException(null, "name at least one problem file or folder", "INSTANCE");
        if (known is not null
            && read.FindAll(instance => !known.ContainsKey(instance!.Name)) is [var first, ..] missing)
        {
            Terminal.Warn(
                $"note: {Wording.Count(missing.Count, "instance")} without a reference, such as {first!.Name}, "
                + "will be compared with the best found.");
        }
        return new Experiment(title, [.. read!], contenders, seeds, options)
        {
            References = known ?? [],
            TimePerOperation = timePerOperation.Read(parsed) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
            IterationsPerOperation = iterationsPerOperation.Read(parsed),
        }.WithDefaultLimits();
    }

    /// <summary>Runs an experiment, writes its report and prints the gist. Returns the exit code.</summary>
    protected int Conduct(ParseResult parsed, Experiment experiment, string folder)
    {
        var results = Gather(parsed, experiment, folder);
        if (results is { IsRecalled: true, All: [] })
            throw new InputException(null, Strangers.WhyNone(new Logbook(folder), experiment), recorded.Name);
        if (experiment.Tuning is not { } tuning)
        {
            Print(new BenchReport(results, folder).Write(), folder);
            return Verdict(results);
        }

        if (Verdict(results) != ExitCode.Done)
            return Verdict(results);
        var analysis = new TuningAnalysis(tuning, results);
        var confirming = Gather(parsed, analysis.Confirming(), folder);
        if (Verdict(confirming) == ExitCode.Interrupted)
            return ExitCode.Interrupted;
        Print(new TuningReport(analysis, confirming, folder).Write(), folder);
        return ExitCode.Done;
    }

    private static int Verdict(Results results) => !results.IsComplete && !results.IsRecalled ? ExitCode.Interrupted
        : results.All.Any(run => run.Outcome.Objective is not null) ? ExitCode.Done
        : ExitCode.NoSchedule;

    private Results Gather(ParseResult parsed, Experiment experiment, string folder)
    {
        var build = parsed.GetValue(recorded);
        if (build is not null && (parsed.GetValue(retry) || parsed.GetValue(server) is not null))
            throw new InputException(
                null, $"runs nothing, so neither {retry.Name} nor {server.Name} goes with it", recorded.Name);
        var results = build is null
            ? Make(parsed, experiment, folder)
            : Strangers.Recall(new Logbook(folder), experiment, build);
        foreach (var (note, id) in results.Unused)
            Terminal.Warn($"note: {note}{(id is null ? "" : $"; {recorded.Name} {id} reports on those")}.");
        var notes = results.Notes().ToList();
        foreach (var note in notes.Take(MostNotesShown))
            Terminal.Warn($"note: {note}");
        if (notes.Count > MostNotesShown)
            Terminal.Warn($"note: and {notes.Count - MostNotesShown} more");
        if (results.Reused > 0 && results.All.Any(run => run.Outcome.Status is RunStatus.Crashed or RunStatus.Timeout))
            Terminal.Warn($"note: a run that failed is saved like any other; {retry.Name} makes it again.");
        Terminal.Say(
            $"{experiment.Title}: {Wording.Count(results.All.Length, "run")}, {results.Reused} of them from before.");
        if (!results.IsComplete)
        {
            Terminal.Warn(results.IsRecalled
                ? $"note: the folder lacks {Counted.Of(results.Missing, "run")} of that build."
                : $"Stopped early. The finished runs are saved in {folder}, and the same command resumes.");
        }

        return results;
    }

    private Results Make(ParseResult parsed, Experiment experiment, string folder)
    {
        var url = parsed.GetValue(server);
        if (url is not null && experiment.Contenders.Any(contender => contender.IsGuest))
            throw new InputException(
                null, "cannot run a --program, and runs from two machines would not compare", server.Name);
        using var remote = url is null ? null : new RemoteServer(url, Terminal.Stop);
        using var bar = new RunCounter(Terminal);
        var atOnce = parallel.Read(parsed) ?? (remote is null ? Runner.AsCoresAllow(experiment) : RemoteRuns);
        return new Runner(new Logbook(folder), atOnce, bar.Show, Terminal.Stop)
        {
            RetriesFailures = parsed.GetValue(retry),
            Maker = contender => remote is null
                ? (contender.Solver, contender.Provenance)
                : (new RemoteSolver(remote, contender), remote.ProvenanceOf(contender.Solver.Name, Terminal.Stop)),
        }.Run(experiment);
    }

    private void Print(Gist gist, string folder)
    {
        var table = gist.Table;
        Columns.Print(
            Terminal,
            [table.Header, .. table.Rows.Select(row => Array.ConvertAll(row, Table.Short))],
            column => !table.IsText(column));
        foreach (var finding in gist.Findings)
            Terminal.Say(finding);
        Terminal.Say($"Wrote {Path.Join(folder, ReportPage.Name)}");
    }

    public static string[] Expand(string path)
    {
        if (!Directory.Exists(path))
            return [path];
        string[] files = [.. Directory.EnumerateFiles(path, "*", new EnumerationOptions())
            .Where(file => Path.GetExtension(file).ToUpperInvariant() is ".JSON" or ".FJS" or ".JSP" or ".HFS")
                .Order(StringComparer.Ordinal)];
        return files.Length > 0
            ? files
            : throw new InputException(path, "holds no .json, .fjs, .jsp or .hfs file that can be read");
    }
}
