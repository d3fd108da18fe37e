using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Texts;
using static Millwright.Spreadsheets.Layout.MaintenanceColumns;

namespace Millwright.Spreadsheets.Reading;

/// <summary>The Maintenance and Downtime sheets, as the fields of the resources that they name.</summary>
internal sealed class MaintenanceSheet(Book book)
{
    private static readonly Dictionary<string, Column[]> ColumnsOf = new()
    {
        ["wear"] = [Limit, Per, Age, Strict, Needs, Service, Duration],
        ["task"] = [MaintenanceColumns.Task, Duration, Earliest, Latest, Needs],
        ["periodic"] = [Duration, MinInterval, MaxInterval, LastEnded],
        ["reliability"] = [Failure, Repair],
    };

    private readonly Tree tree = book.Tree;
    private readonly Dictionary<string, List<Node>> fields = [];
    private readonly Dictionary<(string Resource, string Field), (Cell At, List<Node> Items)> lists = [];

    public Dictionary<string, List<Node>> Read()
    {
        foreach (var row in book.Open(Sheets.Downtime, DowntimeColumns.All)?.Rows ?? [])
        {
            Node?[] ends = [.. DowntimeColumns.All[1..].Select(column => book.Values.Of(book.Required(row, column), column, null))];
            foreach (var id in ResourcesOf(row, DowntimeColumns.Resource).Where(_ => !ends.Contains(null)))
                Append(id, "downtime", row.First, tree.List(row.At(DowntimeColumns.To), null, ends));
        }

        foreach (var row in book.Open(Sheets.Maintenance, MaintenanceColumns.Resource, Kind)?.Rows ?? [])
            ReadRule(row);
        foreach (var ((id, field), (at, items)) in lists)
            FieldsOf(id).Add(tree.List(at, field, items));
        return fields;
    }

    private void ReadRule(Row row)
    {
        if (book.Required(row, Kind) is not { } cell)
            return;
        var kind = Values.Word(cell.Text, Kind.Choices);
        if (!ColumnsOf.TryGetValue(kind, out var columns))
        {
            tree.Fault(cell, $"'{kind}' is not one of {string.Join(", ", Kind.Choices)}{Spelling.Hint(kind, Kind.Choices)}");
            return;
        }

        foreach (var column in All[2..].Except(columns).Where(column => row[column] is not null))
            tree.Fault(row[column]!, $"a row of {kind} takes no {column.Header}");
        var rule = tree.Object(cell, kind == "task" ? null : kind, columns.Select(column =>
            column == Needs ? book.Groups(row[Needs], "needs")
            : column == Service ? Curve(row)
            : column == Duration && kind == "wear" ? null
            : book.Values.Of(row, column)));
        foreach (var id in ResourcesOf(row, MaintenanceColumns.Resource))
        {
            if (kind == "task")
                Append(id, "tasks", cell, rule);
            else if (FieldsOf(id).Exists(field => field.Name == kind))
                tree.Fault(cell, $"'{id}' has a row of {kind} already");
            else
                FieldsOf(id).Add(rule);
        }
    }

    private Node? Curve(Row row)
    {
        if ((row[Service] is null) == (row[Duration] is null))
            tree.Fault(row.At(Duration), "wear needs either a duration or a service curve");
        if (row[Service] is { } curve)
        {
            return tree.List(curve, "service", book.Pairs(curve, "400 = 90").Select(point => tree.List(
                curve, null, book.Values.Duration(curve, point.Left, null, isWhole: true),
                    book.Values.Duration(curve, point.Right, null, isWhole: true))));
        }

        return row[Duration] is { } flat && book.Values.Of(flat, Duration, null, row.Table.UnitOf(Duration)) is { } time
            ? tree.List(flat, "service", tree.List(flat, null, tree.Number(flat, null, 0), time))
            : null;
    }

    private IEnumerable<string> ResourcesOf(Row row, Column column)
    {
        foreach (var name in book.Required(row, column) is { } cell ? Book.Several(cell, book.Resources) : [])
        {
            if (book.Resources.Find(name) is { } id)
                yield return id;
            else
                tree.Fault(row[column]!, $"unknown resource '{name}'{Spelling.Hint(name, book.Resources.All)}");
        }
    }

    private List<Node> FieldsOf(string id) => fields.TryGetValue(id, out var own) ? own : fields[id] = [];

    private void Append(string id, string field, Cell at, Node item)
    {
        if (!lists.TryAdd((id, field), (at, [item])))
            lists[(id, field)].Items.Add(item);
    }
}
