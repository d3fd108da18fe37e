using System.CommandLine;
using Millwright.Cli.Display;
using Millwright.Research.Experiments;
using Millwright.Research.Reporting;
using Millwright.Runs;

namespace Millwright.Cli.Commands.Research;

/// <summary>What <c>bench</c> and <c>tune</c> share: instances, seeds, limits, and a folder that lets them resume.</summary>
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
        Description = "The folder for results. Runs that it already holds are not repeated.",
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

    protected ExperimentCommand(string name, string description, Terminal terminal)
        : base(name, description)
    {
        Add(instances);
        foreach (var option in (Option[])[output, Seeds, Parameters, reference, parallel, server])
            Add(option);
        (Terminal, Search) = (terminal, new SearchOptions(this, isExperiment: true));
        SetAction(Run);
    }

    protected Terminal Terminal { get; }

    protected SearchOptions Search { get; }

    protected NumberOption<int> Seeds { get; } = new("--seeds", 1, 100_000, $"Run with the seeds 1 to N. Default: {DefaultSeeds}.");

    protected Option<string[]> Parameters { get; } = SearchOptions.ParameterOption();

    protected abstract int Run(ParseResult parsed);

    protected string Folder(ParseResult parsed) => parsed.GetRequiredValue(output);

    protected bool NamesInputs(ParseResult parsed) => parsed.GetValue(instances) is [_, ..] || parsed.GetValue(reference) is not null;

    protected Experiment Read(ParseResult parsed, string title, Contender[] contenders)
    {
        var (faults, options, seeds) = (new Faults(), Search.Read(parsed), Seeds.Read(parsed) ?? DefaultSeeds);
        var files = (parsed.GetValue(instances) ?? []).SelectMany(path => faults.Try(() => Expand(path)) ?? [])
            .DistinctBy(Path.GetFullPath).ToList();
        var shared = files.CountBy(file => Path.GetFileNameWithoutExtension(file)).Where(name => name.Value > 1)
            .Select(name => name.Key).ToHashSet();
        string NameOf(string file) => Path.GetFileNameWithoutExtension(file) is var name && shared.Contains(name) ? file : name;
        var read = files.ConvertAll(file =>
            faults.Try(() => Terminal.Await(() => new Instance(NameOf(file), new ProblemSource(file, null, []).Read(Terminal)))));
        var known = parsed.GetValue(reference) is { } path ? faults.Try(() => References.Read(path)) : null;
        faults.ThrowIfAny();
        if (read.Count == 0)
            throw new InputException(null, "name at least one problem file or folder", "INSTANCE");
        if (known is not null && read.FindAll(instance => !known.ContainsKey(instance!.Name)) is [var first, ..] missing)
        {
            Terminal.Warn($"note: {Wording.Count(missing.Count, "instance")} without a reference, such as {first!.Name}, "
                + "will be compared with the best found.");
        }
        var limit = options.TimeLimit ?? (options.Iterations is null ? RunLimits.DefaultTime : null);
        return new Experiment(title, [.. read!], contenders, seeds, options with { Threads = options.Threads ?? 1, TimeLimit = limit })
        {
            References = known ?? [],
        };
    }

    protected Results Conduct(ParseResult parsed, Experiment experiment, string folder)
    {
        using var remote = parsed.GetValue(server) is { } url ? new RemoteServer(url, Terminal.Stop) : null;
        if (remote is not null)
            experiment = experiment with { StandIn = contender => new RemoteSolver(remote, contender) };
        var atOnce = parallel.Read(parsed)
            ?? (remote is null ? Math.Max(1, Environment.ProcessorCount / experiment.Options.Threads!.Value) : RemoteRuns);
        var logbook = new Logbook(folder);
        Results results;
        using (var bar = new RunCounter(Terminal))
            results = new Runner(logbook, atOnce, bar.Show, Terminal.Stop).Run(experiment);
        var notes = new BenchTables(results).Notes().ToList();
        foreach (var note in notes.Take(MostNotesShown))
            Terminal.Warn($"note: {note}");
        if (notes.Count > MostNotesShown)
            Terminal.Warn($"note: and {notes.Count - MostNotesShown} more");
        Terminal.Say($"{experiment.Title}: {Wording.Count(results.All.Length, "run")}, {results.Reused} of them from before.");
        if (!results.IsComplete)
            Terminal.Warn($"Stopped early. The finished runs are saved in {folder}, and the same command resumes.");
        return results;
    }

    protected void Print(Table table, string folder)
    {
        Columns.Print(Terminal, [table.Header, .. table.Rows.Select(row => Array.ConvertAll(row, Table.Short))]);
        Terminal.Say($"Wrote {Path.Join(folder, ExperimentReport.Page)}");
    }

    protected static int Verdict(Results results) => !results.IsComplete ? ExitCode.Interrupted
        : results.All.Any(run => run.Outcome.Objective is not null) ? ExitCode.Done
        : ExitCode.NoSchedule;

    public static string[] Expand(string path)
    {
        if (!Directory.Exists(path))
            return [path];
        string[] files = [.. Directory.EnumerateFiles(path, "*", new EnumerationOptions())
            .Where(file => Path.GetExtension(file).ToUpperInvariant() is ".JSON" or ".FJS" or ".JSP" or ".HFS")
                .Order(StringComparer.Ordinal)];
        return files.Length > 0 ? files : throw new InputException(path, "holds no .json, .fjs, .jsp or .hfs file that can be read");
    }
}
