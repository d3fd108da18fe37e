using System.Text.Json.Serialization;

namespace Millwright;

/// <summary>A service, task or periodic stop in a schedule.</summary>
public sealed record ScheduledMaintenance
{
    /// <summary>The id of the resource that is maintained.</summary>
    public required string Resource { get; init; }

    /// <summary>The rule that it comes from.</summary>
    public required MaintenanceKind Kind { get; init; }

    /// <summary>The task's id, for a task.</summary>
    public string? Task { get; init; }

    /// <summary>The crew, in the order of its needs.</summary>
    public IReadOnlyList<string> Uses { get; init => field = Frozen.List(value); } = Frozen.List<string>();

    /// <summary>When it begins.</summary>
    public required long Start { get; init; }

    /// <summary>When it ends.</summary>
    public required long End { get; init; }

    /// <summary>For a service, the id of its rule, if that has one.</summary>
    public string? Rule { get; init; }

    /// <summary>For maintenance that interrupts: when the resource stopped, if it then waited for the crew.</summary>
    public long? StandsFrom { get; init; }

    /// <summary><see cref="Start"/> as the plant's clocks show it; null unless its schedule's clock has a start.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? StartDate => Dates.Of(Start);

    /// <summary><see cref="End"/> as the plant's clocks show it; null unless its schedule's clock has a start.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? EndDate => Dates.Of(End);

    /// <summary><see cref="StandsFrom"/> as the plant's clocks show it; null unless its schedule's clock has a start.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? StandsFromDate => Dates.Of(StandsFrom);

    internal EntryDates Dates { get; init; }
}
