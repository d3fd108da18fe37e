using System.Globalization;
using NodaTime;

namespace Millwright.Clocks;

/// <summary>Converts between whole-number times and what the plant's clocks show.</summary>
internal sealed class WallClock(Clock clock)
{
    private static readonly long FirstSecond = new DateTimeOffset(1, 1, 2, 0, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds();
    private static readonly long LastSecond = new DateTimeOffset(9999, 12, 31, 0, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds();

    private readonly DateTimeZone zone = Zones.Find(clock.TimeZone) ?? throw new InvalidOperationException(Zones.Unknown(clock.TimeZone));
    private readonly long unit = (long)clock.Unit;

    /// <summary>Time 0 in seconds since 1970.</summary>
    public long Zero { get; } = (clock.Start ?? throw new InvalidOperationException("The clock has no start.")).ToUnixTimeSeconds();

    /// <summary>Null without a start.</summary>
    public static WallClock? Of(Clock? clock) => clock?.Start is null ? null : new WallClock(clock);

    /// <summary>Null outside the years that a date can have.</summary>
    public DateTimeOffset? DateOf(long time)
    {
        var second = Zero + ((Int128)time * unit);
        if (second < FirstSecond || second > LastSecond)
            return null;
        var instant = Instant.FromUnixTimeSeconds((long)second);
        return instant.ToDateTimeOffset().ToOffset(TimeSpan.FromMinutes(zone.GetUtcOffset(instant).Seconds / 60));
    }

    public long TimeOf(DateTimeOffset instant, bool roundUp) => TimeOf(instant.ToUnixTimeSeconds(), roundUp);

    public long TimeOf(long unixSecond, bool roundUp)
    {
        var (whole, rest) = Math.DivRem(unixSecond - Zero, unit);
        return whole + (roundUp ? (rest > 0 ? 1 : 0) : (rest < 0 ? -1 : 0));
    }

    /// <summary>The second at which the clocks first show a time, or else jump over it.</summary>
    public long FirstShowing(DateTime local)
    {
        var mapping = zone.MapLocal(LocalDateTime.FromDateTime(local));
        return (mapping.Count == 0 ? mapping.LateInterval.Start : mapping.First().ToInstant()).ToUnixTimeSeconds();
    }

    /// <summary>
    /// The second since 1970 that a date means; null if the clocks show it twice or never. A day alone means its first
    /// second, or else its end.
    /// </summary>
    public long? SecondOf(WrittenDate date, bool endOfDay)
    {
        if (date.Offset is { } offset)
            return new DateTimeOffset(date.Local, offset).ToUnixTimeSeconds();
        if (date.HasTime)
            return Doubt(date.Local) is null ? FirstShowing(date.Local) : null;
        return FirstShowing(endOfDay && date.Local < DateTime.MaxValue.Date ? date.Local.AddDays(1) : date.Local);
    }

    /// <summary>Why a time that the clocks show is not one instant; null if it is.</summary>
    public string? Doubt(DateTime local)
    {
        var mapping = zone.MapLocal(LocalDateTime.FromDateTime(local));
        string With(Offset offset) => IsoDates.Write(local) + offset.ToString("m", CultureInfo.InvariantCulture);
        return mapping.Count switch
        {
            0 => $"{IsoDates.Write(local)} does not exist in {clock.TimeZone}, since the clocks go forward then",
            1 => null,
            _ => $"{IsoDates.Write(local)} comes twice in {clock.TimeZone}, since the clocks go back then; write "
                + $"{With(mapping.EarlyInterval.WallOffset)} or {With(mapping.LateInterval.WallOffset)}",
        };
    }

    /// <summary>As problem files have it: the local time, with its offset only where that is needed. Null if it is no date.</summary>
    public string? Write(long time) =>
        DateOf(time) is not { } date ? null : Doubt(date.DateTime) is null ? IsoDates.Write(date.DateTime) : IsoDates.Write(date);

    /// <summary>The offsets in seconds that hold from 0 until a time, each with the second since 1970 at which it begins.</summary>
    public IEnumerable<(long From, int Offset)> Offsets(long until) => zone
        .GetZoneIntervals(Instant.FromUnixTimeSeconds(Zero),
            Instant.FromUnixTimeSeconds((long)Int128.Min(LastSecond, Zero + 1 + ((Int128)until * unit))))
        .Select(interval => (interval.HasStart ? interval.Start.ToUnixTimeSeconds() : FirstSecond, interval.WallOffset.Seconds));
}
