using System.Text.Json;
using Millwright.Clocks;
using Millwright.Dates;
using Millwright.Validation;

namespace Millwright.Formats.Json;

/// <summary>How a date becomes a whole time, always so that the plan keeps to what was meant.</summary>
[Flags]
internal enum Edge
{
    /// <summary>Rounded down; a day means its first instant; what is past becomes 0.</summary>
    Plain = 0,
    Up = 1,
    EndOfDay = 2,
    MayBePast = 4,
}

/// <summary>Takes instants and durations from a document, as numbers or, once it has stated its clock, as dates and with units.</summary>
internal abstract class DatedReader(Document document) : DocumentReader(document)
{
    private bool isClockFaulty;

    protected Clock? Clock { get; private set; }

    protected WallClock? Wall { get; private set; }

    /// <summary>For a document that counts by the clock of another.</summary>
    protected void Adopt(Clock? clock) => (Clock, Wall) = (clock, WallClock.Of(clock));

    protected void ReadClock()
    {
        var (start, zone, unit) = (Field(Root, "start"), Field(Root, "timeZone"), Field(Root, "timeUnit"));
        if ((start ?? zone ?? unit) is null)
            return;
        var name = Text(zone) ?? "UTC";
        Clock = new Clock { Unit = unit is null ? TimeUnit.Minute : Word<TimeUnit>(unit), TimeZone = Zones.Canonical(name) ?? "UTC" };
        if (Zones.Canonical(name) is null)
            Fault(zone!, Zones.Unknown(name));
        if (start is null)
            return;
        // A stand-in start lets the rest be read for its own faults.
        Wall = new WallClock(Clock = Clock with { Start = DateTimeOffset.UnixEpoch });
        var second = Date(start) is { } date ? SecondOf(start, date, Edge.Plain) : null;
        var found = second is null ? null : Wall.DateOf(Wall.TimeOf(second.Value, roundUp: false));
        isClockFaulty = found?.Year is not (>= ClockValidator.FirstYear and <= ClockValidator.LastYear);
        if (isClockFaulty && second is not null)
            Fault(start, $"must lie in the years {ClockValidator.FirstYear} to {ClockValidator.LastYear}");
        if (!isClockFaulty)
            Wall = new WallClock(Clock =
                Clock with { Start = DateTimeOffset.FromUnixTimeSeconds(second!.Value).ToOffset(found!.Value.Offset) });
    }

    protected WrittenDate? Date(Node node)
    {
        if (Text(node) is not { } text)
            return null;
        if (IsoDates.Read(text) is not { } date)
        {
            Fault(node, $"'{text}' is not a date such as 2027-03-22 or 2027-03-22 06:00");
            return null;
        }
        return date;
    }

    /// <summary>A duration that may be fractional.</summary>
    protected decimal? Length(Node? node)
    {
        if (node is not { Kind: JsonTokenType.String, Text: { } text })
            return Number(node);
        var length = Durations.Read(text, Clock?.Unit ?? TimeUnit.Minute);
        if (Clock is null && (length is null || text.All(c => char.IsAsciiDigit(c) || c == '.')))
            return Number(node);
        if (Clock is not null && length is not null)
            return length;
        Fault(node, length is not null ? $"'{text}' has a unit, so the problem must state its 'timeUnit'"
            : Durations.Months(text) is null ? $"'{text}' is not a duration {Durations.Examples}"
            : $"'{text}' has no fixed length; write days, or use a service rule's 'maxElapsed', which goes by the calendar");
        return null;
    }

    /// <summary>A whole duration. One with a unit is rounded, by default up.</summary>
    protected long? WholeLength(Node? node, bool roundUp = true) => node?.Kind != JsonTokenType.String ? Whole(node)
        : Length(node) is { } length ? (long)Math.Min(Limits.Horizon, roundUp ? Math.Ceiling(length) : Math.Floor(length))
        : null;

    protected long? Instant(Node? node, Edge edge)
    {
        if (node is not { Kind: JsonTokenType.String, Text: { } text })
            return Whole(node);
        if (IsoDates.Read(text) is not { } date)
        {
            if (Wall is null || Durations.Read(text, TimeUnit.Minute) is not null)
                return WholeLength(node, edge.HasFlag(Edge.Up));
            Date(node);
            return null;
        }
        if (Wall is null)
            Fault(node, $"'{text}' is a date, so the problem must state its 'start'");
        if (Wall is null || SecondOf(node, date, edge) is not { } second)
            return null;
        var time = Wall.TimeOf(second, edge.HasFlag(Edge.Up));
        if (isClockFaulty)
            Excuse(node);
        return edge.HasFlag(Edge.MayBePast) ? time : Math.Max(0, time);
    }

    private long? SecondOf(Node node, WrittenDate date, Edge edge)
    {
        var second = Wall!.SecondOf(date, edge.HasFlag(Edge.EndOfDay));
        if (second is null)
            Fault(node, Wall.Doubt(date.Local)!);
        return second;
    }
}
