using System.Text;
using Millwright.Validation;

namespace Millwright.Formats.Json;

/// <summary>One event as JSON, for a caller that keeps events singly and shows each fault at its field.</summary>
internal static class EventText
{
    /// <summary>An events file with this event alone. It has dates, so it outlives a change of the plant's start.</summary>
    public static string Write(ShopEvent given, Clock? clock) =>
        Encoding.UTF8.GetString(ProblemWriter.EventsOf([given], clock).Span);

    /// <summary>Reads an events file, or a list, that holds one event.</summary>
    /// <exception cref="InputException">It has faults, whose places are paths within the event.</exception>
    public static ShopEvent Read(string json, Clock? clock)
    {
        var root = NodeParser.Parse(Encoding.UTF8.GetBytes(json), null);
        var document = new Document(root, (_, place, cause) => new InputFault { Place = Within(place), Cause = cause });
        return new ProblemReader(document).ReadEvents(clock).Single() with { Source = null };
    }

    private static string Within(Place place) => place.ToString().Split("].", 2) is [_, var field] ? field : "";
}
