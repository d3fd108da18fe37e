using Microsoft.EntityFrameworkCore;
using Millwright.Explaining;
using Millwright.Formats.Json;
using Millwright.Server.Api;
using Millwright.Server.Plants;
using Millwright.Server.Plants.Plans;
using Millwright.Server.Storage;

namespace Millwright.Server.Today;

/// <summary>Enters, withdraws and restores pending events. No row is ever removed.</summary>
internal sealed class EventBook(Database database, PlantStore plants, Presents presents)
{
    /// <summary>Enters all of them or none, and returns their rows.</summary>
    /// <exception cref="InputException">One of them does not apply.</exception>
    public async Task<IReadOnlyList<EventRow>> Enter(Basis basis, NewEvents asked, Author author, bool onlyReports)
    {
        var events = asked.Read(basis.Problem.Clock);
        if (onlyReports && (asked.Replaces is not null || !events.All(IsOperatorsToTell)))
            throw new InputException(null, "a report tells what has happened; all else is for a planner");
        string?[] keys = [.. events.Select((_, index) => author.Key is null ? null : $"{author.Key}-{index}")];
        if (await database.Read(tables => EnteredBefore(tables, keys)) is [_, ..] earlier)
            return earlier;

        var pending = await presents.Pending(basis);
        PlantLimits.Require(pending.Count + events.Count - 1, PlantLimits.PendingEvents, "pending events");
        var others = pending.FindAll(waiting => waiting.Row.Id != asked.Replaces);
        var rows = RowsOf(basis, others, events, asked.Ahead, author, keys);
        await RequireFit(basis, others, rows);
        var stored = await plants.Change(basis.Plant.Id, async (tables, _) =>
        {
            var first = rows[0].Id;
            if (await EnteredBefore(tables, keys) is [_, ..] twins)
                return twins;
            if (await tables.Events.AnyAsync(row => row.Id == first))
                return rows;
            if (asked.Replaces is { } id)
                Withdraw(await Find(tables, basis, id), author);
            tables.Events.AddRange(rows);
            return rows;
        });
        Record(basis, author, rows is [var only] ? $"Entered: {only.Summary}" : $"Entered {rows.Count} events");
        return stored;
    }

    public async Task<EventRow> Withdraw(Basis basis, string id, Author author, bool onlyOwnReports)
    {
        var withdrawn = await plants.Change(basis.Plant.Id, async (tables, _) =>
        {
            var row = await Find(tables, basis, id);
            var isReport = Waiting.Read(row, basis.Problem.Clock).Event is { } given && Waiting.IsReport(given);
            if (onlyOwnReports && !(isReport && row.Author == author.Name))
                throw new RefusedException(409, "only its author or a planner can withdraw this");
            Withdraw(row, author);
            return row;
        });
        Record(basis, author, $"Withdrew: {withdrawn.Summary}");
        return withdrawn;
    }

    /// <summary>It is pending again even if it no longer applies, so that it can be mended.</summary>
    public async Task<EventRow> Restore(Basis basis, string id, Author author)
    {
        var restored = await plants.Change(basis.Plant.Id, async (tables, _) =>
        {
            var row = await Find(tables, basis, id);
            var otherExports = tables.Pending(row.Dataset)
                .Where(other => other.Kind == PendingKind.Export && other.Id != id);
            if (row.Kind == PendingKind.Export && await otherExports.AnyAsync())
                throw new RefusedException(409, "another export is pending; withdraw that first");
            row.Withdrawn = null;
            row.WithdrawnBy = null;
            return row;
        });
        Record(basis, author, $"Restored: {restored.Summary}");
        return restored;
    }

    // To give up orders is a decision, even in the report of a breakdown.
    private static bool IsOperatorsToTell(ShopEvent given) =>
        Waiting.IsReport(given) && given.Then != Interruption.Drop;

