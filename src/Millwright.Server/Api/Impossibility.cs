using Millwright.Clocks;
using Millwright.Conflicts;

namespace Millwright.Server.Api;

/// <summary>A <see cref="Conflict"/> for a caller that has no clock: its limits come with their words and dates.</summary>
internal sealed record Impossibility(
    string Message,
    IReadOnlyList<ClashingLimit> Limits,
    IReadOnlyList<string> Jobs,
    IReadOnlyList<string> Resources,
    IReadOnlyList<LimitChange> Remedies,
    bool IsMinimal)
{
    public static Impossibility Of(Conflict conflict, Clock? clock) => new(
        conflict.Message,
        [.. conflict.Limits.Select(limit => ClashingLimit.Of(limit, clock))],
        conflict.Jobs,
        conflict.Resources,
        [.. conflict.Remedies.Select(remedy => LimitChange.Of(remedy, clock))],
        conflict.IsMinimal);
}

/// <summary>A <see cref="HardLimit"/>. It has a date where its value is an instant of a problem with dates.</summary>
internal sealed record ClashingLimit(
    HardLimitKind Kind, string Description, string? Job, string? Operation, string? Resource, string? Task,
    string? Rule, string? Material, decimal? Value, DateTimeOffset? Date)
{
    public static ClashingLimit Of(HardLimit limit, Clock? clock) => new(
        limit.Kind, ConflictWording.Of(limit, clock), limit.Job, limit.Operation, limit.Resource, limit.Task,
        limit.Rule, limit.Material, limit.Value, DateOf(limit.Kind, limit.Value, clock));

    public static DateTimeOffset? DateOf(HardLimitKind kind, decimal? value, Clock? clock) =>
        kind is HardLimitKind.Deadline or HardLimitKind.FixedStart or HardLimitKind.TaskWindow && value is { } time
            ? WallClock.Of(clock)?.DateOf((long)time)
            : null;
}

/// <summary>A <see cref="Remedy"/>: the limit's new value, or none to drop it.</summary>
internal sealed record LimitChange(
    string Message, ClashingLimit Limit, decimal? Value, DateTimeOffset? Date, bool MendsAll)
{
    public static LimitChange Of(Remedy remedy, Clock? clock) => new(
        remedy.Message,
        ClashingLimit.Of(remedy.Limit, clock),
        remedy.Value,
        ClashingLimit.DateOf(remedy.Limit.Kind, remedy.Value, clock),
        remedy.MendsAll);
}
