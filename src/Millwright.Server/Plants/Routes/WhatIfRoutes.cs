using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Microsoft.EntityFrameworkCore;
using Millwright.Server.Api;
using Millwright.Server.Plants.Data;
using Millwright.Server.Plants.Plans;
using Millwright.Server.Storage;

namespace Millwright.Server.Plants.Routes;

/// <summary>A copy of the published plan's data, to try changes on.</summary>
/// <param name="Id">What <c>?whatIf=</c> takes.</param>
/// <param name="Name">As its author has called it.</param>
/// <param name="Author">Who began it.</param>
/// <param name="Created">When.</param>
/// <param name="Base">The number of the plan that it starts from; null if none was published.</param>
/// <param name="Revision">Its newest revision. Those after the first are its changes.</param>
/// <param name="Events">How many events it has.</param>
/// <param name="Plan">Its newest plan that is not deleted.</param>
/// <param name="Adopted">Its revision that was last taken into the plant's data.</param>
/// <param name="Deleted">When it was deleted.</param>
internal sealed record WhatIfSummary(
    string Id, string Name, string Author, DateTimeOffset Created, int? Base, int Revision, int Events,
    PlanSummary? Plan, int? Adopted, DateTimeOffset? Deleted);

/// <summary>
/// A plant's what-ifs. The routes for data, events and plans work on one when they are given <c>?whatIf=</c>.
/// </summary>
internal static class WhatIfRoutes
{
    public static void Map(RouteGroupBuilder plant)
    {
        plant.MapPost("/what-ifs", Make).TakesKey().WithName("makeWhatIf")
            .WithSummary("Begin a what-if from the published plan.");
        plant.MapGet("/what-ifs", List).WithName("listWhatIfs").WithSummary("List the what-ifs, the newest first.");
        var whatIf = plant.MapGroup("/what-ifs/{id}");
        whatIf.MapGet("", One).WithName("getWhatIf").WithSummary("Describe a what-if.");
        whatIf.MapPatch("", Rename).WithName("renameWhatIf").WithSummary("Rename a what-if.");
        whatIf.MapDelete("", Delete).WithName("deleteWhatIf").WithSummary("Hide a what-if. It can be restored.");
        whatIf.MapPost("/restore", Restore).WithName("restoreWhatIf").WithSummary("Bring a deleted what-if back.");
        whatIf.MapPost("/adopt", Adopt).WithName("adoptWhatIf")
            .WithSummary("Take a what-if's changes into the plant's data, and its events into those that are pending.");
    }

    private static async Task<Created<WhatIfSummary>> Make(
        string plant, Renaming asked, Author author, PlantStore plants, PlanStore plans, DataStore data,
        Database database, Desk desk)
    {
        var name = PlantLimits.Name(asked.Name);
        await database.Read(tables => RequireRoom(tables, plant));
        var published = await plans.Published(plant);
        var start = published?.Problem ?? (await data.Newest(plant)).Problem;
        var dataset = new DatasetRow
        {
            Plant = plant,
            Name = name,
            Author = author.Name,
            Key = author.Key,
            Base = published?.Row.Number,
        };
        var summary = published is null ? "Began from the plant's data" : $"Began from plan {published.Row.Number}";
        var first = await desk.TakeIn(() => Revision.First(dataset.Id, start, author, summary));
        first.Describe(dataset);
        var id = await plants.Change(plant, async (tables, _) =>
        {
            var twins = tables.Datasets.Where(
                row => row.Id == dataset.Id || (author.Key != null && row.Key == author.Key));
            if (await twins.Select(row => row.Id).FirstOrDefaultAsync() is { } twin)
                return twin;
            await RequireRoom(tables, plant);
            tables.AddRange(dataset, first.Row);
            return dataset.Id;
        });
        data.Remember(first);
        author.Did($"Began the what-if {name}", plant);
        return TypedResults.Created($"/api/v1/plants/{plant}/what-ifs/{id}", await One(plant, id, plants, database));
    }

    private static async Task<Page<WhatIfSummary>> List(
        string plant, PlantStore plants, Database database, bool deleted = false, int offset = 0,
        int limit = PlantLimits.WhatIfs)
    {
        var row = await plants.Plant(plant);
        return await database.Read(async tables =>
        {
            var all = Of(tables, plant).Where(dataset => (dataset.Deleted != null) == deleted);
            var page = all.OrderByDescending(dataset => dataset.Id)
                .Skip(ProblemRoutes.Offset(offset)).Take(ProblemRoutes.Limit(limit));
            return new Page<WhatIfSummary>(await Describe(tables, row, page), await all.CountAsync(), offset, limit);
        });
    }

    private static async Task<WhatIfSummary> One(string plant, string id, PlantStore plants, Database database)
    {
        var row = await plants.Plant(plant);
        var found = await database.Read(
            tables => Describe(tables, row, Of(tables, plant).Where(dataset => dataset.Id == id)));
        return found.FirstOrDefault() ?? throw RefusedException.Unknown("what-if", id);
    }

