using Millwright.Dates;
using Millwright.Server.Plants;
using Millwright.Server.Storage;

namespace Millwright.Server.Today;

/// <summary>A pending row that only says how late it is, for a plant whose now follows its events.</summary>
internal static class Marks
{
    public static EventRow RowOf(DatasetRow dataset, long time, Clock? clock, Author author) => new()
    {
        Dataset = dataset.Id,
        Kind = PendingKind.Mark,
        Author = author.Name,
        Summary = $"Now is {new TimeWords(clock).At(time)}.",
        Content = Wire.Write(new Stored(time, clock?.Start is null ? null : clock.DateOf(time))),
    };

    public static long TimeOf(EventRow mark, Clock? clock)
    {
        var stored = Wire.Read<Stored>(mark.Content);
        return stored.Date is { } date && clock?.Start is not null ? clock.TimeOf(date) : stored.Time;
    }

    // The date outlives a change of the plant's start.
    private sealed record Stored(long Time, DateTimeOffset? Date);
}
