using Microsoft.AspNetCore.Routing;
using Microsoft.EntityFrameworkCore;
using Millwright.Server.Api;
using Millwright.Server.Plants.Data;
using Millwright.Server.Storage;

namespace Millwright.Server.Plants.Routes;

/// <summary>One step in the history of some data. It names the plan that it has published or taken back.</summary>
internal sealed record RevisionSummary(int Number, string Author, DateTimeOffset Created, string Summary, int? Plan)
{
    /// <summary>The newest first.</summary>
    public static IQueryable<RevisionSummary> Of(Tables tables, string dataset, IQueryable<RevisionRow> rows) => rows
        .Where(row => row.Dataset == dataset).OrderByDescending(row => row.Number)
        .Select(row => new RevisionSummary(row.Number, row.Author, Moments.Date(row.Created), row.Summary, row.Plan));
}

/// <summary>The first of the differences between two revisions, and how many there are.</summary>
internal sealed record RevisionChanges(IReadOnlyList<FieldChange> Items, int Total);

/// <summary>What has come of a change.</summary>
/// <param name="Revision">The revision that it has made, or else the newest.</param>
/// <param name="IsNew">False if the data was so already.</param>
/// <param name="Warnings">What of the change the past has ruled out.</param>
internal sealed record Revised(int Revision, bool IsNew, IReadOnlyList<string> Warnings)
{
    public static Revised Of(Snapshot stored, IEnumerable<string> warnings) =>
        new(stored.Revision, stored.IsNew, [.. warnings.Distinct()]);
}

/// <summary>The history of a plant's data, or with <c>?whatIf=</c> of a what-if's.</summary>
internal static class RevisionRoutes
{
    public static void Map(RouteGroupBuilder plant)
    {
        plant.MapGet("/revisions", List)
            .WithName("listRevisions").WithSummary("Who has changed the data, and how: the newest first.");
        var revision = plant.MapGroup("/revisions/{number:int}");
        revision.MapGet("/changes", Changes).WithName("getRevisionChanges")
            .WithSummary("What a revision has changed, field by field, against the one before it or that in 'since'.");
        revision.MapGet("/content", Content).Produces<ProblemJson>(200, "application/json", ProblemRoutes.WorkbookType)
            .WithName("getRevisionContent").WithSummary("The data as it then stood, as json or xlsx.");
        revision.MapGet("/restoration", Restoration).Needs(Role.Viewer).WithName("previewRestoration")
            .WithSummary("What restoring a revision would change in the newest one.");
        revision.MapPost("/restore", Restore).WithName("restoreRevision")
            .WithSummary("Take back all edits since a revision. What has happened in the plant since stays.");
        revision.MapPost("/undo", Undo)
            .WithName("undoRevision").WithSummary("Take back one revision's changes, and keep later ones.");
    }

    private static async Task<Page<RevisionSummary>> List(
        string plant, string? whatIf, PlantStore plants, Database database, int offset = 0, int limit = 50)
    {
        var dataset = await plants.Dataset(plant, whatIf);
        var newest = dataset.Revision - ProblemRoutes.Offset(offset);
        var oldest = newest - (long)ProblemRoutes.Limit(limit);
        var items = await database.Read(tables => RevisionSummary
            .Of(tables, dataset.Id, tables.Revisions.Where(row => row.Number <= newest && row.Number > oldest))
            .ToListAsync());
        return new Page<RevisionSummary>(items, dataset.Revision, offset, limit);
    }

    private static async Task<RevisionChanges> Changes(
        string plant, int number, string? whatIf, int? since, PlantStore plants, DataStore data, Desk desk,
        int limit = 200)
    {
        var dataset = await plants.Dataset(plant, whatIf);
        var most = ProblemRoutes.Limit(limit);
        var after = (await data.At(dataset, number)).Problem;
        var before = since is null && number == 1 ? new Problem()
            : (await data.At(dataset, since ?? (number - 1))).Problem;
        var differences = await desk.HandOut(() => new Differences(before, after, most));
        return new RevisionChanges(differences.First, differences.Count);
    }

    private static async Task<IResult> Content(
        string plant, int number, string? whatIf, PlantStore plants, DataStore data, Desk desk, string format = "json")
    {
        var then = await data.At(await plants.Dataset(plant, whatIf), number);
        var name =
            $"{(then.Dataset.IsWhatIf ? then.Dataset.Name : (await plants.Plant(plant)).Name)} revision {number}";
        return await desk.HandOut(() => format switch
        {
            "json" =>
                ProblemRoutes.Download(name, format, "application/json", path => ProblemFile.Write(then.Problem, path)),
            "xlsx" => ProblemRoutes.Download(
                name, format, ProblemRoutes.WorkbookType, path => Spreadsheets.Workbook.Write(then.Problem, path)),
            _ => throw new InputException(null, "must be json or xlsx", "format"),
        });
    }

    private static async Task<RevisionChanges> Restoration(
        string plant, int number, string? whatIf, DataStore data, Restorer restorer, Desk desk, int limit = 200)
    {
        var most = ProblemRoutes.Limit(limit);
        var now = await data.Newest(plant, whatIf);
        var restored = await restorer.Restored(await data.At(now.Dataset, number), now, []);
        var differences = await desk.HandOut(() => new Differences(now.Problem, restored, most));
        return new RevisionChanges(differences.First, differences.Count);
    }

    private static async Task<Revised> Restore(
        string plant, int number, string? whatIf, int? seen, Author author, PlantStore plants, DataStore data,
        Restorer restorer)
    {
        var dataset = await plants.Dataset(plant, whatIf);
        var now = await data.At(dataset, seen ?? dataset.Revision);
        var warnings = new List<string>();
        var restored = await restorer.Restored(await data.At(dataset, number), now, warnings);
        var stored = await data.Revise(dataset, now.Revision, author, $"Restored revision {number}", _ => restored);
        return Revised.Of(stored, warnings);
    }

    private static async Task<Revised> Undo(
        string plant, int number, string? whatIf, Author author, PlantStore plants, DataStore data, Database database)
    {
        var after = await data.At(await plants.Dataset(plant, whatIf), number);
        var told = await database.Read(tables =>
            RevisionSummary.Of(tables, after.Dataset.Id, tables.Revisions.Where(row => row.Number == number))
                .FirstAsync());
        if (number == 1)
            throw new RefusedException(409, "the first revision cannot be undone");
        if (told.Plan is { } plan)
            throw new RefusedException(
                409, $"this revision comes from plan {plan}; publish that plan, or take it back");
        var before = await data.At(after.Dataset, number - 1);
        var warnings = new List<string>();
        var stored = await data.Advance(after.Dataset, author, async head =>
        {
            var undone = await data.Merged(after.Problem, before.Problem, head, number);
            var kept = undone.History == head.Problem.History ? Past.Keep(undone, head.Problem, warnings) : undone;
            return new Edited(kept, $"Undid revision {number}: {told.Summary}");
        });
        return Revised.Of(stored, warnings);
    }
}
