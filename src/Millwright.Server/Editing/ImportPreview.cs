using System.Text.RegularExpressions;
using Millwright.Spreadsheets.Editing;
using Millwright.Spreadsheets.Importing;

namespace Millwright.Server.Editing;

/// <summary>What an import would do. With faults, it says only how the files were read.</summary>
internal sealed partial record ImportPreview
{
    /// <summary>The revision of the data that it was worked out for.</summary>
    public required int Revision { get; init; }

    public required IReadOnlyList<ReadFile> Files { get; init; }

    /// <summary>
    /// Whether the plant has a plan or a history, so that orders are reconciled with it and not replaced.
    /// </summary>
    public required bool HasPast { get; init; }

    /// <summary>What must be mended before the files can be imported.</summary>
    public IReadOnlyList<InputFault> Faults { get; init; } = [];

    /// <summary>Doubts that may change the plan.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What was assumed or left aside.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>One for each table that would change.</summary>
    public IReadOnlyList<ImportedTable> Changes { get; init; } = [];

    /// <summary>Whether the orders would wait, as an event does, until a plan that has them is published.</summary>
    public bool OrdersWait { get; init; }

    /// <summary>The time as of which those orders are reconciled with the plan.</summary>
    public long? Now { get; init; }

    /// <summary>Whether there is nothing to store, as when the same files have been imported already.</summary>
    public bool ChangesNothing { get; init; }

    /// <summary>
    /// The readers' advice is for a workbook and a command line. The preview has controls for the same.
    /// </summary>
    public static string Reworded(string text) =>
        OwnCell().Replace(text, match => $"{StandIns.File}, {match.Groups[1]}")
        .Replace("on the Columns sheet", "under Columns", StringComparison.Ordinal)
        .Replace("give it as --orders", "say so under Options", StringComparison.Ordinal)
        .Replace(
            "on a sheet called Settings or with --setting start=2027-03-22", "under Options", StringComparison.Ordinal);

    public static InputFault Reworded(InputFault fault) => fault with
    {
        Place = fault is { File: StandIns.File, Place: { } place } ? SheetAndCell().Replace(place, "$1") : fault.Place,
        Cause = Reworded(fault.Cause),
    };

    // Nobody sees the cells of the sheets that stand in for the plant's tables.
    [GeneratedRegex($@"^{StandIns.File}: sheet (\w+), cell \w+")]
    private static partial Regex OwnCell();

    [GeneratedRegex(@"^sheet (\w+), cell \w+")]
    private static partial Regex SheetAndCell();
}

/// <summary>What an import does to a row.</summary>
internal enum RowFate
{
    Added,
    Changed,

    /// <summary>An order is closed; any other row is removed.</summary>
    Removed,
}

/// <summary>A row that an import touches.</summary>
/// <param name="Fate">What becomes of it.</param>
/// <param name="Name">Such as the order's.</param>
/// <param name="Detail">Its cells, or how they change.</param>
internal sealed record ImportedRow(RowFate Fate, string Name, string Detail);

/// <summary>What an import does to one table.</summary>
/// <param name="Id">The table's name in a path.</param>
/// <param name="Title">Its name for people.</param>
/// <param name="Added">How many rows are new.</param>
/// <param name="Changed">How many are changed.</param>
/// <param name="Removed">How many are closed or removed.</param>
/// <param name="Rows">The first of each kind.</param>
internal sealed record ImportedTable(
    string Id, string Title, int Added, int Changed, int Removed, IReadOnlyList<ImportedRow> Rows)
{
    private const int MostRowsOfKind = 1_000;

    public static IEnumerable<ImportedTable> Between(Problem before, Problem after)
    {
        // The steps of new and closed orders, and those that follow their product, would only repeat other tables.
        var products = after.Products.ToDictionary(product => product.Id);
        bool Follows(Job job) =>
            products.GetValueOrDefault(job.Product ?? "")?.Operations.Equals(job.Operations) == true;
        var old = before.Jobs.ToDictionary(job => job.Id);
        var rerouted = after.Jobs
            .Where(job => old.TryGetValue(job.Id, out var was) && !was.Operations.Equals(job.Operations))
            .Where(job => !Follows(job) || before.Products.Equals(after.Products))
            .Select(job => job.Id).ToHashSet();
        return PlantTables.All.Select(table => Between(table, before, after, table is StepsTable ? rerouted : null))
            .Where(table => table.Rows.Count > 0);
    }

    /// <summary>What reconciling an export with the plan concludes of the orders.</summary>
    public static ImportedTable Of(IEnumerable<ExportFinding> findings, OrderExport export, Problem data)
    {
        var known = data.Jobs.Select(job => job.Id).ToHashSet();
        var open = export.Orders.Where(order => export.OpenOf(order) is not 0).Select(order => order.Id).ToHashSet();
        RowFate FateOf(string id) => known.Contains(id) == open.Contains(id) ? RowFate.Changed
            : open.Contains(id) ? RowFate.Added
            : RowFate.Removed;
        return Of(new OrdersTable(),
            [.. findings.Select(found => new ImportedRow(FateOf(found.Job), found.Job, found.Conclusion))]);
    }

    private static ImportedTable Between(PlantTable table, Problem before, Problem after, IReadOnlySet<string>? owners)
    {
        var difference = new TableDifference(table.Rows(before, owners), table.Rows(after, owners));
        string Cells(TableRow row) => string.Join(", ", row.Cells
            .Where(cell => !Array.Exists(table.Keys, key => key.Header == cell.Key)).Select(cell =>
                $"{cell.Key} {cell.Value}"));
        ImportedRow RowOf(RowFate fate, TableRow row, string detail) =>
            new(fate, TableDifference.NameOf(table, row), detail);
        return Of(table,
        [
            .. difference.Removed.Select(row => RowOf(RowFate.Removed, row, Cells(row))),
            .. difference.Changed.Select(row =>
                RowOf(RowFate.Changed, row.After, TableDifference.Describe(row.Before, row.After))),
            .. difference.Added.Select(row => RowOf(RowFate.Added, row, Cells(row))),
        ]);
    }

    private static ImportedTable Of(PlantTable table, List<ImportedRow> rows)
    {
        var byFate = rows.ToLookup(row => row.Fate);
        return new ImportedTable(
            table.Id, table.Title, byFate[RowFate.Added].Count(), byFate[RowFate.Changed].Count(),
                byFate[RowFate.Removed].Count(),
            [.. byFate.OrderByDescending(same => same.Key).SelectMany(same => same.Take(MostRowsOfKind))]);
    }
}

/// <summary>What an import has stored.</summary>
/// <param name="Revision">The newest revision of the data.</param>
/// <param name="OrdersWait">Whether an export of orders now waits for the next published plan.</param>
/// <param name="Warnings">Doubts that may change the plan. A repeated request has none.</param>
internal sealed record ImportReceipt(int Revision, bool OrdersWait, IReadOnlyList<string> Warnings);
