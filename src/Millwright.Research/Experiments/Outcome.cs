using System.Text.Json.Serialization;
using Millwright.Solving;

namespace Millwright.Research.Experiments;

/// <summary>What one run gave, as it is saved. What release 1.0.0 did not record may be null.</summary>
internal sealed record Outcome
{
    public const string CurrentFormat = "millwright-run/1";

    /// <summary>Stands for the provenance of runs that have none.</summary>
    public const string FirstRelease = "1.0.0";

    public required string Format { get; init; }

    public required string Instance { get; init; }

    public required string Algorithm { get; init; }

    public required int Seed { get; init; }

    /// <summary>Null where there is no schedule.</summary>
    public double? Objective { get; init; }

    public bool IsOptimal { get; init; }

    public RunStatus? Failure { get; init; }

    public IReadOnlyDictionary<Measure, double> Measures { get; init; } = new Dictionary<Measure, double>();

    public double Seconds { get; init; }

    public long Iterations { get; init; }

    /// <summary>The best objective over time.</summary>
    public IReadOnlyList<TracePoint> Trace { get; init; } = [];

    /// <summary>Why there is no schedule, or what else the solver had to say.</summary>
    public string Note { get; init; } = "";

    public Provenance? Provenance { get; init; }

    /// <summary>Every parameter as the run used it.</summary>
    public IReadOnlyDictionary<string, string>? Parameters { get; init; }

    public RunBudget? Limits { get; init; }

    public DateTimeOffset? Finished { get; init; }

    public Front? Front { get; init; }

    [JsonIgnore]
    public RunStatus Status =>
        Objective is null ? Failure ?? RunStatus.None : IsOptimal ? RunStatus.Optimal : RunStatus.Feasible;

    [JsonIgnore]
    public string BuildId => Provenance?.Id() ?? FirstRelease;

    /// <summary>The name that the run's files share in the logbook.</summary>
    [JsonIgnore]
    public string? File { get; set; }
}

internal readonly record struct TracePoint(double Seconds, double Objective, long? Iterations = null);

/// <summary>What a run was allowed, and how many runs shared the machine with it, itself included.</summary>
internal sealed record RunBudget(double? Seconds, long? Iterations, int? Threads, int SideBySide);

internal sealed record Front(string FirstAim, string SecondAim, IReadOnlyList<FrontPoint> Points);
