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

    public static string Of(HardLimit limit) => limit.Kind switch
    {
        HardLimitKind.NoPause => $"{limit.Job}/{limit.Operation} not pausing",
        HardLimitKind.TaskWindow => Invariant($"{Name(limit)} at {limit.Value}"),
        _ => Invariant($"{Name(limit)} of {limit.Value}"),
    };

    public static string Change(HardLimit limit, decimal? value) => (limit.Kind, value) switch
    {
        (HardLimitKind.NoPause, _) => $"let {limit.Job}/{limit.Operation} pause",
        (_, null) => $"drop {Name(limit)}",
        (HardLimitKind.StrictWear or HardLimitKind.Budget, _) => Invariant($"raise {Name(limit)} to {value:0.####}"),
        (HardLimitKind.Availability, _) => Invariant($"lower {Name(limit)} to {value:0.####}"),
        _ => Invariant($"move {Name(limit)} to {value:0}"),
    };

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
