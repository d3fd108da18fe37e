using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using static Millwright.Spreadsheets.Layout.ResourceColumns;

namespace Millwright.Spreadsheets.Reading;

/// <summary>The resources with their downtime and maintenance. Their names are declared first, and the rest is read last.</summary>
internal sealed class ResourcesSheet
{
    private readonly Book book;
    private readonly Tree tree;
    private readonly Table? table;
    private readonly Dictionary<string, Row> rows = [];

    public ResourcesSheet(Book book)
    {
        (this.book, tree, table) = (book, book.Tree, book.Open(Sheets.Resources, ResourceColumns.Resource));
        foreach (var row in table?.Rows ?? [])
        {
            if (book.Required(row, ResourceColumns.Resource) is { } cell && book.Resources.Declare(cell.Text) is var id
                && !rows.TryAdd(id, row))
                tree.Fault(cell, $"the resource '{id}' is also in row {rows[id].Number}");
        }

        book.Implied = rows.Count == 0 ? [] : null;
    }

    public List<Node> Read()
    {
        var upkeep = new MaintenanceSheet(book).Read();
        if (book.Calendars.All.Count > 1 && table?.Has(Calendar) != true)
            tree.Fault(new Cell(book[Sheets.Shifts]!, 1, 1, ""),
                "with several calendars, a Resources sheet must give each resource its 'calendar'");
        return [.. book.Resources.All.Select(id =>
        {
            var (row, own) = (rows.GetValueOrDefault(id), upkeep.GetValueOrDefault(id) ?? []);
            var at = row?.At(ResourceColumns.Resource) ?? book.Implied![id].Cell;
            var kind = row is not null ? book.Values.Of(row, Kind) : book.Implied![id].IsMachine ? null : tree.Text(at, "kind", "tool");
            return tree.Object(at, null, [tree.Text(at, "id", id), kind, .. Fields(row, at, kind?.Text ?? "machine"), .. own]);
        })];
    }

    // Without a column to say where they apply, the one calendar and all the matrices must not go unused.
    private IEnumerable<Node?> Fields(Row? row, Cell at, string kind)
    {
        if (row?[Calendar] is { } calendar)
            yield return tree.Text(calendar, "calendar", book.Calendars.Resolve(calendar.Text));
        else if (table?.Has(Calendar) != true && book.Calendars.All is [var only] && kind != "tool")
            yield return tree.Text(at, "calendar", only);
        if (row?[ResourceColumns.Changeovers] is { } tables)
            yield return book.References(tables, "changeovers", book.Tables);
        else if (table?.Has(ResourceColumns.Changeovers) != true && kind == "machine")
            yield return tree.List(at, "changeovers", book.Tables.All.Select(id => tree.Text(at, null, id)));
        yield return row is null ? null : book.Values.Of(row, Anticipatory);
        foreach (var (column, cell) in ((Column[])[Initial, Attributes]).Select(column => (column, row?[column])).Where(pair =>
            pair.Item2 is not null))
        {
            yield return tree.Object(cell!, column.Field, book.Pairs(cell!, "colour = black")
                .Select(pair => tree.Text(cell!, book.Attributes.Resolve(pair.Left), book.AttributeValues.Declare(pair.Right))));
        }
    }
}
