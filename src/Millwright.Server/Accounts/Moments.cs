namespace Millwright.Server.Accounts;

/// <summary>Times as the tables hold them: milliseconds since 1970.</summary>
internal static class Moments
{
    public static long Now => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    public static long Ago(TimeSpan span) => Now - (long)span.TotalMilliseconds;

    public static DateTimeOffset At(long stored) => DateTimeOffset.FromUnixTimeMilliseconds(stored);

    public static DateTimeOffset? At(long? stored) => stored is { } known ? At(known) : null;
}
