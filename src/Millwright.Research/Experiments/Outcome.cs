namespace Millwright.Research.Experiments;

/// <summary>What one run gave, as it is saved.</summary>
internal sealed record Outcome
{
    public const string CurrentFormat = "millwright-run/1";

    public required string Format { get; init; }

    public required string Instance { get; init; }

    public required string Algorithm { get; init; }

    public required int Seed { get; init; }

    /// <summary>Null where there is no schedule.</summary>
    public double? Objective { get; init; }

    public bool IsOptimal { get; init; }

    public IReadOnlyDictionary<Measure, double> Measures { get; init; } = new Dictionary<Measure, double>();

    public double Seconds { get; init; }

    public long Iterations { get; init; }

    /// <summary>The best objective over time.</summary>
    public IReadOnlyList<TracePoint> Trace { get; init; } = [];

    /// <summary>Why there is no schedule, or what else the solver had to say.</summary>
    public string Note { get; init; } = "";
}

internal readonly record struct TracePoint(double Seconds, double Objective);
