using System.Text.Json.Serialization;

namespace Millwright;

/// <summary>An operation's place in a schedule.</summary>
public sealed record ScheduledOperation
{
    /// <summary>The job's id.</summary>
    public required string Job { get; init; }

    /// <summary>The operation's id.</summary>
    public required string Operation { get; init; }

    /// <summary>The chosen mode, counted from 0.</summary>
    public required int Mode { get; init; }

    /// <summary>The machine's id.</summary>
    public required string Machine { get; init; }

    /// <summary>The other resources that it holds, in the order of its needs.</summary>
    public IReadOnlyList<string> Uses { get; init => field = Frozen.List(value); } = Frozen.List<string>();

    /// <summary>When its setup begins.</summary>
    public required long SetupStart { get; init; }

    /// <summary>When its run begins.</summary>
    public required long Start { get; init; }

    /// <summary>When its run ends.</summary>
    public required long End { get; init; }

    /// <summary>Its lot, counted from 1, where the job may be split.</summary>
    public int? Lot { get; init; }

    /// <summary>That lot's quantity.</summary>
    public decimal? Quantity { get; init; }

    /// <summary><see cref="SetupStart"/> as the plant's clocks show it; null unless its schedule's clock has a start.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? SetupStartDate => Dates.Of(SetupStart);

    /// <summary><see cref="Start"/> as the plant's clocks show it; null unless its schedule's clock has a start.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? StartDate => Dates.Of(Start);

    /// <summary><see cref="End"/> as the plant's clocks show it; null unless its schedule's clock has a start.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? EndDate => Dates.Of(End);

    internal EntryDates Dates { get; init; }
}
