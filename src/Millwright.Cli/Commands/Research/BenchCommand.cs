using System.CommandLine;
using Millwright.Formats;
using Millwright.Research;
using Millwright.Research.Experiments;
using Millwright.Research.Generators;

namespace Millwright.Cli.Commands.Research;

/// <summary><c>millwright bench</c>.</summary>
internal sealed class BenchCommand : ExperimentCommand
{
    private readonly Option<string[]> algorithms = new("--algorithm")
    {
        Description =
            "An algorithm, with any parameters of its own: p-de,variant=best. May be repeated. Default: auto.",
        HelpName = "NAME",
    };
    private readonly ProgramOptions programs;
    private readonly PaperOptions paper;

    public BenchCommand(Terminal terminal)
        : base("bench", "Run algorithms on instances with several seeds, and write tables, tests and charts.", terminal)
    {
        Add(algorithms);
        programs = new ProgramOptions(this);
        paper = new PaperOptions(this);
    }

    protected override int Run(ParseResult parsed)
    {
        if (paper.Read(parsed) is not { } family)
            return Conduct(parsed, Read(parsed, "Benchmark", Contenders(parsed)), Folder(parsed));
        if (programs.Read(parsed) is [_, ..] || ScalesLimits(parsed))
        {
            throw new InputException(null,
                "has its own algorithms and limits; for a --program or a limit per operation, bench its instances",
                paper.Name);
        }
        if (parsed.GetValue(algorithms) is [_, ..] || parsed.GetValue(Parameters) is [_, ..]
            || Search.Read(parsed).Threads is not null)
        {
            throw new InputException(null,
                "brings its own algorithms, so --algorithm, --parameter and --threads do not go with it",
                paper.Name);
        }
        var exit = ExitCode.Done;
        foreach (var (name, experiment) in Presets(parsed, family))
        {
            if (!NamesInputs(parsed))
                Save(experiment.Instances, Path.Join(Folder(parsed), "instances"));
            if (Search.Read(parsed) is not { TimeLimit: null, Iterations: null }
                && Studies.CountsGenerations(experiment))
                Terminal.Warn($"note: {name} counts generations, so --time-limit and --iterations do not apply to it.");
            exit = Math.Max(exit, Conduct(parsed, experiment, Path.Join(Folder(parsed), name)));
            if (exit == ExitCode.Interrupted)
                break;
        }
        return exit;
    }

    private static void Save(Instance[] instances, string folder)
    {
        OutputFile.MakeFolder(folder);
        foreach (var instance in instances)
            ProblemFile.Write(instance.Problem, Path.Join(folder, $"{instance.Name}.json"));
    }

    private (string Folder, Experiment Experiment)[] Presets(ParseResult parsed, Family family)
    {
        var limits = Search.Read(parsed);
        var given = NamesInputs(parsed) ? Read(parsed, family.Name, []) : null;
        var studies = new Studies(Solvers.Named("cp-sat"), Seeds.Read(parsed), limits.TimeLimit)
        {
            Auto = Solvers.Named(Solvers.Default),
            Iterations = limits.Iterations,
            Shops = given?.Instances,
        };
        var chosen = paper.Choose(parsed, Terminal.Await(() => studies.Of(family)));
        return given is null ? chosen
            : Array.ConvertAll(chosen, study =>
                (study.Folder, study.Experiment with { References = given.References }));
    }

    // A researcher's own come first, since the tests on each instance are of the first against the others.
    private Contender[] Contenders(ParseResult parsed)
    {
        Contender[] all = [.. programs.Read(parsed), .. BuiltIn(parsed)];
        return all.CountBy(contender => contender.Label).FirstOrDefault(label => label.Value > 1).Key is { } twice
            ? throw new InputException(null, $"two algorithms are named {twice}", "--program")
            : all;
    }

    // A --parameter goes to every algorithm that has it.
    private Contender[] BuiltIn(ParseResult parsed)
    {
        var common = Solvers.Settings(parsed.GetValue(Parameters) ?? []);
        var named = parsed.GetValue(algorithms) is [_, ..] given ? given : [Solvers.Default];
        var entries = Array.ConvertAll(named, entry => entry.Split(','));
        static bool Has(ISolver solver, string name) =>
            solver is PublishedSolver published && published.Parameters.Any(p => p.Name == name);
        bool IsStray(string name) => !entries.Any(entry => Has(Solvers.Named(entry[0]), name));
        if (common.Select(setting => setting.Name).FirstOrDefault(IsStray) is { } stray)
            throw new InputException(null, $"none of the algorithms has a parameter '{stray}'", Parameters.Name);
        return [.. entries.Select(entry =>
        {
            var solver = Solvers.Named(entry[0]);
            var own = entry[1..].Select(text => Contender.Setting(text, algorithms.Name));
            return Contender.Of(solver, [.. common.Where(setting => Has(solver, setting.Name)), .. own]);
        }).DistinctBy(contender => contender.Key)];
    }
}
