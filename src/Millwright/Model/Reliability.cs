namespace Millwright;

/// <summary>Random failures and repairs, which set a resource's availability.</summary>
public sealed record Reliability
{
    /// <summary>The inverse of the failure rate.</summary>
    public required decimal MeanTimeToFailure { get; init; }

    /// <summary>The inverse of the repair rate.</summary>
    public required decimal MeanTimeToRepair { get; init; }
}
