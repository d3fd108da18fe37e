namespace Millwright;

/// <summary>A change to one limit that ends a clash.</summary>
public sealed record Remedy
{
    /// <summary>The limit to change.</summary>
    public required HardLimit Limit { get; init; }

    /// <summary>The nearest value that was found to work; null to drop the limit.</summary>
    public decimal? Value { get; init; }

    /// <summary>Whether a sound plan of the whole problem was found with this change alone. If not, other limits may clash too.</summary>
    public bool MendsAll { get; init; }

    /// <summary>The change in the planner's words.</summary>
    public required string Message { get; init; }
}
