using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Microsoft.EntityFrameworkCore;
using Millwright.Server.Api;
using Millwright.Server.Plants.Data;
using Millwright.Server.Plants.Plans;
using Millwright.Server.Storage;

namespace Millwright.Server.Plants.Routes;

internal sealed record Renaming(string Name);

/// <summary>A plant as a list shows it.</summary>
internal sealed record PlantSummary
{
    public required string Id { get; init; }

    public required string Name { get; init; }

    public required string Author { get; init; }

    public required DateTimeOffset Created { get; init; }

    public required DateTimeOffset Changed { get; init; }

    /// <summary>Rises with every change to its data, events, what-ifs and list of plans.</summary>
    public required long Version { get; init; }

    /// <summary>The newest revision of its data.</summary>
    public required int Revision { get; init; }

    public required int Orders { get; init; }

    public required int Resources { get; init; }

    /// <summary>The number of the published plan.</summary>
    public required int? Published { get; init; }

    /// <summary>The number of the newest plan that follows the published one, and is not deleted.</summary>
    public required int? Draft { get; init; }

    public required int PendingEvents { get; init; }

    public required NowSource NowFollows { get; init; }

    public required DateTimeOffset? Deleted { get; init; }

    public required string? DeletedBy { get; init; }

    /// <summary>What its times mean. Lists leave it out, as they do the currency.</summary>
    public Clock? Clock { get; init; }

    public string? Currency { get; init; }
}

/// <summary>A plant that was made from files, and how they were read.</summary>
internal sealed record UploadedPlant(PlantSummary Plant, IReadOnlyList<string> Notes, IReadOnlyList<string> Warnings);

/// <summary>Making, listing and deleting plants.</summary>
internal static class PlantRoutes
{
    public static void Map(RouteGroupBuilder plants, RouteGroupBuilder plant)
    {
        plants.MapPost("", Make).TakesKey().WithName("makePlant")
            .WithSummary("Make a plant: empty, or from the template, an example, a stored problem or a stored run.");
        plants.MapPost("/uploads", MakeFromFile).TakesKey().TakesFiles("file", "orders", "maintenance").Needs(Role.Planner)
            .WithName("uploadPlant")
            .WithSummary("Make a plant from a problem file, or from a workbook and its exports.");
        plants.MapGet("", List)
            .WithName("listPlants").WithSummary("List the plants by name, or with deleted=true the deleted ones.");
        plants.MapGet("/template", Template)
            .Produces<Stream>(200, ProblemRoutes.WorkbookType).WithName("getPlantTemplate")
            .WithSummary("A filled-in workbook to start from, with a guide to every column.");
        plant.MapGet("", One).WithName("getPlant").WithSummary("Describe a plant.");
        plant.MapPatch("", Rename).WithName("renamePlant").WithSummary("Rename a plant.");
        plant.MapDelete("", Delete).WithName("deletePlant").WithSummary("Hide a plant. It can be restored.");
        plant.MapPost("/restore", Restore).WithName("restorePlant").WithSummary("Bring a deleted plant back.");
    }

    private static async Task<Created<PlantSummary>> Make(
        NewPlant asked, Author author, Founder founder, Database database, PlantStore plants, DataStore data, Desk desk)
    {
        var id = await founder.Found(asked.Name, author, () => asked.Read(desk));
        return TypedResults.Created($"/api/v1/plants/{id}", await One(id, database, plants, data));
    }

    private static async Task<Created<UploadedPlant>> MakeFromFile(
        HttpRequest request, string? name, Author author, Founder founder, Database database, PlantStore plants,
        DataStore data, Desk desk)
    {
        IReadOnlyList<string> remarks = [];
        var id = await founder.Found(name, author, async () =>
        {
            var upload = await Upload.Of(request, null);
            (var problem, remarks) = await desk.TakeIn(() => upload.Read([]));
            return Beginning.Of(problem, Path.GetFileNameWithoutExtension(upload.Name), "the file");
        });
        var plant = await One(id, database, plants, data);
        return TypedResults.Created(
            $"/api/v1/plants/{id}", new UploadedPlant(plant, Remarks.Notes(remarks), Remarks.Warnings(remarks)));
    }

