namespace Millwright;

/// <summary>A stop at every multiple of an interval that the solver chooses.</summary>
public sealed record PeriodicStop
{
    /// <summary>The length of each stop.</summary>
    public required long Duration { get; init; }

    /// <summary>The shortest interval; above the duration.</summary>
    public required long MinInterval { get; init; }

    /// <summary>The longest interval.</summary>
    public required long MaxInterval { get; init; }
}
