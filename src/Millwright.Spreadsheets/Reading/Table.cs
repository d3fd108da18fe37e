using System.Text.RegularExpressions;
using Millwright.Dates;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Text;

namespace Millwright.Spreadsheets.Reading;

/// <summary>A row below a header.</summary>
internal sealed class Row(Table table, int number, Cell?[] cells)
{
    public Table Table => table;

    public int Number => number;

    public Cell?[] Cells => cells;

    public Cell First => Array.Find(cells, cell => cell is not null)!;

    public Cell? this[Column column] => this[table.IndexOf(column)];

    public Cell? this[int index] => (uint)index < cells.Length ? cells[index] : null;

    /// <summary>The cell, even if it is empty, to name it in a message.</summary>
    public Cell At(Column column) => this[column] ?? (table.Has(column) ? At(table.IndexOf(column)) : First);

    /// <summary>The same by its place. In a joined table, each column comes from a sheet of its own.</summary>
    public Cell At(int index)
    {
        if (this[index] is { } cell)
            return cell;
        var header = table.Header[index]!;
        return header.Sheet == table.Sheet ? new Cell(table.Sheet, number, index + 1, "")
            : new Cell(header.Sheet, Array.Find(cells, other => other?.Sheet == header.Sheet)?.Row ?? header.Row, header.Column, "");
    }

    /// <summary>The seconds in the unit that the header gives for a column, or else a column of units in this row.</summary>
    public decimal? UnitOf(Column column) => table.UnitOf(column)
        ?? (table.UnitColumns.TryGetValue(column, out var at) && this[at] is { } unit ? Units.Seconds(unit.Text) : null);
}

/// <summary>A sheet with its header found, and its columns recognised by name.</summary>
internal sealed partial class Table
{
    private const int RowsSearched = 50;
    private const int RankOfMapping = -1;
    private const int RankOfFirstGuess = 1000;

    private readonly IReadOnlyDictionary<string, string> mapping;
    private readonly int headerAt;
    private readonly List<(Cell At, string Note)> asides = [];
    private List<Row> rows = [];
    private readonly Dictionary<Column, (int Index, int Rank, decimal? Unit)> found = [];
    private readonly List<(Cell One, Cell Other, Column Column)> clashes = [];

    private Table(Sheet sheet, int headerAt, Column[] columns, IReadOnlyDictionary<string, string> mapping, Admission? admits)
    {
        (Sheet, Header) = (sheet, sheet.Rows[headerAt].Cells);
        this.mapping = mapping;
        this.headerAt = headerAt;
        foreach (var (index, cell) in Header.Index().Where(head => head.Item is not null).DistinctBy(head => head.Item))
            Recognise(index, cell!, columns, admits);
        Others = [.. Enumerable.Range(0, Header.Length)
            .Where(at => Header[at] is not null && Array.IndexOf(Header, Header[at]) == at
                && !found.Values.Any(known => known.Index == at))];
    }

    /// <summary>Whether a header may be taken for a column of the plant rules, or guessed to be another.</summary>
    public delegate bool Admission(Sheet sheet, string header, Column column);

    public Sheet Sheet { get; }

    public Cell?[] Header { get; }

    public Cell Corner => Array.Find(Header, cell => cell is not null)!;

    /// <summary>The places of the headers that are none of the known columns.</summary>
    public int[] Others { get; }

    public IEnumerable<Row> Rows => rows;

    /// <summary>For columns of times, the place of the column that gives their unit in each row.</summary>
    public Dictionary<Column, int> UnitColumns { get; } = [];

    /// <summary>The columns that are recognised.</summary>
    public IEnumerable<Column> Columns => found.Keys;

    /// <summary>Without the plant rules, whose headers are common words and say little about what the sheet is.</summary>
    public int Recognised => found.Keys.Count(column => !column.IsPlantRule);

    /// <summary>Under the row near the top that has the most known headers. Null if the sheet is empty.</summary>
    public static Table? Find(
        Sheet sheet, Column[] columns, IReadOnlyDictionary<string, string>? mapping = null, Admission? admits = null) =>
        Enumerable.Range(0, Math.Min(sheet.IsExact ? 1 : RowsSearched, sheet.Rows.Count))
            .Select(at => new Table(sheet, at, columns, mapping ?? new Dictionary<string, string>(), admits))
            .MaxBy(table => table.Recognised)?.WithRows();

    public bool Has(Column column) => found.ContainsKey(column);

    public int IndexOf(Column column) => found.TryGetValue(column, out var known) ? known.Index : -1;

    public Cell HeaderOf(Column column) => Header[IndexOf(column)]!;

    public bool IsMapped(Column column) => Has(column) && found[column].Rank == RankOfMapping;

    public bool IsGuessed(Column column) => Has(column) && found[column].Rank >= RankOfFirstGuess;

    /// <summary>What the Columns sheet says of a header, if anything.</summary>
    public string? MeaningOf(Cell header) => mapping.GetValueOrDefault(Column.Key(header.Text));

    /// <summary>The place of a header, whatever it means; -1 if there is none.</summary>
    public int PlaceOf(string header) => Array.FindIndex(Header, cell => cell is not null && Column.Key(cell.Text) == Column.Key(header));

    /// <summary>The places of the other headers that stand for a side column, with those that are mapped to it first.</summary>
    public IEnumerable<int> Side(Column column) => Others
        .Where(at => !Prefixed().IsMatch(Header[at]!.Text)
            && column.Keys.Contains(Column.Key((MeaningOf(Header[at]!) ?? Header[at]!.Text).Split('(')[0])))
        .OrderBy(at => MeaningOf(Header[at]!) is null);

