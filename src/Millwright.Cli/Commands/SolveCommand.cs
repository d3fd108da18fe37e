using System.CommandLine;
using System.Globalization;
using System.Numerics;
using Millwright.CpSat;
using Millwright.Search.Teamwork;

namespace Millwright.Cli.Commands;

/// <summary>The arguments of <c>millwright solve</c>.</summary>
internal sealed class SolveCommand : Command
{
    private const double MostSeconds = 1e9;

    private static readonly ISolver[] Solvers = [new HybridSolver(), new CpSatSolver()];

    private readonly Argument<string> problem = new("PROBLEM") { Description = "A .json, .fjs, .jsp or .hfs file." };
    private readonly Option<string[]> outputs = new("--output", "-o")
    {
        Description = "Write the schedule to this .json file. May be repeated.",
        HelpName = "FILE",
    };

    private readonly Option<string> timeLimit = new("--time-limit")
    {
        Description = "Seconds from launch. Default: 10, or none with --iterations.",
        HelpName = "SECONDS",
    };

    private readonly Option<string> threads = new("--threads") { Description = "Search threads. Default: one per core.", HelpName = "N" };
    private readonly Option<string> seed = new("--seed") { Description = "The seed of the random choices. Default: 1.", HelpName = "N" };
    private readonly Option<string> iterations = new("--iterations")
    {
        Description = "Stop after about this many moves on each thread. The run then repeats exactly.",
        HelpName = "N",
    };

    private readonly Option<string> algorithm = new("--algorithm") { Description = "auto or cp-sat. Default: auto.", HelpName = "NAME" };
    private readonly Option<string> start = new("--start") { Description = "Go on from this saved plan.", HelpName = "SCHEDULE" };

    public SolveCommand(Terminal terminal)
        : base("solve", "Plan a problem, print a summary and write the schedule.")
    {
        Add(problem);
        foreach (var option in (Option[])[outputs, timeLimit, threads, seed, iterations, algorithm, start])
            Add(option);
        SetAction(parsed => Read(parsed).Run(terminal));
    }

    private static T? Number<T>(ParseResult parsed, Option<string> option, T least, T most) where T : struct, INumber<T>
    {
        if (parsed.GetValue(option) is not { } text)
            return null;
        if (T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value >= least && value <= most)
            return value;
        var kind = typeof(T) == typeof(double) ? "a number" : "a whole number";
        throw new InputException(null, $"must be {kind} from {least} to {most}, but is '{text}'", option.Name);
    }

    private SolveRun Read(ParseResult parsed)
    {
        var name = parsed.GetValue(algorithm) ?? Solvers[0].Name;
        var solver = Array.Find(Solvers, solver => solver.Name == name) ?? throw new InputException(
            null, $"unknown algorithm '{name}'; the algorithms are: {string.Join(", ", Solvers.Select(solver => solver.Name))}",
                algorithm.Name);
        var options = new SolveOptions
        {
            TimeLimit = Number(parsed, timeLimit, 0, MostSeconds) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
            Threads = Number(parsed, threads, 1, RunLimits.MostThreads),
            Seed = Number(parsed, seed, int.MinValue, int.MaxValue) ?? 1,
            Iterations = Number(parsed, iterations, 0, long.MaxValue),
        };
        return new SolveRun(solver, options, parsed.GetRequiredValue(problem), parsed.GetValue(start), parsed.GetValue(outputs) ?? []);
    }
}
