using static System.FormattableString;

namespace Millwright.Conflicts;

/// <summary>Limits and their remedies in the planner's words.</summary>
internal static class ConflictWording
{
    private const int MostNamed = 12;

    public static string List(IEnumerable<string> items, string conjunction = "and") => items.ToArray() switch
    {
        [] => "",
        [var only] => only,
        { Length: > MostNamed } many => $"{string.Join(", ", many[..MostNamed])} {conjunction} {many.Length - MostNamed} more",
        [.. var others, var last] => $"{string.Join(", ", others)} {conjunction} {last}",
    };

    public static string Of(HardLimit limit, Clock? clock) => limit.Kind switch
    {
        HardLimitKind.NoPause => $"{limit.Job}/{limit.Operation} not pausing",
        HardLimitKind.TaskWindow => $"{Name(limit)} at {When(limit.Value, clock)}",
        HardLimitKind.Deadline or HardLimitKind.FixedStart => $"{Name(limit)} of {When(limit.Value, clock)}",
        _ => Invariant($"{Name(limit)} of {limit.Value}"),
    };

    public static string Change(HardLimit limit, decimal? value, Clock? clock) => (limit.Kind, value) switch
    {
        (HardLimitKind.NoPause, _) => $"let {limit.Job}/{limit.Operation} pause",
        (_, null) => $"drop {Name(limit)}",
        (HardLimitKind.StrictWear or HardLimitKind.Budget, _) => Invariant($"raise {Name(limit)} to {value:0.####}"),
        (HardLimitKind.Availability, _) => Invariant($"lower {Name(limit)} to {value:0.####}"),
        _ => $"move {Name(limit)} to {When(value, clock)}",
    };

    private static string When(decimal? time, Clock? clock) => new Dates.TimeWords(clock).At((long)Math.Round(time ?? 0));

    private static string Name(HardLimit limit) => limit.Kind switch
    {
        HardLimitKind.Deadline => $"{limit.Job}'s deadline",
        HardLimitKind.FixedStart => $"{limit.Job}/{limit.Operation}'s fixed start",
        HardLimitKind.TaskWindow => $"the end of the window of task {limit.Task} of {limit.Resource}",
        HardLimitKind.StrictWear => $"{limit.Resource}'s strict wear limit",
        HardLimitKind.Budget => "the holding budget",
        _ => "the availability floor",
    };
}
