using Millwright.Formats.Json;
using Millwright.Server.Storage;

namespace Millwright.Server.Today;

/// <summary>A pending row as the plant reads it now.</summary>
/// <param name="Row">As it is stored.</param>
/// <param name="Event">Null for an export, a mark, and an event that cannot be read any more.</param>
/// <param name="Faults">Why it does not apply. The place of each is a field of the event.</param>
internal sealed record Waiting(EventRow Row, ShopEvent? Event, IReadOnlyList<InputFault> Faults)
{
    public bool Applies => Faults.Count == 0;

    /// <summary>The causes of its faults on one line; null if it applies.</summary>
    public string? Fault => Applies ? null : string.Join("; ", Faults.Select(fault => fault.Cause));

    /// <summary>When it took place, if it tells of something that has.</summary>
    public long? Happened => Row.Kind == PendingKind.Event && Event is { } given && IsReport(given) ? given.At : null;

    /// <summary>Whether it is news from the floor, and not a planner's decision.</summary>
    public static bool IsReport(ShopEvent given) => given.Kind <= EventKind.Reading;

    public static Waiting Read(EventRow row, Clock? clock)
    {
        if (row.Kind is PendingKind.Export or PendingKind.Mark)
            return new Waiting(row, null, []);
        try
        {
            return new Waiting(row, EventText.Read(row.Content, clock), []);
        }
        catch (InputException error)
        {
            return new Waiting(row, null, error.Faults);
        }
    }
}
