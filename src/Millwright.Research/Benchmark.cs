using Millwright.Research.Experiments;
using Millwright.Research.Reporting;
using Millwright.Runs;

namespace Millwright.Research;

/// <summary>
/// Runs some solvers on some problems with several seeds, checks every schedule, and writes the report of <c>bench</c>.
/// </summary>
public sealed record Benchmark
{
    /// <summary>The problems, by the names that the tables give them.</summary>
    public required IReadOnlyDictionary<string, Problem> Instances { get; init; }

    /// <summary>
    /// Any mix of Millwright's solvers, your own, and programs. The public numbers, texts, switches and times of a
    /// solver of your own are recorded as its parameters.
    /// </summary>
    public required IReadOnlyList<ISolver> Solvers { get; init; }

    /// <summary>The seeds are 1 to this.</summary>
    public int Seeds { get; init; } = 5;

    /// <summary>Each run's limits. Unless they say otherwise, a run has one thread and 10 s.</summary>
    public SolveOptions Options { get; init; } = new();

    /// <summary>Added to the time limit for each operation of the instance.</summary>
    public TimeSpan? TimePerOperation { get; init; }

    /// <summary>Added to the iterations for each operation of the instance.</summary>
    public long? IterationsPerOperation { get; init; }

    /// <summary>The best known objectives, by instance. Any other instance is compared with the best found.</summary>
    public IReadOnlyDictionary<string, double> References { get; init; } = new Dictionary<string, double>();

    /// <summary>
    /// How many runs are made side by side, so a solver may be called on several threads. Null: as the cores allow.
    /// </summary>
    public int? Parallel { get; init; }

    /// <summary>
    /// Makes the runs that the folder lacks from this build and machine, and writes the report into it.
    /// </summary>
    /// <param name="folder">Where the runs are saved as they end.</param>
    /// <param name="progress">Told what share of the runs is done.</param>
    /// <param name="cancellationToken">
    /// Ends the benchmark early. The finished runs are kept, and the same call resumes.
    /// </param>
    /// <exception cref="InputException">
    /// A problem is faulty, a program cannot be run, or the folder cannot be written.
    /// </exception>
    public BenchmarkResult Run(
        string folder, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(folder);
        var experiment = Plan();
        void Report(int done, int total) => progress?.Report(done / (double)total);
        var runner =
            new Runner(new Logbook(folder), Parallel ?? Runner.AsCoresAllow(experiment), Report, cancellationToken);
        var results = runner.Run(experiment);
        var gist = new BenchReport(results, folder).Write();
        return new BenchmarkResult
        {
            Runs = Frozen.List(results.All.Select(run => Describe(run, results))),
            Reused = results.Reused,
            IsComplete = results.IsComplete,
            Notes = Frozen.List([.. results.Unused.Select(runs => runs.Note), .. gist.Findings]),
        };
    }

    private static BenchmarkRun Describe(Result run, Results results) => new()
    {
        Instance = run.Heat.Instance.Name,
        Algorithm = run.Heat.Contender.Label,
        Seed = run.Outcome.Seed,
        Status = run.Outcome.Status,
        Objective = run.Outcome.Objective,
        Deviation = results.Deviation(run),
        Elapsed = TimeSpan.FromSeconds(run.Outcome.Seconds),
        Note = run.Outcome.Note,
    };

    private Experiment Plan()
    {
        ArgumentOutOfRangeException.ThrowIfZero(Instances.Count);
        ArgumentOutOfRangeException.ThrowIfZero(Solvers.Count);
        ArgumentOutOfRangeException.ThrowIfLessThan(Seeds, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(Parallel ?? 1, 1, nameof(Parallel));
        ArgumentOutOfRangeException.ThrowIfNegative(TimePerOperation?.Ticks ?? 0, nameof(TimePerOperation));
        ArgumentOutOfRangeException.ThrowIfNegative(IterationsPerOperation ?? 0, nameof(IterationsPerOperation));
        _ = new RunLimits(Options, default);
        if (Options.Start is not null)
            throw new ArgumentException("A benchmark takes no starting plan, since a plan belongs to one problem.");
        if (References.FirstOrDefault(known => !double.IsFinite(known.Value) || known.Value < 0).Key is { } faulty)
            throw new ArgumentException($"The reference of {faulty} is not a number of 0 or more.");
        foreach (var problem in Instances.Values)
            Validation.ProblemValidator.Require(problem);
        Instance[] instances = [.. Instances.Select(named => new Instance(named.Key, named.Value))];
        return new Experiment("Benchmark", instances, Contenders(), Seeds, Options)
        {
            References = References,
            TimePerOperation = TimePerOperation,
            IterationsPerOperation = IterationsPerOperation,
        }.WithDefaultLimits();
    }

    // The parameters show in a label only where the name alone would be ambiguous.
    private Contender[] Contenders()
    {
        Contender[] all = [.. Solvers.Select(solver => Contender.Of(solver))];
        if (all.CountBy(contender => contender.Key).FirstOrDefault(key => key.Value > 1).Key is { } twice)
            throw new ArgumentException(
                $"Two solvers are both '{twice}'. Give them different names or public parameters.");
        bool IsAlone(Contender contender) => all.Count(other => other.Solver.Name == contender.Solver.Name) == 1;
        return Array.ConvertAll(all, one => one.IsGuest && IsAlone(one) ? one with { Label = one.Solver.Name } : one);
    }
}
