using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;

namespace Millwright.Spreadsheets.Reading;

/// <summary>A table that the Columns sheet names, with what that sheet says of it. Its rows have been filtered.</summary>
internal sealed class OwnTable(string name, Table table, List<ColumnMapping> mappings)
{
    /// <summary>The columns of a routing that such a table need not map, where it has a usual header for them.</summary>
    public static readonly Column[] Usual =
        [RoutingColumns.Product, RoutingColumns.Operation, RoutingColumns.Machine, .. RoutingColumns.OfMode, RoutingColumns.Needs];

    public string Name => name;

    public Table Table => table;

    public List<ColumnMapping> Mappings => mappings;

    public static OwnTable Open(Book book, string name, Sheet sheet)
    {
        book.TablesRead.Add(Column.Key(name));
        var mappings = book.Mappings.Of(name);
        var joined = book.Mappings.All.Select(mapping => Condition.Parse(mapping.Matches))
            .Where(other => other is not null && Column.Key(other.Table) == Column.Key(name)).Select(other => other!.Header);
        // The headers that are spoken of help to find the header row.
        var named = mappings.Select(mapping => mapping.Means ?? mapping.Header!).Concat(joined).DistinctBy(Column.Key)
            .Where(header => Column.Key(header).Length > 0 && !Reading.Mappings.IsPassive(header))
            .Select(header => new Column(Column.Key(header), Holds.Other, ""));
        var columns = sheet == book[Sheets.Routings] ? RoutingColumns.All : Usual;
        var table = Table.Find(sheet, [.. columns, .. named], Reading.Mappings.Meanings(mappings), book.Admits)!;
        book.Headers.Add(table, name, RoutingColumns.All);
        table.Require(book.Tree, "");
        new RowFilter(book.Tree, table, mappings, isAsWritten: false).Apply();
        return new OwnTable(name, table, mappings);
    }

    /// <summary>The place of a header that a cell of the Columns sheet names; -1, with a fault, if there is none.</summary>
    public int Require(Book book, string header, Cell at)
    {
        var place = Table.PlaceOf(header);
        var hint = Texts.Spelling.Hint(header, Table.Header.OfType<Cell>().Select(cell => cell.Text));
        if (place < 0)
            book.Tree.Fault(at, $"the table {Name} has no column '{header}'{hint}");
        return place;
    }
}
