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
    private readonly Option<string> paper = new("--paper")
    {
        Description = "Repeat the comparisons of a paper: moulding, stops, plant or line.",
        HelpName = "FAMILY",
    };

    public BenchCommand(Terminal terminal)
        : base("bench", "Run algorithms on instances with several seeds, and write tables, tests and charts.", terminal)
    {
        Add(algorithms);
        Add(paper);
    }

    protected override int Run(ParseResult parsed)
    {
        if (parsed.GetValue(paper) is not { } family)
            return Bench(parsed, Read(parsed, "Benchmark", Contenders(parsed)), Folder(parsed));
        var options = Search.Read(parsed);
        if (NamesInputs(parsed) || parsed.GetValue(algorithms) is [_, ..] || parsed.GetValue(Parameters) is [_, ..]
            || options.Iterations is not null || options.Threads is not null)
        {
            throw new InputException(null,
                "brings its own instances and algorithms; only --seeds, --time-limit and --parallel go with it", paper.Name);
        }
        var exit = ExitCode.Done;
        foreach (var (name, experiment) in Presets(parsed, family))
        {
            var instances = Path.Join(Folder(parsed), "instances");
            OutputFile.MakeFolder(instances);
            foreach (var instance in experiment.Instances)
                ProblemFile.Write(instance.Problem, Path.Join(instances, $"{instance.Name}.json"));
            exit = Math.Max(exit, Bench(parsed, experiment, Path.Join(Folder(parsed), name)));
            if (exit == ExitCode.Interrupted)
                break;
        }
        return exit;
    }

    private (string Folder, Experiment Experiment)[] Presets(ParseResult parsed, string family)
    {
        var studies = new Studies(Solvers.Named("cp-sat"), Seeds.Read(parsed), Search.Read(parsed).TimeLimit);
        return Terminal.Await(() => studies.Of(Family.OfPaper(family)));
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
