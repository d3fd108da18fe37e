using Millwright.Spreadsheets.Editing;

namespace Millwright.Server.Editing;

/// <summary>One of a plant's tables.</summary>
/// <param name="Id">Its name in a path.</param>
/// <param name="Title">Its name for people.</param>
/// <param name="Count">How many things it has, such as products. One may take several rows.</param>
internal sealed record TableSummary(string Id, string Title, int Count);

/// <summary>The tables of a plant or a what-if.</summary>
/// <param name="Revision">The newest revision of its data.</param>
/// <param name="Items">In the order of the page.</param>
/// <param name="Hints">What is stated but has no effect yet.</param>
/// <param name="PendingExport">An export of orders that waits for the next published plan, in words.</param>
internal sealed record TableList(
    int Revision, IReadOnlyList<TableSummary> Items, IReadOnlyList<TableHint> Hints, string? PendingExport);

/// <summary>A table with its columns and rows.</summary>
internal sealed record TableContent
{
    public required string Id { get; init; }

    public required string Title { get; init; }

    public required string Purpose { get; init; }

    /// <summary>What a row is called.</summary>
    public required string Noun { get; init; }

    public required int Revision { get; init; }

    public required IReadOnlyList<TableColumn> Columns { get; init; }

    /// <summary>How the names of further columns may begin, such as "label: ".</summary>
    public required IReadOnlyList<string> Prefixes { get; init; }

    /// <summary>Whether rows can be neither added nor deleted.</summary>
    public required bool HasFixedRows { get; init; }

    public required IReadOnlyList<TableRow> Rows { get; init; }

    /// <summary>How many rows match the search, before the offset and the limit.</summary>
    public required int Total { get; init; }
}

/// <summary>Edits to one table. All of them are made, or none.</summary>
internal sealed record TableEdits(IReadOnlyList<RowEdit> Edits);

/// <summary>What some edits have changed.</summary>
/// <param name="Revision">The revision that has them.</param>
/// <param name="Previous">The one that they were made to. Null for a repeated request, which lists nothing.</param>
/// <param name="Rows">The rows that are new or changed, as they are now spelt.</param>
/// <param name="Removed">The keys that no row has any more.</param>
/// <param name="Warnings">Doubts about how a cell was read.</param>
internal sealed record TableChange(
    int Revision, int? Previous, IReadOnlyList<TableRow> Rows, IReadOnlyList<string> Removed,
        IReadOnlyList<string> Warnings);
