using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Text;
using Millwright.Texts;

namespace Millwright.Spreadsheets.Reading;

/// <summary>One reading of a workbook: its sheets, and the names and values that they share.</summary>
internal sealed class Book(Dictionary<SheetKind, Sheet> sheets, Tree tree, Values values)
{
    private static readonly string[] Remarks = ["NOTE", "NOTES", "COMMENT", "COMMENTS", "DESCRIPTION", "REMARK", "REMARKS", "REASON"];

    public Tree Tree => tree;

    public Values Values => values;

    public Names Resources { get; } = new();

    /// <summary>Without a Resources sheet, a resource exists by being used: there, as a machine or not.</summary>
    public Dictionary<string, (Cell Cell, bool IsMachine)>? Implied { get; set; }

    public Names Calendars { get; } = new();

    public Names Tables { get; } = new();

    public Names Attributes { get; } = new();

    public Names AttributeValues { get; } = new();

    public Sheet? this[SheetKind kind] => sheets.GetValueOrDefault(kind);

    /// <summary>Null if the sheet is missing or empty, or lacks a required column.</summary>
    public Table? Open(SheetKind kind, params Column[] required)
    {
        if (this[kind] is not { } sheet || Table.Find(sheet, kind.Columns) is not { } table || !table.Require(tree, "", required))
            return null;
        foreach (var header in table.Others.Select(at => table.Header[at]!).Where(header =>
            kind != Sheets.Routings || AttributeOf(header.Text) is null))
            Unread(header, kind.Columns);
        return table;
    }

    /// <summary>The attribute that a header names, if a changeover table looks it up or the header says so.</summary>
    public string? AttributeOf(string header) => Table.Prefixed().Match(header) is { Success: true, Groups: var parts }
        ? parts[1].Length == "attribute".Length ? Attributes.Declare(parts[2].Value) : null
        : Attributes.Find(header);

    /// <summary>Refuses a header that is one slip away from a known one, so that its rule is not lost.</summary>
    public bool IsMisspelt(Cell header, Column[] columns, string advice)
    {
        var meant = Spelling.Nearest(header.Text, columns.Select(column => column.Header).Concat(Attributes.All));
        var isSlip = meant is { Length: > 4 } && Math.Abs(Column.Key(meant).Length - Column.Key(header.Text).Length) <= 1
            && Column.Key(meant) != Column.Key(header.Text) && Column.Key(meant)[0] == Column.Key(header.Text)[0];
        if (isSlip)
            tree.Fault(header, $"unknown column '{header.Text}'; did you mean '{meant}'?{advice}");
        return isSlip;
    }

    public static bool IsRemark(Cell header) => Remarks.Contains(Column.Key(header.Text));

    public Cell? Required(Row row, Column column)
    {
        if (row[column] is null)
            tree.Fault(row.At(column), $"the {column.Header} is missing");
        return row[column] is { } cell && !values.IsBroken(cell) ? cell : null;
    }

    /// <summary>The names in a cell. One that is known as a whole is not split.</summary>
    public static List<string> Several(Cell cell, Names names) =>
        cell.Kind != CellKind.Text || names.Find(cell.Text) is not null ? [cell.Text] : Lists.Split(cell.Text, Lists.Commas);

    public Node References(Cell cell, string field, Names names) =>
        tree.List(cell, field, Several(cell, names).Select(name => tree.Text(cell, null, names.Resolve(name))));

    public string Resource(Cell cell, string text, bool isMachine)
    {
        if (Implied is null)
            return Resources.Resolve(text);
        var id = Resources.Declare(text);
        Implied[id] = (cell, isMachine || Implied.GetValueOrDefault(id).IsMachine);
        return id;
    }

    /// <summary>Groups joined by +, each of choices between |.</summary>
    public Node? Groups(Cell? cell, string field)
    {
        if (cell is null || values.IsBroken(cell))
            return null;
        List<string> Split(string text, string marks) => Resources.Find(text) is null ? Lists.Split(text, marks) : [text];
        var groups = cell.Text is "-" or "none" && Resources.Find(cell.Text) is null ? []
            : Split(cell.Text, "+;\n").ConvertAll(group => Split(group, "|"));
        if (groups.SelectMany(group => group).Any(name => Split(name, ",").Count > 1))
            tree.Fault(cell, $"'{cell.Text}' could mean all of them or any one; write + for all, and | for any one");
        return tree.List(cell, field, groups.Select(group =>
            tree.List(cell, null, group.Select(name => tree.Text(cell, null, Resource(cell, name, isMachine: false))))));
    }

    /// <summary>The pairs of a cell such as "colour = black; size = L".</summary>
    public IEnumerable<(string Left, string Right)> Pairs(Cell cell, string example)
    {
        foreach (var pair in Lists.Split(cell.Text, ";\n"))
        {
            if (Lists.Split(pair, "=") is [var left, var right])
                yield return (left, right);
            else
                tree.Fault(cell, $"'{pair}' is not of the form {example}");
        }
    }

    private void Unread(Cell header, Column[] columns)
    {
        if (!IsRemark(header) && !IsMisspelt(header, columns, ""))
            tree.Note(header, $"the column '{header.Text}' is not read.");
    }
}
