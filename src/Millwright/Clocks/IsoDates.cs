using System.Globalization;

namespace Millwright.Clocks;

/// <summary>A date as someone wrote it: perhaps with a time of day, and perhaps with an offset from UTC.</summary>
internal readonly record struct WrittenDate(DateTime Local, bool HasTime, TimeSpan? Offset)
{
    public override string ToString() => !HasTime ? IsoDates.Write(DateOnly.FromDateTime(Local))
        : Offset is { } offset ? IsoDates.Write(new DateTimeOffset(Local, offset))
        : IsoDates.Write(Local);
}

/// <summary>Dates with the year first, which mean the same everywhere.</summary>
internal static class IsoDates
{
    private static readonly CultureInfo Plain = CultureInfo.InvariantCulture;
    private static readonly string[] Locals = ["yyyy-MM-dd H:mm", "yyyy-MM-dd H:mm:ss.FFFFFFF"];
    private static readonly string[] WithOffsets = [.. Locals.Select(format => format + "zzz")];

    public static WrittenDate? Read(string text)
    {
        text = text.Trim().ToUpperInvariant().Replace('T', ' ').Replace("Z", "+00:00", StringComparison.Ordinal);
        if (DateTime.TryParseExact(text, "yyyy-MM-dd", Plain, DateTimeStyles.None, out var local))
            return new WrittenDate(local, HasTime: false, null);
        if (DateTime.TryParseExact(text, Locals, Plain, DateTimeStyles.None, out local))
            return new WrittenDate(local, HasTime: true, null);
        if (DateTime.TryParseExact(text, "yyyy-MM-dd '24:00'", Plain, DateTimeStyles.None, out local) && local < DateTime.MaxValue.Date)
            return new WrittenDate(local.AddDays(1), HasTime: true, null);
        return DateTimeOffset.TryParseExact(text, WithOffsets, Plain, DateTimeStyles.AllowInnerWhite, out var exact)
            ? new WrittenDate(exact.DateTime, HasTime: true, exact.Offset)
            : null;
    }

    public static string Write(DateOnly day) => day.ToString("yyyy-MM-dd", Plain);

    public static string Write(TimeOnly time) => time.ToString(time.Second == 0 ? "HH:mm" : "HH:mm:ss", Plain);

    public static string Write(DateTime local) => $"{Write(DateOnly.FromDateTime(local))} {Write(TimeOnly.FromDateTime(local))}";

    public static string Write(DateTimeOffset instant) => instant.ToString("yyyy-MM-dd'T'HH:mm:sszzz", Plain);
}
