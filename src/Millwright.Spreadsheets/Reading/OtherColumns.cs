using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;

namespace Millwright.Spreadsheets.Reading;

/// <summary>The columns of orders that are none of Millwright's own: changeover attributes, and labels to carry through.</summary>
internal sealed class OtherColumns
{
    private readonly Book book;
    private readonly List<(int At, string Name)> labels = [];

    /// <summary>The side columns that are read are labels too, but no note calls them unused.</summary>
    public OtherColumns(Book book, Table table, int[] sideColumns)
    {
        this.book = book;
        var unasked = new List<string>();
        foreach (var (at, header) in table.Others.Select(at => (at, table.Header[at]!)))
        {
            var (means, prefixed) = (table.MeaningOf(header), Table.Prefixed().Match(header.Text));
            var isExplained = means is not null || prefixed.Success || sideColumns.Contains(at)
                || book.Mappings.Uses(Sheets.Orders, header.Text);
            if (book.AttributeOf(means ?? header.Text) is { } attribute)
            {
                Attributes.Add((at, attribute));
                book.Headers.Use(header, $"attribute: {attribute}");
            }
            else if (isExplained
                || !book.IsMisspelt(header, [.. OrderColumns.All.Where(column => !table.Has(column))], " If not, head it 'label: ...'"))
            {
                var name = prefixed.Success ? Names.Literal(prefixed.Groups[2].Value) : header.Text;
                if (Column.Key(means ?? "") != "IGNORE")
                    labels.Add((at, labels.Exists(label => label.Name == name) ? $"{name} ({Cell.Letters(at + 1)})" : name));
                book.Headers.Use(header, sideColumns.Contains(at) ? SideOf(table, at) : "label");
                if (!isExplained)
                    unasked.Add(name);
            }
        }

        if (table.Sheet.File == book.Export)
            NoteRenamed(table);
        if (unasked.Count > 0)
            book.Tree.Notes.Add($"{table.Sheet.File}: carried through to the results, and not planned with: {string.Join(", ", unasked)}.");
    }

    public List<(int At, string Name)> Attributes { get; } = [];

    public (string Name, Cell Cell)[] AttributesIn(Row row) =>
        [.. Attributes.Where(column => row[column.At] is not null).Select(column => (column.Name, row[column.At]!))];

    public IEnumerable<Node?> Labels(List<Row> rows) => labels.Select(label =>
        rows.Select(row => row[label.At]).FirstOrDefault(cell => cell is not null) is { } cell
            ? book.Tree.Text(cell, label.Name, Names.Literal(cell.Text)) : null);

    private static string SideOf(Table table, int at) =>
        SideColumns.OfOrders.Append(SideColumns.Sequence).FirstOrDefault(side => table.Side(side).Contains(at))?.Header ?? "label";

    private void NoteRenamed(Table table)
    {
        var renamed = OrderColumns.All.Concat(RoutingColumns.Inline)
            .Where(column => table.Has(column) && !column.IsPlantRule && !table.IsMapped(column) && !table.IsGuessed(column)
                && !Column.Key(table.HeaderOf(column).Text).Contains(column.Keys[0], StringComparison.Ordinal))
            .Select(column => $"{table.HeaderOf(column).Text} as {column.Header}").ToList();
        if (renamed.Count > 0)
            book.Tree.Notes.Add($"{table.Sheet.File}: read {string.Join(", ", renamed)}.");
    }
}
