using Millwright.Checking;

namespace Millwright.Reports.Calendars;

/// <summary>An entry of the maintenance calendar.</summary>
/// <param name="Identity">What tells it from all other maintenance of its resource, and does not change when it is moved.</param>
/// <param name="Resource">What is maintained.</param>
/// <param name="Title">What is done.</param>
/// <param name="Span">From its start to its end, with any pauses.</param>
internal sealed record Appointment(string[] Identity, string Resource, string Title, TimeRange Span)
{
    /// <summary>Those in whose own calendars it stands.</summary>
    public string[] Fitters { get; init; } = [];

    public string[] Details { get; init; } = [];

    /// <summary>Null for a periodic stop.</summary>
    public PlacedMaintenance? Placed { get; init; }
}
