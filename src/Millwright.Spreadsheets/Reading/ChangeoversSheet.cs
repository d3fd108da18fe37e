using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using static Millwright.Spreadsheets.Layout.ChangeoverColumns;

namespace Millwright.Spreadsheets.Reading;

/// <summary>Changeover matrices one below the other, each under its own header, or lists of from, to and time.</summary>
internal sealed class ChangeoversSheet(Book book)
{
    private readonly Tree tree = book.Tree;
    private readonly Dictionary<string, Matrix> matrices = [];

    public List<Node> Read()
    {
        var (blocks, sheet) = (new List<Sheet>(), book[Sheets.Changeovers]);
        static bool Has(Cell?[] cells, Column column) =>
            cells.Any(cell => cell is not null && column.Keys.Contains(Column.Key(cell.Text)) && cell.Text[0] != '"');
        foreach (var row in sheet?.Rows ?? [])
        {
            if (Has(row.Cells, From) && (Has(row.Cells, ChangeoverColumns.Table) || Has(row.Cells, ChangeoverColumns.Attribute)))
                blocks.Add(new Sheet(sheet!.File, sheet.Name, sheet.Separator));
            blocks.LastOrDefault()?.Rows.Add(row);
        }

        if (sheet is not null && blocks.Count == 0)
            tree.Fault(new Cell(sheet, sheet.Rows[0].Number, 1, ""),
                "a matrix needs a header row: table, from, and then the values changed to");
        blocks.ForEach(ReadBlock);
        return [.. matrices.Select(pair => tree.Object(
            pair.Value.At, null, tree.Text(pair.Value.At, "id", pair.Key), tree.Text(pair.Value.At, "attribute", pair.Value.Attribute),
            tree.Object(pair.Value.At, "times", pair.Value.Rows.Select(row => tree.Object(pair.Value.At, row.Key, row.Value)))))];
    }

    private void ReadBlock(Sheet block)
    {
        var list = Reading.Table.Find(block, All)!;
        var isList = list.Has(To) && list.Has(Time);
        // What stands beyond "from" is a value, even if it is spelt like a header.
        var heads = block.Rows[0].Cells;
        var from = Array.FindIndex(heads, cell => cell is not null && From.Keys.Contains(Column.Key(cell.Text)));
        int Before(Column column) => Array.FindIndex(heads, 0, isList ? heads.Length : from, cell =>
            cell is not null && column.Keys.Contains(Column.Key(cell.Text)));
        var (table, attribute, matrix) = (Before(ChangeoverColumns.Table), Before(ChangeoverColumns.Attribute), (Matrix?)null);
        foreach (var row in block.Rows.Skip(1).Select(row => new Row(list, row.Number, row.Cells)))
        {
            if ((row[table] ?? (table < 0 ? row[attribute] : null)) is { } name && book.Tables.Declare(name.Text) is var id
                && !matrices.TryGetValue(id, out matrix))
                matrices[id] = matrix = new Matrix(name, book.Attributes.Declare((row[attribute] ?? name).Text));
            var times = isList ? [(To: row[To], Time: row[Time])]
                : Enumerable.Range(from + 1, Math.Max(0, row.Cells.Length - from - 1)).Select(at =>
                    (To: heads.ElementAtOrDefault(at), Time: row[at])).ToList();
            foreach (var (to, time) in times.Where(entry => entry.Time is not null))
            {
                if (matrix is null || row[from] is null || to is null)
                    tree.Fault(time!,
                        $"this time has no {(matrix is null ? "table" : to is null ? "value to change to" : "value to change from")}");
                else
                    Add(matrix, Value(row[from]!), Value(to), time!, isList ? list.UnitOf(Time) : null);
            }
        }
    }

    private string Value(Cell cell) => book.AttributeValues.Declare(cell.Text);

    private void Add(Matrix matrix, string from, string to, Cell time, decimal? unit)
    {
        if (!matrix.Pairs.Add((from, to)))
            tree.Fault(time, $"the time from '{from}' to '{to}' is given twice");
        else if (book.Values.Of(time, Time, to, unit) is { } node && !matrix.Rows.TryAdd(from, [node]))
            matrix.Rows[from].Add(node);
    }

    private sealed record Matrix(Cell At, string Attribute)
    {
        public Dictionary<string, List<Node>> Rows { get; } = [];

        public HashSet<(string, string)> Pairs { get; } = [];
    }
}
