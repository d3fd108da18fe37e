using System.Text.RegularExpressions;
using Millwright.Texts;
using NodaTime;
using NodaTime.TimeZones;

namespace Millwright.Clocks;

/// <summary>Time zones from NodaTime's own database, so that the machine's changes nothing.</summary>
internal static partial class Zones
{
    public static IEnumerable<string> Names => DateTimeZoneProviders.Tzdb.Ids;

    /// <summary>The usual spelling of a zone's name, given in any case or as Windows has it; null if there is no such zone.</summary>
    public static string? Canonical(string name) => name == "UTC" || DateTimeZoneProviders.Tzdb.GetZoneOrNull(name) is not null ? name
        : Names.FirstOrDefault(id => id.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? TzdbDateTimeZoneSource.Default.WindowsToTzdbIds.GetValueOrDefault(name);

    public static DateTimeZone? Find(string name) =>
        name == "UTC" ? DateTimeZone.Utc : Canonical(name) is { } id ? DateTimeZoneProviders.Tzdb[id] : null;

    public static string Unknown(string name) => $"unknown time zone '{name}'{Advice(name)}";

    // The names of fixed offsets have the opposite sign, as in POSIX, so the nearest spelling would be hours off.
    private static string Advice(string name)
    {
        if (Offset().Match(name) is { Success: true } offset)
        {
            var meant = $"Etc/GMT{(offset.Groups["sign"].Value == "+" ? '-' : '+')}{offset.Groups["hours"].Value}";
            var isWhole = offset.Groups["rest"].Value is "" or ":00" or "00";
            return "; use a name such as Europe/Berlin, which knows the summer time"
                + (isWhole && Names.Contains(meant) ? $", or '{meant}' for that offset all year" : "");
        }

        return Names.FirstOrDefault(id => id.EndsWith($"/{name}", StringComparison.OrdinalIgnoreCase)) is { } city
            ? $"; did you mean '{city}'?"
            : Spelling.Hint(name, Names) is { Length: > 0 } hint ? hint : "; use a name such as Europe/Berlin";
    }

    [GeneratedRegex(@"^\s*(GMT|UTC|UT)?\s*(?<sign>[+\-−])\s*0?(?<hours>1[0-4]|[0-9])(?<rest>.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Offset();
}
