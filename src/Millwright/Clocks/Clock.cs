using Millwright.Clocks;

namespace Millwright;

/// <summary>Ties a problem's whole-number times to real ones. They count elapsed time, whatever the wall clock does.</summary>
public sealed record Clock
{
    /// <summary>What one unit of time is.</summary>
    public TimeUnit Unit { get; init; } = TimeUnit.Minute;

    /// <summary>The instant that time 0 is. Without it there are durations, but no dates.</summary>
    public DateTimeOffset? Start { get; init; }

    /// <summary>The plant's time zone, such as <c>Europe/Berlin</c>.</summary>
    public string TimeZone { get; init; } = "UTC";

    /// <summary>A time as the plant's clocks show it.</summary>
    /// <exception cref="InvalidOperationException">There is no start, or the time zone is unknown.</exception>
    /// <exception cref="ArgumentOutOfRangeException">It lies outside the years 1 to 9999.</exception>
    public DateTimeOffset DateOf(long time) =>
        new WallClock(this).DateOf(time) ?? throw new ArgumentOutOfRangeException(nameof(time), "It lies outside the years 1 to 9999.");

    /// <summary>The last whole time that is not after an instant.</summary>
    /// <exception cref="InvalidOperationException">There is no start, or the time zone is unknown.</exception>
    public long TimeOf(DateTimeOffset instant) => new WallClock(this).TimeOf(instant, roundUp: false);
}
