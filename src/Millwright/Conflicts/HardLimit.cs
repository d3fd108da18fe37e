namespace Millwright;

/// <summary>One limit of a problem that can make it impossible.</summary>
public sealed record HardLimit
{
    /// <summary>Which rule it is.</summary>
    public required HardLimitKind Kind { get; init; }

    /// <summary>The job that it belongs to, if any.</summary>
    public string? Job { get; init; }

    /// <summary>The operation that it belongs to, if any.</summary>
    public string? Operation { get; init; }

    /// <summary>The resource that it belongs to, if any.</summary>
    public string? Resource { get; init; }

    /// <summary>The maintenance task that it belongs to, if any.</summary>
    public string? Task { get; init; }

    /// <summary>Its value in the problem; null for <see cref="HardLimitKind.NoPause"/>.</summary>
    public decimal? Value { get; init; }
}
