using Microsoft.EntityFrameworkCore;
using Millwright.Server.Plants.Data;
using Millwright.Server.Storage;

namespace Millwright.Server.Plants.Plans;

/// <summary>An export of open orders waits among the events until a plan that has it is published.</summary>
internal static class PendingExports
{
    /// <summary>The row for an export that was read by the given clock.</summary>
    public static EventRow RowOf(
        DatasetRow dataset, OrderExport export, Clock? clock, Author author, string summary) => new()
        {
            Dataset = dataset.Id,
            Kind = PendingKind.Export,
            Author = author.Name,
            Key = author.Key,
            Summary = PlantLimits.Cut(summary, PlantLimits.SummaryLength),
            Content = Wire.Write(new Stored(
            Excerpts.Write(new Problem { Clock = clock, Jobs = export.Orders }),
            export.Made, export.HasWholeQuantities, export.Fields?.ToArray(), export.Notes, export.Warnings)),
        };

    /// <summary>Within a change of its plant. It takes the place of any export that is pending.</summary>
    public static async Task Store(Tables tables, EventRow export)
    {
        if (await tables.Events.AnyAsync(row => row.Id == export.Id || (export.Key != null && row.Key == export.Key)))
            return;
        await tables.Events
            .Where(row => row.Dataset == export.Dataset && row.Kind == PendingKind.Export && row.Plan == null
                && row.Withdrawn == null)
            .ExecuteUpdateAsync(set =>
                set.SetProperty(row => row.Withdrawn, export.Created)
                    .SetProperty(row => row.WithdrawnBy, export.Author));
        tables.Events.Add(export);
    }

    /// <summary>The latest export among some pending rows, if there is one.</summary>
    public static OrderExport? In(IEnumerable<EventRow> rows)
    {
        if (rows.LastOrDefault(row => row.Kind == PendingKind.Export) is not { } row)
            return null;
        var stored = Wire.Read<Stored>(row.Content);
        return new OrderExport
        {
            Orders = Excerpts.Read(stored.Orders).Jobs,
            Made = stored.Made,
            HasWholeQuantities = stored.HasWholeQuantities,
            Fields = stored.Fields?.ToHashSet(),
            Notes = stored.Notes,
            Warnings = stored.Warnings,
        };
    }

    private sealed record Stored(
        string Orders, IReadOnlyDictionary<string, decimal> Made, bool HasWholeQuantities, string[]? Fields,
        IReadOnlyList<string> Notes, IReadOnlyList<string> Warnings);
}