    public void Remove(Predicate<Row> isLeftOut) => rows.RemoveAll(isLeftOut);

    public void SetUnit(Column column, decimal? seconds) => found[column] = found[column] with { Unit = UnitOf(column) ?? seconds };

    /// <summary>The seconds in the unit that the header gives, as in "duration (h)".</summary>
    public decimal? UnitOf(Column column) => found.GetValueOrDefault(column).Unit;

    /// <summary>Reports missing and doubled columns and stray cells, and says whether the rows can be read.</summary>
    public bool Require(Tree tree, string advice, params Column[] columns)
    {
        asides.ForEach(aside => tree.Note(aside.At, aside.Note));
        foreach (var (one, other, column) in clashes.Where(clash => Header[IndexOf(clash.Column)] == clash.One))
            tree.Fault(other, $"'{one.Text}' and '{other.Text}' both mean '{column.Header}'; rename one{advice}");
        foreach (var column in columns.Where(column => !Has(column)))
            tree.Fault(Corner, $"no column is headed '{column.Header}'{advice}");
        // In a CSV file, this is a separator inside a value, and the cells before it may have slipped.
        foreach (var stray in Rows.Select(row => row.Cells.Skip(Header.Length).FirstOrDefault(cell => cell is not null)).OfType<Cell>()
            .Take(20))
        {
            if (Sheet.Separator is { } separator)
                tree.Fault(stray, $"the row has more cells than the header; put a value that holds '{separator}' in double quotes");
            else
                tree.Note(stray, "has no header, and is not read.");
        }

        return columns.All(Has);
    }

    private static (string Name, string Word) SplitUnit(string text) =>
        WithUnit().Match(text) is { Success: true, Groups: var parts } ? (parts[1].Value, parts[2].Value) : (text, "");

    private Table WithRows()
    {
        if (Sheet.IsExact)
        {
            rows = [.. Sheet.Rows.Skip(1).Select(row => new Row(this, row.Number, row.Cells))];
            return this;
        }

        // A header may be two rows high, or come again at the top of each printed page.
        rows = [.. Sheet.Rows.Skip(headerAt + 1)
            .Where(row => !Margins.IsRule(row.Cells) && !row.Cells.Any(cell => cell?.Row == Sheet.Rows[headerAt].Number)
                && (row.Cells.Length < 2 || !row.Cells.Select(cell => cell?.Text).SequenceEqual(Header.Select(cell => cell?.Text))))
            .Select(row => new Row(this, row.Number, row.Cells))];
        if (rows is [var first, ..] && Margins.IsUnits(first))
        {
            foreach (var column in found.Keys.Where(column => column.IsTimed && first[column] is not null).ToList())
                SetUnit(column, Units.Seconds(first[column]!.Text));
            asides.Add((first.First, "this row is read as the units of the columns."));
            rows.RemoveAt(0);
        }

        if (rows is [_, .., var last] && Margins.IsTotals(last))
        {
            asides.Add((last.First, Margins.TotalsNote));
            rows.RemoveAt(rows.Count - 1);
        }

        return this;
    }

    private void Recognise(int index, Cell cell, Column[] columns, Admission? admits)
    {
        if (cell.Text.Length > 80 || Prefixed().IsMatch(cell.Text))
            return;
        var meaning = MeaningOf(cell);
        var text = Letters.Narrow(meaning ?? cell.Text);
        var (key, unit) = (Column.Key(text), SplitUnit(text));
        // A mapping that gives no unit leaves the header's own in force.
        var given = Units.Seconds(unit.Word) ?? (meaning is null ? null : Units.Seconds(SplitUnit(cell.Text).Word));
        foreach (var column in columns)
        {
            var seconds = !column.IsTimed ? null
                : given ?? (column == RoutingColumns.Duration && text.Length > 2 ? Durations.Unit(text) : null);
            var rank = Array.IndexOf(column.Keys, key);
            if (rank < 0 && (seconds is not null || (column == OrderColumns.Quantity && text.EndsWith(')'))))
                rank = Durations.Unit(text) is not null ? column.Keys.Length : Array.IndexOf(column.Keys, Column.Key(unit.Name));
            if (rank < 0 || (column.IsPlantRule && meaning is null && admits?.Invoke(cell.Sheet, text, column) != true))
                continue;
            rank = meaning is null ? rank : RankOfMapping;
            if (found.TryGetValue(column, out var rival) && rival.Rank == rank)
                clashes.Add((Header[rival.Index]!, cell, column));
            else if (!found.ContainsKey(column) || rank < rival.Rank)
                found[column] = (index, rank, seconds);
            return;
        }

        if (meaning is null && admits is not null)
            Guess(index, cell, columns, admits);
    }

    private void Guess(int index, Cell cell, Column[] columns, Admission admits)
    {
        var key = Column.Key(cell.Text.Split('(')[0]);
        foreach (var column in columns.Where(column => column.Guesses.Contains(key) && admits(cell.Sheet, cell.Text, column)))
        {
            var rank = RankOfFirstGuess + Array.IndexOf(column.Guesses, key);
            if (!found.TryGetValue(column, out var rival) || rank < rival.Rank)
                found[column] = (index, rank, null);
        }
    }

    [GeneratedRegex(@"^(.+?)(?:\s+in\s+|\s*[(\[/,_ ]\s*(?:in\s+)?)([A-Za-z]+\.?)\s*[)\]]?\z")]
    private static partial Regex WithUnit();

    /// <summary>A header that says itself what it is, such as "label: due".</summary>
    [GeneratedRegex(@"^(label|attribute)\s*:\s*(.+)\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    public static partial Regex Prefixed();
}
