using System.Text;
using Microsoft.AspNetCore.Routing;
using Millwright.Reports;
using Millwright.Reports.Calendars;
using Millwright.Server.Accounts;
using Millwright.Server.Api;
using Millwright.Server.Plants;
using Millwright.Server.Plants.Data;
using Millwright.Server.Plants.Plans;
using Millwright.Server.Storage;

namespace Millwright.Server.Maintenance;

/// <summary>Calendars at secret addresses, which always show the plan that is published.</summary>
internal static class FeedRoutes
{
    public const string CalendarType = "text/calendar";

    private const string Subject = "maintenance calendar";

    public static void Map(RouteGroupBuilder plant)
    {
        var feeds = plant.MapGroup("/maintenance/feeds");
        feeds.MapPost("", Address).Needs(Role.Operator)
            .Named("getMaintenanceFeedAddress", "The secret address of a fitter's calendar, or of the whole one.");
        feeds.MapPost("/renew", Renew).Needs(Role.Planner)
            .Named("renewMaintenanceFeedAddress", "Give a calendar a new address. The old one stops working.");
        feeds.MapGet("/{secret}.ics", Feed).NeedsNoSignIn().Produces<Stream>(200, CalendarType)
            .Named(
                "getMaintenanceFeed", "The published plan's maintenance, for a calendar program. It needs no sign-in.");
    }

    /// <summary>
    /// An entry keeps its identity when the plant is renamed, and an undone publishing counts as news too.
    /// </summary>
    public static Edition EditionOf(PlantRow plant) =>
        new(plant.Name, plant.Id, (int)Math.Min(plant.Version, int.MaxValue));

    private static async Task<FeedAddress> Address(
        string plant, FeedRequest asked, Author author, DataStore data, PlanStore plans, SecretAddresses addresses)
    {
        var secret = await addresses.For(await SubjectOf(plant, asked.Fitter, data, plans));
        author.Did($"Looked up the address of {Title(asked.Fitter)}", plant);
        return AddressOf(plant, secret);
    }

    private static async Task<FeedAddress> Renew(
        string plant, FeedRequest asked, Author author, DataStore data, PlanStore plans, SecretAddresses addresses)
    {
        var secret = await addresses.Renew(await SubjectOf(plant, asked.Fitter, data, plans));
        author.Did($"Renewed the address of {Title(asked.Fitter)}", plant);
        return AddressOf(plant, secret);
    }

    private static async Task<IResult> Feed(
        string plant, string secret, SecretAddresses addresses, PlantStore plants, PlanStore plans,
        MaintenanceBooks books, Desk desk)
    {
        if (await addresses.SubjectOf(secret) is not { } subject
            || !subject.StartsWith(Prefix(plant), StringComparison.Ordinal))
            throw new RefusedException(404, "there is no calendar at this address; it may have been given a new one");
        var fitter = Wire.Read<FeedRequest>(subject[Prefix(plant).Length..]).Fitter;
        var edition = EditionOf(await plants.Plant(plant));
        var book = await plans.Published(plant) is { } published ? await books.Of(published) : null;

        // On an error, a calendar program would go on showing the work that it has fetched before.
        var calendar = await desk.HandOut(() =>
            book is { HasDates: true } ? book.ToIcs(fitter, edition) : Diary.Empty(fitter, edition));
        return Results.Text(calendar, CalendarType, Encoding.UTF8);
    }

    private static async Task<string> SubjectOf(string plant, string? fitter, DataStore data, PlanStore plans)
    {
        Problem?[] problems = [(await data.Newest(plant)).Problem, (await plans.Published(plant))?.Problem];
        if (fitter is not null && !problems.OfType<Problem>().SelectMany(MaintenanceCalendar.Fitters).Contains(fitter))
            throw new InputException(null, $"no maintenance needs '{fitter}'", "fitter");
        return Prefix(plant) + Wire.Write(new FeedRequest(fitter));
    }

    private static string Prefix(string plant) => $"{Subject} {plant} ";

    private static string Title(string? fitter) =>
        fitter is null ? "the maintenance calendar" : $"the calendar of {fitter}";

    private static FeedAddress AddressOf(string plant, string secret) =>
        new($"/api/v1/plants/{plant}/maintenance/feeds/{secret}.ics");
}