    private static Task<WhatIfSummary> Rename(
        string plant, string id, Renaming asked, Author author, PlantStore plants, Database database)
    {
        var name = PlantLimits.Name(asked.Name);
        return Change(plant, id, plants, database, (_, dataset) =>
        {
            author.Did($"Renamed the what-if {dataset.Name} to {name}", plant);
            dataset.Name = name;
            return Task.CompletedTask;
        });
    }

    private static Task<WhatIfSummary> Delete(
        string plant, string id, Author author, PlantStore plants, Database database) =>
        Change(plant, id, plants, database, async (tables, dataset) =>
        {
            author.Did($"Deleted the what-if {dataset.Name}", plant);
            dataset.Deleted ??= Moments.Now;
            await Planner.StopSearches(tables, tables.Plans.Where(plan => plan.Dataset == id));
        });

    private static Task<WhatIfSummary> Restore(
        string plant, string id, Author author, PlantStore plants, Database database) =>
        Change(plant, id, plants, database, async (tables, dataset) =>
        {
            if (dataset.Deleted is not null)
                await RequireRoom(tables, plant);
            author.Did($"Restored the what-if {dataset.Name}", plant);
            dataset.Deleted = null;
        });

    private static async Task<Revised> Adopt(
        string plant, string id, Author author, PlantStore plants, DataStore data, Database database,
        bool overrule = false)
    {
        await One(plant, id, plants, database);
        var whatIf = await data.Newest(plant, id);
        var common = (await data.At(whatIf.Dataset, whatIf.Dataset.Adopted ?? 1)).Problem;
        var since = await database.Read(tables => tables.Revisions
            .Where(row => row.Dataset == plant && row.Created <= whatIf.Dataset.Created)
            .MaxAsync(row => (int?)row.Number));
        var warnings = new List<string>();
        var stored = await data.Advance(await plants.Dataset(plant), author, async head =>
        {
            if (!overrule)
                await data.Merged(common, whatIf.Problem with { History = common.History }, head,
                    Math.Min(since ?? 1, head.Revision - 1));
            var adopted = Past.Overlay(common, whatIf.Problem, head.Problem, warnings);
            return new Edited(adopted, $"Adopted the what-if {whatIf.Dataset.Name}")
            {
                Alongside = (tables, _, _) => AdoptEvents(tables, whatIf, author),
            };
        });
        return Revised.Of(stored, warnings);
    }

    private static async Task AdoptEvents(Tables tables, Snapshot whatIf, Author author)
    {
        var dataset = whatIf.Dataset;
        await tables.Datasets.Where(row => row.Id == dataset.Id)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.Adopted, whatIf.Revision));

        // A what-if may look ahead, but the plant's own time is not moved by it.
        foreach (var row in await tables.Pending(dataset.Id).Where(row => row.Kind != PendingKind.Mark).ToListAsync())
        {
            var copy = new EventRow
            {
                Dataset = dataset.Plant,
                Kind = row.Kind,
                Author = author.Name,
                Key = $"adopted {row.Id}",
                Summary = row.Summary,
                Content = row.Content,
            };
            if (row.Kind == PendingKind.Export)
                await PendingExports.Store(tables, copy);
            else if (!await tables.Events.AnyAsync(other => other.Key == copy.Key))
                tables.Events.Add(copy);
        }
    }

    private static async Task<int> RequireRoom(Tables tables, string plant)
    {
        var count = await Of(tables, plant).CountAsync(dataset => dataset.Deleted == null);
        PlantLimits.Require(count, PlantLimits.WhatIfs, "what-ifs in one plant");
        return count;
    }

    private static IQueryable<DatasetRow> Of(Tables tables, string plant) =>
        tables.Datasets.Where(dataset => dataset.Plant == plant && dataset.Id != plant);

    private static async Task<WhatIfSummary> Change(
        string plant, string id, PlantStore plants, Database database, Func<Tables, DatasetRow, Task> change)
    {
        await plants.Change(plant, async (tables, _) =>
        {
            var dataset = await Of(tables, plant).AsTracking().FirstOrDefaultAsync(dataset => dataset.Id == id);
            await change(tables, dataset ?? throw RefusedException.Unknown("what-if", id));
        });
        return await One(plant, id, plants, database);
    }

    private static async Task<List<WhatIfSummary>> Describe(
        Tables tables, PlantRow plant, IQueryable<DatasetRow> datasets)
    {
        var rows = await datasets.Select(dataset => new
        {
            Row = dataset,
            Events = tables.Events.Count(row => row.Dataset == dataset.Id && row.Withdrawn == null),
            Plan = tables.Plans.Where(plan => plan.Dataset == dataset.Id && plan.Deleted == null)
                .Max(plan => (int?)plan.Number),
        }).ToListAsync();
        var numbers = rows.Select(found => found.Plan ?? 0).ToList();
        var plans = await PlanList.Describe(
            tables, plant, tables.Plans.Where(plan => plan.Plant == plant.Id && numbers.Contains(plan.Number)));
        return
        [
            .. from found in rows
               let row = found.Row
               select new WhatIfSummary(
                   row.Id, row.Name, row.Author, Moments.Date(row.Created), row.Base, row.Revision, found.Events,
                   plans.Find(plan => plan.Number == found.Plan), row.Adopted, Moments.Date(row.Deleted)),
        ];
    }
}
