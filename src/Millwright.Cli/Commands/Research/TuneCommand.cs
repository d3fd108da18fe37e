using System.CommandLine;
using Millwright.Research;
using Millwright.Research.Experiments;
using Millwright.Research.Reporting;

namespace Millwright.Cli.Commands.Research;

/// <summary><c>millwright tune</c>.</summary>
internal sealed class TuneCommand : ExperimentCommand
{
    private readonly Option<string> algorithm =
        new("--algorithm") { Description = "A published algorithm.", HelpName = "NAME", Required = true };
    private readonly Option<string[]> factors = new("--factor")
    {
        Description = "A parameter and the levels to try. May be repeated. Default: those that the paper tuned.",
        HelpName = "NAME=A,B,C",
    };
    private readonly Option<string> design = new("--design") { Description = "Taguchi's L27, or every combination. Default: taguchi." };

    public TuneCommand(Terminal terminal)
        : base("tune", "Try levels of an algorithm's parameters, and report each one's effect.", terminal)
    {
        design.AcceptOnlyFromAmong("taguchi", "grid");
        foreach (var option in (Option[])[algorithm, factors, design])
            Add(option);
    }

    protected override int Run(ParseResult parsed)
    {
        var name = parsed.GetRequiredValue(algorithm);
        var solver = Solvers.Named(name) as PublishedSolver
            ?? throw new InputException(null, $"{name} has no parameters; only the published algorithms have any", algorithm.Name);
        var held = Solvers.Settings(parsed.GetValue(Parameters) ?? []);
        Factor[] varied = parsed.GetValue(factors) is [_, ..] given ? [.. given.Select(Factor.Parse)]
            : [.. solver.Algorithm.Factors.Select(Factor.Parse).ExceptBy(held.Select(setting => setting.Name), factor => factor.Name)];
        var tuning = new Tuning(solver, varied, held, isGrid: parsed.GetValue(design) == "grid");
        var results = Conduct(parsed, Read(parsed, $"Tuning {name}", tuning.Contenders), Folder(parsed));
        if (Verdict(results) == ExitCode.Done)
            Print(new ExperimentReport(results, Folder(parsed)).WriteTuning(tuning), Folder(parsed));
        return Verdict(results);
    }
}
