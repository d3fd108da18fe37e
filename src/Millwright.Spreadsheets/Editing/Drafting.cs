using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Reading;
using Millwright.Spreadsheets.Text;

namespace Millwright.Spreadsheets.Editing;

/// <summary>
/// Lays edits over the rows that they concern, as text. It finds those that clash with somebody else's.
/// </summary>
internal sealed class Drafting
{
    private readonly PlantTable table;
    private readonly IReadOnlyList<RowEdit> edits;
    private readonly string ownerColumn;
    private readonly Lazy<Names?> known;
    private readonly List<CellFault> clashes = [];

    public Drafting(PlantTable table, Problem plant, IReadOnlyList<RowEdit> edits)
    {
        this.table = table;
        this.edits = edits;
        ownerColumn = table.Keys[0].Header;
        known = new(() => table.Owners(plant) is { } owners ? Names.Of(owners) : null);
        RequireSoundForm();
        Owners = table.IsLong ? [.. edits.SelectMany(OwnersOf)] : null;
        Saved = table.Rows(plant, Owners);
        Rows = Saved.ConvertAll(row => new Draft(row));
        LayOver();
        if (clashes.Count > 0)
            throw new EditException(clashes, isClash: true);
        Spread();
        table.Complete(Rows);
        FindRenames();
    }

    /// <summary>Those whose rows are read; null for all.</summary>
    public HashSet<string>? Owners { get; }

    public List<TableRow> Saved { get; }

    public List<Draft> Rows { get; }

    public Dictionary<string, string> Renamed { get; } = [];

    public string? OwnerOf(Draft row) => row.Cells.TryGetValue(ownerColumn, out var text) ? Names.Literal(text) : null;

    /// <summary>The edit that most likely caused something that is wrong with an owner.</summary>
    public int EditOf(string? owner) => Rows.Find(row => row.Edit is not null && OwnerOf(row) == owner)?.Edit
        ?? edits.Index().FirstOrDefault(edit => edit.Item.Key is { } key && RowKeys.OwnerOf(key) == owner).Index;

    private static string TextOf(IReadOnlyDictionary<string, string>? cells, string column) =>
        Cell.Trim(cells?.GetValueOrDefault(column) ?? "");

    private static string Shown(string text) => text.Length == 0 ? "nothing" : $"'{text}'";

    private void RequireSoundForm()
    {
        var headers = table.Columns.Select(column => column.Header).ToHashSet();
        bool IsKnown(string column) => headers.Contains(column)
            || Array.Exists(table.Prefixes, prefix =>
                column.StartsWith(prefix, StringComparison.Ordinal) && column.Length > prefix.Length);
        var faults = new List<CellFault>();
        var keys = new HashSet<string>();
        foreach (var (at, edit) in edits.Index())
        {
            if (edit is null || (edit.Key is null
                && (edit.Delete || edit.Cells?.Values.Any(text => !string.IsNullOrWhiteSpace(text)) != true)))
                faults.Add(new CellFault(at, null, "an edit needs the key of a row, or the cells of a new one"));
            else if (edit.Key is { } key && !keys.Add(key))
                faults.Add(new CellFault(at, null, "the same row is edited twice"));
            else if (table.HasFixedRows
                && (edit.Key is null || edit.Delete || edit.Cells?.ContainsKey(ownerColumn) == true))
                faults.Add(
                    new CellFault(at, null, $"the rows of {table.Title} are fixed; only their values can be changed"));
            else
                faults.AddRange((edit.Cells?.Keys ?? []).Where(column => !IsKnown(column)).Select(column =>
                    Unknown(at, column)));
        }

        if (faults.Count > 0)
            throw new EditException(faults);
    }

    private CellFault Unknown(int edit, string column) => new(edit, column,
        $"{table.Title} has no column '{column}'"
        + Texts.Spelling.Hint(column, table.Columns.Select(own => own.Header)));

    private IEnumerable<string> OwnersOf(RowEdit edit)
    {
        if (edit.Key is not null)
            yield return RowKeys.OwnerOf(edit.Key);
        if (TextOf(edit.Cells, ownerColumn) is { Length: > 0 } text)
            yield return Meant(text, edit.Key);
    }

    // Another case or spacing means the same owner, unless it is that owner's own name that is being corrected.
    private string Meant(string text, string? key)
    {
        var name = known.Value!.Declare(text);
        return key is not null && name == RowKeys.OwnerOf(key) ? Names.Literal(text) : name;
    }

