namespace Millwright.Server.Storage;

/// <summary>Times as the tables have them: milliseconds since 1970.</summary>
internal static class Moments
{
    public static long Now => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    public static long Ago(TimeSpan span) => Now - (long)span.TotalMilliseconds;

    public static DateTimeOffset Date(long moment) => DateTimeOffset.FromUnixTimeMilliseconds(moment);

    public static DateTimeOffset? Date(long? moment) => moment is { } known ? Date(known) : null;
}