    private static async Task<List<EventRow>> EnteredBefore(Tables tables, string?[] keys) => keys[0] is null ? []
        : await tables.Events.Where(row => keys.Contains(row.Key)).OrderBy(row => row.Id).ToListAsync();

    private static async Task<EventRow> Find(Tables tables, Basis basis, string id)
    {
        var dataset = basis.Data.Dataset.Id;
        var storable = Desk.Storable(id);
        return await tables.Events.AsTracking().FirstOrDefaultAsync(row => row.Id == storable && row.Dataset == dataset)
            ?? throw RefusedException.Unknown("event", id);
    }

    private static void Withdraw(EventRow row, Author author)
    {
        if (row.Plan is { } plan)
            throw new RefusedException(409, $"plan {plan} was published with this event; take that plan back first");
        row.Withdrawn ??= Moments.Now;
        row.WithdrawnBy ??= author.Name;
    }

    private static void Record(Basis basis, Author author, string deed)
    {
        var dataset = basis.Data.Dataset;
        author.Did(deed.TrimEnd('.') + (dataset.IsWhatIf ? $", in the what-if {dataset.Name}" : ""), dataset.Plant);
    }

    private static List<EventRow> RowsOf(
        Basis basis, List<Waiting> pending, List<ShopEvent> events, bool isAhead, Author author, string?[] keys)
    {
        // A what-if asks what a breakdown would do, and does not say that its time has come.
        bool MayLieAhead(ShopEvent given) =>
            given.Kind is EventKind.Breakdown or EventKind.Repaired && (isAhead || basis.Data.Dataset.IsWhatIf);

        var told = events.Where(given => Waiting.IsReport(given) && !MayLieAhead(given)).Max(given => given.At) ?? 0;
        var byClock = Nows.ByClock(basis);
        var now = byClock ?? Math.Max(told, Nows.Of(basis, pending).Time);
        var words = new EventWords(basis.Problem);
        return [.. events.Select(given => Dated(given, now)).Select((given, index) => new EventRow
        {
            Dataset = basis.Data.Dataset.Id,
            Kind = given.At > now && given.Kind is EventKind.Breakdown or EventKind.Repaired
                ? PendingKind.Ahead
                : PendingKind.Event,
            Author = author.Name,
            Key = keys[index],
            Summary = PlantLimits.Cut(words.Of(given), PlantLimits.SummaryLength),
            Content = EventText.Write(given, basis.Problem.Clock),
        })];
    }

    // Without its time, an event that waits would drift along with now.
    private static ShopEvent Dated(ShopEvent given, long now)
    {
        var meansNow = Waiting.IsReport(given)
            || given.Kind is EventKind.Overtime or EventKind.Shift or EventKind.AddResource or EventKind.RemoveResource;
        return meansNow && given.At is null ? given with { At = now } : given;
    }

    private async Task RequireFit(Basis basis, List<Waiting> others, List<EventRow> rows)
    {
        var after = await presents.Of(
            basis, [.. others, .. rows.Select(row => Waiting.Read(row, basis.Problem.Clock))]);
        if (after.Trouble is { } trouble)
            throw new InputException(trouble.Faults);
        InputFault[] faults = [.. after.Pending.Skip(others.Count)
            .SelectMany((waiting, index) => waiting.Faults.Select(fault => NewEvents.At(index, fault)))];
        if (faults.Length > 0)
            throw new InputException(faults);

        // A decision may be overtaken by what happens, and is then marked. Two reports that disagree need a person.
        var doubted = after.Pending.Where(waiting => waiting is { Applies: false, Happened: not null }).ToList();
        if (doubted.Count == 0)
            return;
        var before = await presents.Of(basis, others);
        var applied = before.Pending.Where(waiting => waiting.Applies).Select(waiting => waiting.Row.Id).ToHashSet();
        if (doubted.Find(waiting => applied.Contains(waiting.Row.Id)) is { } displaced)
        {
            throw new InputException(
                null, $"this contradicts a report that must be withdrawn first: {displaced.Row.Summary}");
        }
    }
}
