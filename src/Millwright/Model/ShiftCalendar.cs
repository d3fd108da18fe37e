namespace Millwright;

/// <summary>When a resource works: a week of shifts in the plant's local time that repeats, and the exceptions to it.</summary>
/// <param name="Id">Its name, unique among the calendars.</param>
public sealed record ShiftCalendar(string Id)
{
    /// <summary>The working hours; at least one shift.</summary>
    public IReadOnlyList<Shift> Shifts { get; init => field = Frozen.List(value); } = Frozen.List<Shift>();

    /// <summary>Hours without work inside the shifts that begin on the break's days.</summary>
    public IReadOnlyList<Shift> Breaks { get; init => field = Frozen.List(value); } = Frozen.List<Shift>();

    /// <summary>Days on which no shift begins.</summary>
    public IReadOnlyList<DateOnly> Holidays { get; init => field = Frozen.List(value); } = Frozen.List<DateOnly>();

    /// <summary>Further working time, also on holidays and in breaks.</summary>
    public IReadOnlyList<TimeRange> Overtime { get; init => field = Frozen.List(value); } = Frozen.List<TimeRange>();
}
