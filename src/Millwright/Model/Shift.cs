namespace Millwright;

/// <summary>Some hours of the plant's day.</summary>
/// <param name="From">When they begin.</param>
/// <param name="To">When they end: on the next day, unless it is later than <paramref name="From"/>.</param>
public sealed record Shift(TimeOnly From, TimeOnly To)
{
    /// <summary>The days on which they begin; by default all seven.</summary>
    public IReadOnlyList<DayOfWeek> Days { get; init => field = Frozen.List(value.Distinct().Order()); } =
        Frozen.List(Enum.GetValues<DayOfWeek>());
}
