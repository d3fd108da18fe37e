using System.Text.Json;
using Microsoft.AspNetCore.Routing;
using Microsoft.EntityFrameworkCore;
using Millwright.Dates;
using Millwright.Formats.Json;
using Millwright.Server.Api;
using Millwright.Server.Plants;
using Millwright.Server.Plants.Plans;
using Millwright.Server.Storage;

namespace Millwright.Server.Today;

/// <summary>What now is to be. Whatever is left out stays as it is.</summary>
internal sealed record NowChange
{
    public NowSource? Follows { get; init; }

    /// <summary>Where now follows the events: the time that it is, until a later report comes.</summary>
    [Shaped(Shape.Instant)]
    public JsonElement? At { get; init; }
}

/// <summary>Reading and setting a plant's now.</summary>
internal static class NowRoutes
{
    public static void Map(RouteGroupBuilder plant)
    {
        plant.MapGet("/now", Read).Needs(Role.Viewer).WithName("getNow")
            .WithSummary("What time it is in the plant, and what that follows.");
        plant.MapPut("/now", Change).Needs(Role.Planner).WithName("setNow")
            .WithSummary("Let now follow the clock or the events, or set it.");
    }

    private static async Task<PlantNow> Read(string plant, string? whatIf, PlanStore plans, Presents presents)
    {
        var basis = await plans.Basis(plant, whatIf);
        return Nows.Of(basis, await presents.Pending(basis));
    }

    private static async Task<PlantNow> Change(
        string plant, NowChange asked, Author author, PlantStore plants, PlanStore plans, Presents presents)
    {
        var basis = await plans.Basis(plant);
        var clock = basis.Problem.Clock;
        var pending = await presents.Pending(basis);
        var follows = asked.Follows ?? Nows.Of(basis, pending).Follows;
        if (follows == NowSource.Clock && clock?.Start is null)
            throw new InputException(null, "the plant has no dates, so it cannot follow the clock", "follows");
        if (follows == NowSource.Clock && asked.At is not null)
            throw new InputException(null, "now follows the clock, and cannot be set", "at");

        long? time = asked.At is { } at ? ProblemReader.ReadTime(at.ToString(), clock, "at", isInstant: true) : null;
        var mark = time is null ? null : MarkAt(time.Value, basis, pending, author);
        await plants.Change(plant, async (tables, row) =>
        {
            row.NowFollows = follows;
            if (mark is not null)
                await Store(tables, mark, clock);
        });
        var source = follows == NowSource.Clock ? "the clock" : "the events";
        var deed = time is null ? $"Let now follow {source}" : $"Set now to {new TimeWords(clock).At(time.Value)}";
        author.Did(deed, plant);
        return await Read(plant, whatIf: null, plans, presents);
    }

    private static EventRow MarkAt(long time, Basis basis, List<Waiting> pending, Author author)
    {
        var clock = basis.Problem.Clock;
        if (time < basis.Since)
        {
            var since = new TimeWords(clock).At(basis.Since);
            throw new InputException(null, $"the published plan stands at {since}, and the past is settled", "at");
        }

        if (pending.Where(waiting => waiting.Happened > time).MaxBy(waiting => waiting.Happened) is { } later)
            throw new InputException(null, $"a pending report is later than that: {later.Row.Summary}", "at");
        return Marks.RowOf(basis.Data.Dataset, time, clock, author);
    }

    // Earlier marks stay, or a draft that was made at one of them could not be published any more.
    private static async Task Store(Tables tables, EventRow mark, Clock? clock)
    {
        var time = Marks.TimeOf(mark, clock);
        var marks = await tables.Pending(mark.Dataset).Where(row => row.Kind == PendingKind.Mark)
            .AsTracking().ToListAsync();
        foreach (var later in marks.Where(row => Marks.TimeOf(row, clock) > time))
        {
            later.Withdrawn = mark.Created;
            later.WithdrawnBy = mark.Author;
        }

        if (!marks.Exists(row => Marks.TimeOf(row, clock) == time))
            tables.Events.Add(mark);
    }
}
