namespace Millwright.Spreadsheets.Editing;

/// <summary>How two states of a table differ, row by row.</summary>
internal sealed class TableDifference
{
    private const int MostNamed = 3;

    public TableDifference(IReadOnlyList<TableRow> before, IReadOnlyList<TableRow> after)
    {
        var left = before.ToDictionary(row => row.Key);
        foreach (var row in after)
        {
            if (!left.Remove(row.Key, out var old))
                Added.Add(row);
            else if (ColumnsThatDiffer(old, row).Any())
                Changed.Add((old, row));
        }

        Removed = [.. before.Where(row => left.ContainsKey(row.Key))];
    }

    public List<TableRow> Added { get; } = [];

    public List<(TableRow Before, TableRow After)> Changed { get; } = [];

    public List<TableRow> Removed { get; }

    public bool IsEmpty => Added.Count + Changed.Count + Removed.Count == 0;

    public static string NameOf(PlantTable table, TableRow row) =>
        string.Join(" ", table.Keys.Select(column => row.Cells.GetValueOrDefault(column.Header)).OfType<string>());

    /// <summary>Such as "quantity 40 → 60, due none → 2027-03-22".</summary>
    public static string Describe(TableRow before, TableRow after) =>
        string.Join(", ", ColumnsThatDiffer(before, after).Select(column =>
        $"{column} {before.Cells.GetValueOrDefault(column, "none")} → "
        + $"{after.Cells.GetValueOrDefault(column, "none")}"));

    public string InWords(PlantTable table)
    {
        // A row whose key was edited is gone, and another has come.
        var isRekeyed = Added.Count == Removed.Count;
        var changed = isRekeyed ? [.. Changed, .. Removed.Zip(Added)] : Changed;
        string Listed(string verb, List<TableRow> rows) => rows.Count > MostNamed
            ? $"{verb} {rows.Count} rows"
            : $"{verb} {string.Join(", ", rows.Select(row => NameOf(table, row)))}";
        string?[] parts =
        [
            changed is [var (before, after)] ? $"{NameOf(table, before)}: {Describe(before, after)}"
                : changed.Count > 0 ? Listed("changed", changed.ConvertAll(row => row.Before))
                : null,
            isRekeyed || Added.Count == 0 ? null : Listed("added", Added),
            isRekeyed || Removed.Count == 0 ? null : Listed("deleted", Removed),
        ];
        return $"{table.Title}: {string.Join("; ", parts.OfType<string>().DefaultIfEmpty("no change"))}";
    }

    private static IEnumerable<string> ColumnsThatDiffer(TableRow before, TableRow after) =>
        before.Cells.Keys.Union(after.Cells.Keys)
        .Where(column => before.Cells.GetValueOrDefault(column) != after.Cells.GetValueOrDefault(column));
}
