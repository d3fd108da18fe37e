using Millwright.Dates;
using Millwright.Formats.Json;
using Millwright.Server.Api;
using Millwright.Server.Plants;
using Millwright.Server.Plants.Data;
using Millwright.Server.Plants.Plans;
using Millwright.Server.Storage;
using Millwright.Server.Today;
using Millwright.Spreadsheets.Editing;
using Millwright.Spreadsheets.Importing;
using Millwright.Validation;

namespace Millwright.Server.Editing;

/// <summary>
/// Works out what an import does, and stores it. A preview and the import itself each read the files anew, so that any
/// node can answer either.
/// </summary>
internal sealed class Importer(PlantStore plants, DataStore data, PlanStore plans, Presents presents, Desk desk)
{
    private static readonly Author Nobody = new("");

    public async Task<ImportPreview> Preview(string plant, string? whatIf, ImportForm form) =>
        (await PrepareWithPending(await plans.Basis(plant, whatIf), form, Nobody)).Preview;

    /// <exception cref="InputException">The files have faults.</exception>
    /// <exception cref="RefusedException">The data has changed since the revision that was seen.</exception>
    public async Task<ImportReceipt> Store(string plant, string? whatIf, ImportForm form, int? seen, Author author)
    {
        ImportPreview? preview = null;
        var stored = await data.Advance(await plants.Dataset(plant, whatIf), author, async head =>
        {
            if (seen is not null && seen != head.Revision)
                throw new RefusedException(
                    409, "the data has changed since the preview, so nothing was imported; look at it again");
            var (own, problem, rows) = await PrepareWithPending(await plans.Basis(plant, whatIf), form, author);
            preview = own.Faults.Count == 0 ? own : throw new InputException(own.Faults);
            return new Edited(problem, Summary(form, own))
            {
                Alongside = rows.Count == 0 ? null : (tables, _, _) => Store(tables, rows),
            };
        });
        var pending = await presents.Pending(await plans.Basis(plant, whatIf));
        return new ImportReceipt(stored.Revision, pending.Exists(IsExport), preview?.Warnings ?? []);
    }

    private static bool IsExport(Waiting waiting) => waiting.Row.Kind == PendingKind.Export;

    private static async Task Store(Tables tables, List<EventRow> rows)
    {
        foreach (var row in rows)
        {
            if (row.Kind == PendingKind.Export)
                await PendingExports.Store(tables, row);
            else
                tables.Events.Add(row);
        }
    }

    private static string Summary(ImportForm form, ImportPreview preview)
    {
        if (preview.Changes.FirstOrDefault(table => table.Id == OrdersTable.Name) is not { } orders)
            return $"Imported {form.Title}";
        return $"Imported {form.Title}. "
            + $"Orders: {orders.Added} added, {orders.Changed} changed, {orders.Removed} closed";
    }

    private static Prepared Prepare(Basis basis, List<Waiting> pending, ImportForm form, Author author)
    {
        var (_, revision, before) = basis.Data;
        var hasPast = basis.Schedule is not null || before.History is not null;
        var import = new Import(
            before, hasPast, [.. form.Files.Select(file => new GivenFile(file.Key, file.Value))], form.Choices);
        var preview = new ImportPreview { Revision = revision, Files = import.Describe(), HasPast = hasPast };
        try
        {
            var imported = import.Result ?? throw new InputException(import.Faults);
            var warnings = imported.Warnings.ToList();
            var after = hasPast
                ? Past.Keep(imported.Data, before with { History = imported.Data.History }, warnings) : imported.Data;
            RequireSound(after);
            var prepared = new Prepared(
                preview with
                {
                    Notes = imported.Notes,
                    Warnings = warnings,
                    Changes =
                    [.. ImportedTable.Between(before, after)]
                },
                after,
                []);
            if (imported.Export is { } export)
                prepared = Reconcile(prepared, basis, pending, export, form, author);
            return prepared with { Preview = Finished(prepared, before) };
        }
        catch (InputException error)
        {
            return new Prepared(preview with
            {
                Faults =
                [.. error.Faults.Select(ImportPreview.Reworded).Distinct()]
            }, before, []);
        }
    }

    private static void RequireSound(Problem problem)
    {
        try
        {
            ProblemValidator.Require(problem);
        }
        catch (InputException)
        {
            throw FaultPlace.Refusal(problem, ProblemValidator.Faults(problem), StandIns.File);
        }
    }

    private static ImportPreview Finished(Prepared prepared, Problem before) => prepared.Preview with
    {
        Notes = [.. prepared.Preview.Notes.Select(ImportPreview.Reworded).Distinct()],
        Warnings = [.. prepared.Preview.Warnings.Select(ImportPreview.Reworded).Distinct()],
        ChangesNothing = prepared.Rows.Count == 0 && prepared.Data == before,
    };

    // The same steps as the next replan will take, with this export in the place of any that waits.
    private static Prepared Reconcile(
        Prepared prepared, Basis old, List<Waiting> pending, OrderExport export, ImportForm form, Author author)
    {
        var (preview, after, _) = prepared;
        var basis = new Basis(old.Plant, old.Data with { Problem = after }, old.Published);
        var dataset = basis.Data.Dataset;
        var row = PendingExports.RowOf(dataset, export, after.Clock, author, $"The orders of {form.Title}.");
        List<EventRow> rows = pending.Find(IsExport)?.Row.Content == row.Content ? [] : [row];
        List<Waiting> waiting = [.. pending.Where(other => !IsExport(other)), Waiting.Read(row, after.Clock)];
        if (TimeOfExport(form, Nows.Of(basis, waiting), after.Clock) is { } time)
        {
            rows.Add(Marks.RowOf(dataset, time, after.Clock, author));
            waiting.Add(Waiting.Read(rows[^1], after.Clock));
        }

        var now = Nows.Of(basis, waiting);
        var situation = new Present(basis, now, waiting).Forward(new ReplanOptions { Now = now.Time });
        var orders = ImportedTable.Of(situation.Findings, export, after);
        return new Prepared(
            preview with
            {
                Notes = [.. preview.Notes, .. situation.Notes],
                Warnings = [.. preview.Warnings, .. situation.Warnings],
                Changes = [orders, .. preview.Changes.Where(table => table.Id != orders.Id)],
                OrdersWait = true,
                Now = now.Time,
            },
            after,
            rows);
    }

    /// <summary>Null where now stays as it is.</summary>
    private static long? TimeOfExport(ImportForm form, PlantNow now, Clock? clock)
    {
        if (string.IsNullOrEmpty(form.AsOf))
            return null;
        if (now.Follows == NowSource.Clock)
            throw new InputException(null, "now follows the clock, so an export is always of now", "asOf");
        var time = ProblemReader.ReadTime(form.AsOf, clock, "asOf", isInstant: true);
        if (time < now.Time)
            throw new InputException(
                null, $"the export cannot be older than the plant's now, {new TimeWords(clock).At(now.Time)}");
        return time == now.Time ? null : time;
    }

    private async Task<Prepared> PrepareWithPending(Basis basis, ImportForm form, Author author)
    {
        var pending = await presents.Pending(basis);
        return await desk.TakeIn(() => Prepare(basis, pending, form, author));
    }

    /// <summary>What an import would store: the data, and the rows that become pending.</summary>
    private sealed record Prepared(ImportPreview Preview, Problem Data, List<EventRow> Rows);
}
