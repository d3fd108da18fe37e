namespace Millwright;

/// <summary>The least chance, at any time up to the makespan, that every group has a working member.</summary>
public sealed record AvailabilityFloor
{
    /// <summary>The floor, from 0 to 1.</summary>
    public required decimal Minimum { get; init; }

    /// <summary>Groups of resource ids that stand in for each other.</summary>
    public required IReadOnlyList<IReadOnlyList<string>> Groups { get; init => field = Frozen.Groups(value); }
}
