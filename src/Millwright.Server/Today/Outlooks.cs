using Microsoft.EntityFrameworkCore;
using Millwright.Formats.Json;
using Millwright.Server.Plants.Plans;
using Millwright.Server.Storage;

namespace Millwright.Server.Today;

/// <summary>Takes a plant's published plan forward to now, with what is pending.</summary>
internal sealed class Outlooks(Database database, Desk desk) : IOutlooks
{
    public async Task<Outlook> Of(Basis basis, ReplanOptions options)
    {
        var rows = await database.Read(tables => tables.Pending(basis.Data.Dataset.Id).ToListAsync());
        var clock = basis.Problem.Clock;
        var events = rows.Where(row => row.Kind == PendingKind.Event).Select(row => EventText.Read(row.Content, clock)).ToList();
        var now = basis.Plant.NowFollows == NowSource.Clock && clock?.Start is not null ? clock.TimeOf(DateTimeOffset.UtcNow)
            : events.Where(given => given.Kind <= EventKind.Reading).Max(given => given.At) ?? 0;
        if (basis.Schedule is null && rows.Count == 0 && now <= basis.Since)
            return new Outlook(null, [], []);
        var situation = await desk.TakeIn(() =>
            basis.Forward(options with { Now = Math.Max(now, basis.Since), Events = events, Export = PendingExports.In(rows) }));
        return new Outlook(situation, [.. rows.Select(row => row.Id)], []);
    }
}
