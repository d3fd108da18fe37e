namespace Millwright;

/// <summary>A better plan that keeps every rule has been found.</summary>
public sealed record SolveProgress
{
    /// <summary>The time since the call.</summary>
    public required TimeSpan Elapsed { get; init; }

    /// <summary>Its objective.</summary>
    public required double Objective { get; init; }

    /// <summary>A value that no schedule can beat.</summary>
    public required double LowerBound { get; init; }

    /// <summary>The moves or evaluations made so far, where the solver counts them.</summary>
    public long? Iterations { get; init; }
}
