using System.CommandLine;
using Millwright.Formats;
using Millwright.Research;
using Millwright.Research.Experiments;
using Millwright.Research.Generators;
using Millwright.Research.Reporting;

namespace Millwright.Cli.Commands.Research;

/// <summary><c>millwright bench</c>.</summary>
internal sealed class BenchCommand : ExperimentCommand
{
    private readonly Option<string[]> algorithms = new("--algorithm")
    {
        Description = "An algorithm, with any parameters of its own: p-de,variant=best. May be repeated. Default: auto.",
        HelpName = "NAME",
    };
    private readonly PaperOptions paper;

    public BenchCommand(Terminal terminal)
        : base("bench", "Run algorithms on instances with several seeds, and write tables, tests and charts.", terminal)
    {
        Add(algorithms);
        paper = new PaperOptions(this);
    }

    protected override int Run(ParseResult parsed)
    {
        if (paper.Read(parsed) is not { } family)
            return Bench(parsed, Read(parsed, "Benchmark", Contenders(parsed)), Folder(parsed));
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
            exit = Math.Max(exit, Bench(parsed, experiment, Path.Join(Folder(parsed), name)));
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

    private int Bench(ParseResult parsed, Experiment experiment, string folder)
    {
        var results = Conduct(parsed, experiment, folder);
        Print(new ExperimentReport(results, folder).WriteBench(), folder);
        return Verdict(results);
    }

    // A --parameter goes to every algorithm that has it.
    private Contender[] Contenders(ParseResult parsed)
    {
        var common = Solvers.Settings(parsed.GetValue(Parameters) ?? []);
        var entries = Array.ConvertAll(parsed.GetValue(algorithms) is [_, ..] given ? given : [Solvers.Default], entry => entry.Split(','));
        static bool Has(ISolver solver, string name) =>
            solver is PublishedSolver published && published.Parameters.Any(p => p.Name == name);
        if (Array.Find(common, setting => !entries.Any(entry => Has(Solvers.Named(entry[0]), setting.Name))).Name is { } stray)
            throw new InputException(null, $"none of the algorithms has a parameter '{stray}'", Parameters.Name);
        return [.. entries.Select(entry =>
        {
            var solver = Solvers.Named(entry[0]);
            var own = entry[1..].Select(text => Contender.Setting(text, algorithms.Name));
            return Contender.Of(solver, [.. common.Where(setting => Has(solver, setting.Name)), .. own]);
        }).DistinctBy(contender => contender.Key)];
    }
}
