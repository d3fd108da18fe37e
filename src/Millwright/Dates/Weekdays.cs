using System.Globalization;

namespace Millwright.Dates;

/// <summary>Days of the week and times of day as people write them.</summary>
internal static class Weekdays
{
    public const string Examples = "such as Mon-Fri, or Sat, Sun, or daily";

    private static readonly DayOfWeek[] Week = [.. Enumerable.Range(1, 7).Select(day => (DayOfWeek)(day % 7))];

    /// <summary>Null if it names something else.</summary>
    public static DayOfWeek[]? Read(string text)
    {
        var days = new List<DayOfWeek>();
        var plain = text.ToUpperInvariant().Replace(" TO ", "-", StringComparison.Ordinal).Replace('–', '-');
        plain = string.Join('-', plain.Replace("EVERY DAY", "DAILY", StringComparison.Ordinal).Split('-', StringSplitOptions.TrimEntries));
        foreach (var part in plain.Split([',', ';', '/', '|', '+', ' '], StringSplitOptions.RemoveEmptyEntries))
        {
            var range = part switch
            {
                "DAILY" or "ALL" => "MON-SUN",
                "WEEKDAYS" => "MON-FRI",
                "WEEKEND" or "WEEKENDS" => "SAT-SUN",
                _ =>
                part
            };
            var ends = Array.ConvertAll(range.Split('-'), name => Array.FindIndex(Week, day =>
                name.Length >= 2 && day.ToString().StartsWith(name.TrimEnd('.'), StringComparison.OrdinalIgnoreCase)));
            if (ends.Length > 2 || ends.Contains(-1))
                return null;
            days.AddRange(Enumerable.Range(ends[0], ((ends[^1] - ends[0] + 7) % 7) + 1).Select(day => Week[day % 7]));
        }
        return days.Count > 0 ? [.. days] : null;
    }

    public static string Write(IReadOnlyList<DayOfWeek> days)
    {
        int[] places = [.. Enumerable.Range(0, 7).Where(place => days.Contains(Week[place]))];
        string Name(int place) => Week[place].ToString()[..3];
        return places.Length > 2 && places[^1] - places[0] == places.Length - 1
            ? $"{Name(places[0])}-{Name(places[^1])}"
            : string.Join(", ", places.Select(Name));
    }

    public static TimeOnly? TimeOfDay(string text) => text.Trim() is "24:00" or "24:00:00" or "24" ? TimeOnly.MinValue
        : TimeOnly.TryParseExact(text.ToUpperInvariant(), ["H:mm", "H:mm:ss", "h:mm tt", "h:mm:ss tt", "h tt", "htt", "h:mmtt", "%H"],
            CultureInfo.InvariantCulture, DateTimeStyles.AllowWhiteSpaces, out var time) ? time
        : null;
}
