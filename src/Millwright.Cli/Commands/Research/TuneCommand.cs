using System.CommandLine;
using Millwright.Research;
using Millwright.Research.Experiments;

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
    private readonly Option<string> design =
        new("--design") { Description = "Taguchi's L27, or every combination. Default: taguchi." };

    public TuneCommand(Terminal terminal)
        : base("tune",
            "Try levels of an algorithm's parameters, tell their effects from noise, and confirm the choice.", terminal)
    {
        design.AcceptOnlyFromAmong("taguchi", "grid");
        foreach (var option in (Option[])[algorithm, factors, design])
            Add(option);
    }

    protected override int Run(ParseResult parsed)
    {
        var name = parsed.GetRequiredValue(algorithm);
        var solver = Solvers.Named(name) as PublishedSolver
            ?? throw new InputException(
                null, $"{name} has no parameters; only the published algorithms have any", algorithm.Name);
        var held = Solvers.Settings(parsed.GetValue(Parameters) ?? []);
        var isGrid = parsed.GetValue(design) == "grid";
        var ofPaper = isGrid && solver.Algorithm.Grid is [_, ..] grid ? grid : solver.Algorithm.Factors;
        Factor[] varied = parsed.GetValue(factors) is [_, ..] given ? [.. given.Select(Factor.Parse)]
            : [.. ofPaper.Select(Factor.Parse).ExceptBy(held.Select(setting => setting.Name), factor => factor.Name)];
        var tuning = new Tuning(solver, varied, held, isGrid);
        return Conduct(
            parsed, Read(parsed, $"Tuning {name}", tuning.Contenders) with { Tuning = tuning }, Folder(parsed));
    }
}
