using Millwright.Clocks;
using Millwright.Dates;

namespace Millwright.Validation;

/// <summary>Checks the clock and the shift calendars.</summary>
internal static class ClockValidator
{
    public const int FirstYear = 1900;
    public const int LastYear = 9000;

    public static void Check(Findings found, Problem problem)
    {
        var (root, before) = (Place.Root, found.Faults.Count);
        if (problem.Clock is { } clock)
        {
            found.Defined(clock.Unit, root, "timeUnit");
            if (clock.TimeZone is null || Zones.Canonical(clock.TimeZone) is null)
                found.Add(root["timeZone"], Zones.Unknown(clock.TimeZone ?? ""));
            if (clock.Start is { Year: < FirstYear or > LastYear })
                found.Add(root["start"], $"must lie in the years {FirstYear} to {LastYear}");
        }
        if (problem.Calendars.Count > 0 && problem.Clock?.Start is null)
            found.Add(root["calendars"], "shifts need to know when the plan begins; set 'start' to a date");
        var isTimed = found.Faults.Count == before;
        foreach (var (c, calendar) in problem.Calendars.Index())
        {
            var (place, faults) = (root["calendars"][c, calendar.Id], found.Faults.Count);
            if (calendar.Shifts.Count == 0)
                found.Add(place, "a calendar needs at least one shift; for round-the-clock work, add one from 00:00 to 24:00");
            CheckHours(found, calendar.Shifts, place["shifts"]);
            CheckHours(found, calendar.Breaks, place["breaks"]);
            foreach (var (o, span) in calendar.Overtime.Index())
                found.Span(span, place["overtime"][o]);
            if (isTimed && found.Faults.Count == faults && !new Roster(calendar, problem.Clock!).EverWorks)
                found.Add(place,
                    $"its week leaves no whole {problem.Clock!.Unit.ToString().ToLowerInvariant()} of work; check its breaks and the "
                        + $"time unit");
        }
    }

    private static void CheckHours(Findings found, IReadOnlyList<Shift> hours, Place list)
    {
        foreach (var (s, shift) in hours.Index())
        {
            if (shift.Days.Count == 0 || !shift.Days.All(Enum.IsDefined))
                found.Add(list[s]["days"], "needs at least one day, and only days of the week");
            if ((shift.From.Ticks % TimeSpan.TicksPerSecond) + (shift.To.Ticks % TimeSpan.TicksPerSecond) != 0)
                found.Add(list[s], "must begin and end on whole seconds");
            CheckWeeks(found, shift, list[s]);
        }
    }

    private static void CheckWeeks(Findings found, Shift shift, Place place)
    {
        found.Defined(shift.Weeks, place, "weeks");
        found.Positive(shift.EveryWeeks, place, "everyWeeks", Roster.LongestRotation);
        if (shift.EveryWeeks > 1 && shift.InWeekOf is null)
            found.Add(place["everyWeeks"], "a rotation needs 'inWeekOf', a date in one of the weeks in which it is worked");
        if (shift.EveryWeeks == 1 && shift.InWeekOf is not null)
            found.Add(place["inWeekOf"], "belongs to a rotation, which needs an 'everyWeeks' of 2 or more");
        if (shift.EveryWeeks > 1 && shift.Weeks != WeekNumbers.All)
            found.Add(place["weeks"], "goes by week numbers, and 'everyWeeks' by a rotation; give only one of them");
    }
}
