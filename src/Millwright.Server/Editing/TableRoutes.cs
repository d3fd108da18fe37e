using Microsoft.AspNetCore.Routing;
using Microsoft.EntityFrameworkCore;
using Millwright.Server.Api;
using Millwright.Server.Plants;
using Millwright.Server.Plants.Data;
using Millwright.Server.Storage;
using Millwright.Spreadsheets.Editing;

namespace Millwright.Server.Editing;

/// <summary>A plant's data as tables, or with <c>?whatIf=</c> a what-if's.</summary>
internal static class TableRoutes
{
    private const int MostEdits = 100_000;
    private const int MostFaults = 200;

    public static void Map(RouteGroupBuilder plant)
    {
        plant.MapGet("/tables", List).Needs(Role.Viewer)
            .Named("listTables", "List the tables of the data, with their sizes.");
        plant.MapGet("/tables/{table}", Content).Needs(Role.Viewer)
            .Named("getTable", "A table's columns and rows, as a workbook spells them.");
        plant.MapPost("/tables/{table}/edits", Edit).Needs(Role.Planner).Produces<TableChange>().TakesKey()
            .Named("editTable",
                "Change, add and delete rows. A fault is named by its edit and column; a clash gives 409.");
    }

    private static async Task<TableList> List(string plant, string? whatIf, DataStore data, Database database)
    {
        var (dataset, revision, problem) = await data.Newest(plant, whatIf);
        var export = await database.Read(tables => tables.Pending(dataset.Id)
            .Where(row => row.Kind == PendingKind.Export).Select(row => row.Summary).FirstOrDefaultAsync());
        var items = PlantTables.All.Select(table => new TableSummary(table.Id, table.Title, table.Count(problem)));
        return new TableList(revision, [.. items], [.. PlantTables.Hints(problem)], export);
    }

    private static async Task<TableContent> Content(
        string plant, string table, string? whatIf, string? search, int? limit, DataStore data, Desk desk,
            int offset = 0)
    {
        var own = Named(table);
        var (_, revision, problem) = await data.Newest(plant, whatIf);
        if (limit < 0)
            throw new InputException(null, "must not be negative", "limit");
        return await desk.HandOut(() =>
        {
            var rows = own.Rows(problem);
            var found = string.IsNullOrEmpty(search) ? rows
                : rows.FindAll(row =>
                    row.Cells.Values.Any(text => text.Contains(search, StringComparison.OrdinalIgnoreCase)));
            return new TableContent
            {
                Id = own.Id,
                Title = own.Title,
                Purpose = own.Purpose,
                Noun = own.Noun,
                Revision = revision,
                Columns = PlantTables.ColumnsOf(own, problem, rows),
                Prefixes = own.Prefixes,
                HasFixedRows = own.HasFixedRows,
                Rows = [.. found.Skip(ProblemRoutes.Offset(offset)).Take(limit ?? int.MaxValue)],
                Total = found.Count,
            };
        });
    }

    private static async Task<IResult> Edit(
        string plant, string table, string? whatIf, TableEdits asked, Author author, PlantStore plants, DataStore data,
            Desk desk)
    {
        var own = Named(table);
        if (asked.Edits is not { Count: > 0 and <= MostEdits })
            throw new InputException(null, $"must list from 1 to {MostEdits} edits", "edits");
        (int Previous, EditResult Result)? made = null;
        try
        {
            // Each edit says what its author saw, so it is laid over the newest revision.
            var stored = await data.Advance(await plants.Dataset(plant, whatIf), author, async head =>
            {
                var hasPlan = (head.Dataset.IsWhatIf
                    ? head.Dataset.Base : (await plants.Plant(plant)).Published) is not null;
                var result = await desk.TakeIn(() => TableEditor.Apply(own, head.Problem, asked.Edits, hasPlan));
                made = (head.Revision, result);
                return new Edited(result.Problem, result.Summary);
            });
            var edited = made?.Result;
            return TypedResults.Ok(new TableChange(
                stored.Revision, made?.Previous, edited?.Rows ?? [], edited?.Removed ?? [], edited?.Warnings ?? []));
        }
        catch (EditException refusal)
        {
            return Refuse(refusal);
        }
    }

    private static IResult Refuse(EditException refusal)
    {
        List<InputFault> faults =
        [
            .. refusal.Faults.Take(MostFaults).Select(fault => new InputFault
            {
                Place = fault.Column is null ? $"edits[{fault.Edit}]" : $"edits[{fault.Edit}].cells.{fault.Column}",
                Cause = fault.Cause,
            }),
        ];
        return !refusal.IsClash ? throw new InputException(faults) : Results.Problem(
            $"{refusal.Message}; nothing was saved",
            statusCode: StatusCodes.Status409Conflict,
            extensions: new Dictionary<string, object?> { ["faults"] = faults });
    }

    private static PlantTable Named(string id) => PlantTables.Find(id) ?? throw new RefusedException(
        404, $"there is no table '{id}'; there are {string.Join(", ", PlantTables.All.Select(table => table.Id))}");
}