    private void LayOver()
    {
        var byKey = Rows.ToDictionary(row => row.Saved!.Key);
        var deleted = new HashSet<Draft>();
        foreach (var (at, edit) in edits.Index())
        {
            var row = edit.Key is null ? new Draft(null) : byKey.GetValueOrDefault(edit.Key);
            if (row is null)
            {
                // To delete a row that is gone is no loss.
                if (!edit.Delete)
                    clashes.Add(new CellFault(at, null, $"this {table.Noun} has been deleted or renamed meanwhile"));
                continue;
            }

            FindClashes(at, edit, row);
            row.Edit = at;
            if (edit.Delete)
                deleted.Add(row);
            else
                Fill(row, edit);
            if (edit.Key is null)
                Rows.Add(row);
        }

        Rows.RemoveAll(deleted.Contains);
    }

    private void FindClashes(int at, RowEdit edit, Draft row)
    {
        if (edit.Seen is null || row.Saved is null)
            return;
        foreach (var column in edit.Delete ? row.Cells.Keys.Union(edit.Seen.Keys) : edit.Cells?.Keys ?? [])
        {
            var current = TextOf(row.Cells, column);
            var wanted = TextOf(edit.Cells, column);
            if (current == TextOf(edit.Seen, column) || (current == wanted && !edit.Delete))
                continue;
            var own = edit.Delete ? "so the row is not deleted" : $"and you wrote {Shown(wanted)}";
            clashes.Add(new CellFault(
                at, column, $"{column} has been set to {Shown(current)} meanwhile, {own}")
            { Current = current });
        }
    }

    private void Fill(Draft row, RowEdit edit)
    {
        foreach (var column in edit.Cells?.Keys ?? [])
            row.Set(column, TextOf(edit.Cells, column));

        // As in a workbook, new rows go on from the one above. A table whose rows stand alone needs each one named.
        if (row.Saved is null && table.Reach(ownerColumn) > 0 && OwnerOf(row) is null
            && Rows is [.., { Saved: null } above])
            row.Set(ownerColumn, above.Cells.GetValueOrDefault(ownerColumn));
        else if (row.IsChanged(ownerColumn) && row.Cells.TryGetValue(ownerColumn, out var text)
            && known.Value is not null)
            row.Set(ownerColumn, Lists.Quote(Meant(text, edit.Key)));
    }

    // What holds for a whole step or product stands in each of its rows, and is edited in any one of them.
    private void Spread()
    {
        var saved = Rows.FindAll(row => row.Saved is not null);
        var edited = saved.Where(row => row.Edit is not null)
            .SelectMany(row => (edits[row.Edit!.Value].Cells?.Keys ?? []).Where(row.IsChanged), (row, column) =>
                (Row: row, Column: column))
            .Where(cell => table.Reach(cell.Column) > 0).ToList();
        foreach (var column in edited.GroupBy(cell => cell.Column, cell => cell.Row))
        {
            string GroupOf(Draft row) => RowKeys.Head(row.Saved!.Key, table.Reach(column.Key));
            var leaders = column.DistinctBy(GroupOf).ToDictionary(GroupOf);
            foreach (var row in saved)
            {
                var isGiven = row.Edit is { } own && edits[own].Cells?.ContainsKey(column.Key) == true;
                if (!isGiven && leaders.TryGetValue(GroupOf(row), out var leader))
                    row.Set(column.Key, leader.Cells.GetValueOrDefault(column.Key));
            }
        }
    }

    private void FindRenames()
    {
        var moved = Rows.FindAll(row =>
            row.Saved is not null && row.IsChanged(ownerColumn) && OwnerOf(row) is not null);
        if (moved.Count == 0 || known.Value is null)
            return;
        var staying = Rows.Select(OwnerOf).ToHashSet();
        var taken = Saved.Select(row => RowKeys.OwnerOf(row.Key)).ToHashSet();
        foreach (var row in moved)
        {
            var old = RowKeys.OwnerOf(row.Saved!.Key);
            var name = OwnerOf(row)!;
            if (staying.Contains(old) || Renamed.ContainsKey(old))
                continue;
            if (taken.Add(name))
                Renamed[old] = name;
            else if (table.Reach(ownerColumn) > 0
                && Rows.Exists(other => OwnerOf(other) == name && !other.IsChanged(ownerColumn)))
                throw new EditException(
                    [new CellFault(row.Edit ?? EditOf(old), ownerColumn, $"the name '{name}' is taken")]);
        }
    }
}
