using System.Text;
using Microsoft.AspNetCore.Routing;
using Millwright.Formats;
using Millwright.Server.Api;
using Millwright.Server.Plants;
using Millwright.Server.Plants.Plans;
using Millwright.Server.Today;

namespace Millwright.Server.Maintenance;

/// <summary>The maintenance of a plant's published plan, or with <c>?plan=</c> of another.</summary>
internal static class MaintenanceRoutes
{
    private const int MostListed = 10_000;

    public static void Map(RouteGroupBuilder plant)
    {
        var maintenance = plant.MapGroup("/maintenance").Needs(Role.Viewer);
        maintenance.MapGet("", Overview)
            .Named("getMaintenance", "How much maintenance lies ahead, in all and for each fitter.");
        maintenance.MapGet("/work", Work)
            .Named("listMaintenanceWork",
                "Every service, task and periodic stop in the order of time, each with its reason.");
        maintenance.MapGet("/wear", Wear)
            .Named("listWear", "Each resource's wear under each of its rules, the most worn first.");
        maintenance.MapGet("/calendar", Calendar).Produces<Stream>(200, FeedRoutes.CalendarType)
            .Named("downloadMaintenanceCalendar", "The maintenance as an .ics file: all of it, or one fitter's.");
    }

    private static async Task<MaintenanceOverview> Overview(
        string plant, int? plan, MaintenanceBooks books, PlanStore plans, Presents presents)
    {
        var shown = await books.Plan(plant, plan);
        return (await books.Of(shown)).Overview(shown.Row.Number, await NowIn(shown, plans, presents));
    }

    private static async Task<Page<MaintenanceWork>> Work(
        string plant, int? plan, string? fitter, string? resource, long? from, long? until, MaintenanceBooks books,
        int offset = 0, int limit = MostListed)
    {
        if (limit is < 1 or > MostListed)
            throw new InputException(null, $"must be from 1 to {MostListed}", "limit");
        var book = await books.Of(await books.Plan(plant, plan));
        book.RequireFitter(fitter);
        var found = book.Work(fitter)
            .Where(entry => resource is null || entry.Resource == resource)
            .Where(entry => from is null || entry.End > from || entry.Start >= from)
            .Where(entry => until is null || entry.Start < until)
            .ToList();
        return new Page<MaintenanceWork>(
            [.. found.Skip(ProblemRoutes.Offset(offset)).Take(limit)], found.Count, offset, limit);
    }

    private static async Task<ResourceWear[]> Wear(
        string plant, int? plan, long? at, MaintenanceBooks books, PlanStore plans, Presents presents, Desk desk)
    {
        var shown = await books.Plan(plant, plan);
        var book = await books.Of(shown);
        var now = at ?? await NowIn(shown, plans, presents);
        return await desk.HandOut(() => book.Wear(now));
    }

    private static async Task<IResult> Calendar(
        string plant, int? plan, string? fitter, PlantStore plants, MaintenanceBooks books, Desk desk)
    {
        var row = await plants.Plant(plant);
        var book = await books.Of(await books.Plan(plant, plan));
        book.RequireFitter(fitter);
        return await desk.HandOut(() => ProblemRoutes.Download(
            $"{row.Name} {fitter ?? "maintenance"}",
            "ics",
            $"{FeedRoutes.CalendarType}; charset=utf-8",
            path => OutputFile.Write(path, Encoding.UTF8.GetBytes(book.ToIcs(fitter, FeedRoutes.EditionOf(row))))));
    }

    private static async Task<long> NowIn(PlantPlan plan, PlanStore plans, Presents presents)
    {
        var basis = await plans.Basis(plan.Row.Plant);
        return Math.Max(Nows.Of(basis, await presents.Pending(basis)).Time, plan.Problem.History?.Now ?? 0);
    }
}
