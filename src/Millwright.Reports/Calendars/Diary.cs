using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Ical.Net;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;
using Ical.Net.Serialization;
using Millwright.Analysis;
using Millwright.Clocks;

namespace Millwright.Reports.Calendars;

/// <summary>Writes appointments in the iCalendar format. Times are in UTC, which every calendar shows in its reader's own zone.</summary>
internal sealed class Diary
{
    private const int BytesOfIdentity = 16;
    private const int BytesInLine = 75;
    private const string Fold = "\r\n ";

    private readonly Problem problem;
    private readonly WallClock wall;
    private readonly string? path;
    private readonly List<Appointment> appointments;

    private Diary(Problem problem, string? path, IEnumerable<Appointment> appointments)
    {
        this.problem = problem;
        this.path = path;
        this.appointments = [.. appointments];
        wall = WallClock.Of(problem.Clock)
            ?? throw new InputException(path, "a calendar needs dates; give the problem a 'start'");
    }

    // A calendar takes an entry for an update only if its number is no lower, so it counts the minutes up to the plan's present.
    private int Revision => (int)Math.Clamp(
        (Utc(problem.History?.Now ?? 0) - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMinute, 0, int.MaxValue);

    public static Diary Of(PlanFacts facts, string? path) => new(facts.Problem, path, new Appointments(facts).All());

    public static Diary Of(Problem problem, IEnumerable<Appointment> appointments) => new(problem, null, appointments);

    public static string Empty(string? fitter, Edition edition) => Written(Blank(fitter, edition));

    public string ToIcs(string? fitter) => ToIcs(fitter, new Edition(problem.Name ?? "Plant", problem.Name, Revision));

    public string ToIcs(string? fitter, Edition edition)
    {
        var calendar = Blank(fitter, edition);
        var stamp = new CalDateTime(DateTime.UtcNow);
        foreach (var entry in appointments.Where(entry => fitter is null || entry.Fitters.Contains(fitter)))
        {
            calendar.Events.Add(new CalendarEvent
            {
                Uid = Uid(entry, edition),
                Sequence = edition.Revision,
                DtStamp = stamp,
                DtStart = new CalDateTime(Utc(entry.Span.Start)),
                DtEnd = entry.Span.End > entry.Span.Start ? new CalDateTime(Utc(entry.Span.End)) : null,
                Summary = OneLine($"{entry.Resource}: {entry.Title}"),
                Location = OneLine(entry.Resource),
                Description = entry.Details.Length == 0 ? null : string.Join('\n', entry.Details.Select(OneLine)),
            });
        }

        return Written(calendar);
    }

    private static Calendar Blank(string? fitter, Edition edition)
    {
        var calendar = new Calendar { Method = "PUBLISH" };
        calendar.AddProperty("X-WR-CALNAME", OneLine($"{edition.Title}: maintenance{(fitter is null ? "" : $" by {fitter}")}"));
        return calendar;
    }

    private static string Written(Calendar calendar) => Refolded(new CalendarSerializer().SerializeToString(calendar)!);

    // Ical.Net may fold a line between the two halves of a character such as an emoji, which UTF-8 then cannot hold.
    private static string Refolded(string calendar)
    {
        var text = new StringBuilder(calendar.Length);
        var bytes = 0;
        foreach (var rune in calendar.Replace(Fold, "", StringComparison.Ordinal).EnumerateRunes())
        {
            bytes = rune.Value is '\r' or '\n' ? 0 : bytes + rune.Utf8SequenceLength;
            if (bytes > BytesInLine)
            {
                text.Append(Fold);
                bytes = 1 + rune.Utf8SequenceLength;
            }

            text.Append(rune.ToString());
        }

        return text.ToString();
    }

    private static string OneLine(string text) => string.Concat(text.Select(c => char.IsControl(c) || c is '\u2028' or '\u2029' ? ' ' : c));

    private static string Uid(Appointment entry, Edition edition)
    {
        var digest = SHA256.HashData(
            JsonSerializer.SerializeToUtf8Bytes<string?[]>([edition.Identity, entry.Resource, .. entry.Identity]));
        return $"{Convert.ToHexStringLower(digest, 0, BytesOfIdentity)}@millwright";
    }

    private DateTime Utc(long time) =>
        wall.DateOf(time)?.UtcDateTime ?? throw new InputException(path, "a calendar cannot hold maintenance after the year 9999");
}
