using System.CommandLine;
using Millwright.Runs;

namespace Millwright.Cli.Commands;

/// <summary>The options that say how long and how to search, for every command that does.</summary>
internal sealed class SearchOptions
{
    private const double MostSeconds = 1e9;

    private readonly NumberOption<double> timeLimit;
    private readonly NumberOption<int> threads;
    private readonly NumberOption<int>? seed;
    private readonly NumberOption<long> iterations = new(
        "--iterations", 0, long.MaxValue, "Stop after about this many moves on each thread. The run then repeats exactly.");

    /// <summary>An experiment has many runs, each with its own clock and seed.</summary>
    public SearchOptions(Command command, bool isExperiment = false)
    {
        var clock = isExperiment ? "for each run" : "from launch";
        timeLimit = new("--time-limit", 0, MostSeconds, $"Seconds {clock}. Default: 10, or none with --iterations.", "SECONDS");
        threads = new("--threads", 1, RunLimits.MostThreads,
            isExperiment ? "Threads for each run. Default: 1." : "Search threads. Default: one per core.");
        seed = isExperiment ? null : SeedOption();
        foreach (var option in ((Option?[])[timeLimit, threads, seed, iterations]).OfType<Option>())
            command.Add(option);
    }

    public static NumberOption<int> SeedOption() =>
        new("--seed", int.MinValue, int.MaxValue, "The seed of the random choices. Default: 1.");

    public static Option<string[]> ParameterOption() => new("--parameter")
    {
        Description = "Set a parameter of a published algorithm. May be repeated.",
        HelpName = "NAME=VALUE",
    };

    public SolveOptions Read(ParseResult parsed) => new()
    {
        TimeLimit = timeLimit.Read(parsed) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
        Threads = threads.Read(parsed),
        Seed = seed?.Read(parsed) ?? 1,
        Iterations = iterations.Read(parsed),
    };
}
