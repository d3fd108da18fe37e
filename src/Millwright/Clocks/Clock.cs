using Millwright.Clocks;

namespace Millwright;

/// <summary>Ties a problem's whole-number times to real ones. They count elapsed time, whatever the wall clock does.</summary>
public sealed record Clock
{
    /// <summary>What one unit of time is.</summary>
    public TimeUnit Unit { get; init; } = TimeUnit.Minute;

    /// <summary>
    /// The instant that time 0 is, without any fraction of a second. Without it there are durations, but no dates.
    /// </summary>
    public DateTimeOffset? Start { get; init => field = value?.AddTicks(-(value.Value.Ticks % TimeSpan.TicksPerSecond)); }

    /// <summary>The plant's time zone, such as <c>Europe/Berlin</c>.</summary>
    public string TimeZone { get; init; } = "UTC";

    /// <summary>
    /// A clock that starts at a date in the plant's zone. Unless it counts seconds, it starts at the next whole minute,
    /// so that <see cref="DateTimeOffset.Now"/> gives round times.
    /// </summary>
    /// <exception cref="ArgumentException">The zone is unknown, or its clocks show the date twice or never.</exception>
    public static Clock StartingAt(PlantDate start, string timeZone, TimeUnit unit = TimeUnit.Minute)
    {
        ArgumentNullException.ThrowIfNull(timeZone);
        var epoch = new Clock
        {
            Start = DateTimeOffset.UnixEpoch,
            TimeZone = Zones.Canonical(timeZone) ?? throw new ArgumentException(Zones.Unknown(timeZone), nameof(timeZone)),
            Unit = unit == TimeUnit.Second ? TimeUnit.Second : TimeUnit.Minute,
        };
        return epoch with { Start = epoch.DateOf(epoch.Round(start, up: true, endOfDay: false)), Unit = unit };
    }

    /// <summary>A time as the plant's clocks show it.</summary>
    /// <exception cref="InvalidOperationException">There is no start, or the time zone is unknown.</exception>
    /// <exception cref="ArgumentOutOfRangeException">It lies outside the years 1 to 9999.</exception>
    public DateTimeOffset DateOf(long time) =>
        new WallClock(this).DateOf(time) ?? throw new ArgumentOutOfRangeException(nameof(time), "It lies outside the years 1 to 9999.");

    /// <summary>The last whole time that is not after an instant.</summary>
    /// <exception cref="InvalidOperationException">There is no start, or the time zone is unknown.</exception>
    public long TimeOf(DateTimeOffset instant) => new WallClock(this).TimeOf(instant, roundUp: false);

    /// <summary>
    /// A date before which nothing may begin: a release, a task's earliest start, a delivery, or a replan's now. It is
    /// rounded up, a day means its beginning, and what is past becomes 0.
    /// </summary>
    /// <exception cref="ArgumentException">The plant's clocks show the date twice or never.</exception>
    /// <exception cref="InvalidOperationException">There is no start, or the time zone is unknown.</exception>
    public long Release(PlantDate date) => Math.Max(0, Round(date, up: true, endOfDay: false));

    /// <summary>
    /// A due date, or a task's latest end. It is rounded down, a day means its end, and what is past stays past.
    /// </summary>
    /// <inheritdoc cref="Release" path="/exception"/>
    public long Due(PlantDate date) => Round(date, up: false, endOfDay: true);

    /// <summary>A job's deadline. It is rounded down, a day means its end, and what is past becomes 0.</summary>
    /// <inheritdoc cref="Release" path="/exception"/>
    public long Deadline(PlantDate date) => Math.Max(0, Due(date));

    /// <summary>An operation's fixed start. It is rounded up, and a problem refuses one that is past.</summary>
    /// <inheritdoc cref="Release" path="/exception"/>
    public long FixedStart(PlantDate date) => Round(date, up: true, endOfDay: false);

    /// <summary>A span without work, widened to whole times. A last day is included, and the past is cut off.</summary>
    /// <inheritdoc cref="Release" path="/exception"/>
    public TimeRange Downtime(PlantDate from, PlantDate until) => new(
        Math.Max(0, Round(from, up: false, endOfDay: false)), Math.Max(0, Round(until, up: true, endOfDay: true)));

    /// <summary>A span of further work, narrowed to whole times. A last day is included, and the past is cut off.</summary>
    /// <inheritdoc cref="Release" path="/exception"/>
    public TimeRange Overtime(PlantDate from, PlantDate until) => new(Release(from), Deadline(until));

    /// <summary>A setup, a lag or a service in whole units, rounded up.</summary>
    public long Duration(TimeSpan span) => (long)Math.Ceiling(RunTime(span));

    /// <summary>A mode's duration or cycle time, which may be a fraction of a unit.</summary>
    public decimal RunTime(TimeSpan span) => (decimal)span.Ticks / TimeSpan.TicksPerSecond / (long)Unit;

    private long Round(PlantDate date, bool up, bool endOfDay)
    {
        var wall = new WallClock(this);
        var second = wall.SecondOf(date.Written, endOfDay)
            ?? throw new ArgumentException(wall.Doubt(date.Written.Local), nameof(date));
        return wall.TimeOf(second, up);
    }
}
