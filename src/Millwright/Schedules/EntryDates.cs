using Millwright.Clocks;

namespace Millwright;

/// <summary>
/// The clock that a schedule lends to its entries. It plays no part in their equality, and their dates are worked out
/// from their times, so that the two agree after any edit.
/// </summary>
internal readonly record struct EntryDates
{
    private readonly Clock? clock;

    public EntryDates(Clock? clock) =>
        this.clock = clock is { Start: not null, TimeZone: { } zone } && Zones.Find(zone) is not null ? clock : null;

    public DateTimeOffset? Of(long? time) => time is null ? null : WallClock.Of(clock)?.DateOf(time.Value);

    public bool AreThoseOf(EntryDates other) => clock == other.clock;

    public bool Equals(EntryDates other) => true;

    public override int GetHashCode() => 0;
}
