namespace Millwright.Research;

/// <summary>What a <see cref="Benchmark"/> found. The tables, tests and plots are in its folder.</summary>
public sealed record BenchmarkResult
{
    /// <summary>Every finished run.</summary>
    public required IReadOnlyList<BenchmarkRun> Runs { get; init; }

    /// <summary>How many of them the folder already held.</summary>
    public int Reused { get; init; }

    /// <summary>False if the benchmark was cancelled before its last run.</summary>
    public bool IsComplete { get; init; }

    /// <summary>Which saved runs were left unused, and what the tests show, in sentences.</summary>
    public required IReadOnlyList<string> Notes { get; init; }
}

/// <summary>One solver on one instance with one seed, as the checker judged it.</summary>
public sealed record BenchmarkRun
{
    /// <summary>The instance's name.</summary>
    public required string Instance { get; init; }

    /// <summary>The solver's name in the tables.</summary>
    public required string Algorithm { get; init; }

    /// <summary>The seed.</summary>
    public int Seed { get; init; }

    /// <summary>How it ended.</summary>
    public RunStatus Status { get; init; }

    /// <summary>The checker's value; null without a sound schedule.</summary>
    public double? Objective { get; init; }

    /// <summary>The percentage by which that lies above the instance's reference.</summary>
    public double? Deviation { get; init; }

    /// <summary>How long it took.</summary>
    public TimeSpan Elapsed { get; init; }

    /// <summary>Why there is no schedule, or what else the solver had to say.</summary>
    public string Note { get; init; } = "";
}