    private static Task<Page<PlantSummary>> List(
        Database database, bool deleted = false, int offset = 0, int limit = PlantLimits.Plants) =>
        database.Read(async tables =>
        {
            var all = tables.Plants.Where(plant => (plant.Deleted != null) == deleted);
            var page = all.OrderBy(plant => plant.Name).ThenBy(plant => plant.Id)
                .Skip(ProblemRoutes.Offset(offset)).Take(ProblemRoutes.Limit(limit));
            return new Page<PlantSummary>(
                await Describe(tables, page).ToListAsync(), await all.CountAsync(), offset, limit);
        });

    private static Task<IResult> Template(Desk desk) => desk.HandOut(() =>
        ProblemRoutes.Download(
            "Millwright template", "xlsx", ProblemRoutes.WorkbookType, Spreadsheets.Workbook.WriteTemplate));

    private static async Task<PlantSummary> One(string plant, Database database, PlantStore plants, DataStore data)
    {
        await plants.Plant(plant);
        var summary = await Describe(database, plant);
        var problem = (await data.Newest(plant)).Problem;
        return summary with { Clock = problem.Clock, Currency = problem.Currency };
    }

    private static async Task<PlantSummary> Rename(
        string plant, Renaming asked, Author author, Database database, PlantStore plants, DataStore data)
    {
        var name = PlantLimits.Name(asked.Name);
        await plants.Change(plant, (_, row) =>
        {
            author.Did($"Renamed the plant {row.Name} to {name}", plant);
            row.Name = name;
            return Task.CompletedTask;
        });
        return await One(plant, database, plants, data);
    }

    private static async Task<PlantSummary> Delete(string plant, Author author, Database database, PlantStore plants)
    {
        await plants.Change(plant, evenIfDeleted: true, change: async (tables, row) =>
        {
            author.Did($"Deleted the plant {row.Name}", plant);
            row.Deleted ??= Moments.Now;
            row.DeletedBy ??= author.Name;
            await Planner.StopSearches(tables, tables.Plans.Where(plan => plan.Plant == plant));
        });
        return await Describe(database, plant);
    }

    private static async Task<PlantSummary> Restore(
        string plant, Author author, Database database, PlantStore plants, DataStore data)
    {
        await plants.Change(plant, evenIfDeleted: true, change: async (tables, row) =>
        {
            if (row.Deleted is not null)
                await Founder.RequireRoom(tables);
            author.Did($"Restored the plant {row.Name}", plant);
            row.Deleted = null;
            row.DeletedBy = null;
        });
        return await One(plant, database, plants, data);
    }

    private static Task<PlantSummary> Describe(Database database, string id) =>
        database.Read(tables => Describe(tables, tables.Plants.Where(plant => plant.Id == id)).FirstAsync());

    private static IQueryable<PlantSummary> Describe(Tables tables, IQueryable<PlantRow> plants) =>
        from plant in plants
        join dataset in tables.Datasets on plant.Id equals dataset.Id
        orderby plant.Name, plant.Id
        select new PlantSummary
        {
            Id = plant.Id,
            Name = plant.Name,
            Author = plant.Author,
            Created = Moments.Date(plant.Created),
            Changed = Moments.Date(plant.Changed),
            Version = plant.Version,
            Revision = dataset.Revision,
            Orders = dataset.Orders,
            Resources = dataset.Resources,
            Published = plant.Published,
            Draft = tables.Plans.Where(
                plan => plan.Dataset == plant.Id && plan.Deleted == null && plan.Base == plant.Published)
                .Max(plan => (int?)plan.Number),
            PendingEvents = tables.Events.Count(row =>
                row.Dataset == plant.Id && row.Plan == null && row.Withdrawn == null && row.Kind != PendingKind.Mark),
            NowFollows = plant.NowFollows,
            Deleted = Moments.Date(plant.Deleted),
            DeletedBy = plant.DeletedBy,
        };
}
