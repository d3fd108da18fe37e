using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Texts;
using static Millwright.Spreadsheets.Layout.MaintenanceColumns;

namespace Millwright.Spreadsheets.Reading;

/// <summary>The Maintenance and Downtime sheets and a maintenance export, as the fields of the resources that they name.</summary>
internal sealed class MaintenanceSheet(Book book)
{
    private static readonly Dictionary<string, Column[]> ColumnsOf = new()
    {
        ["wear"] =
        [
            Limit, Per, Age, Strict, Needs, Service, Duration, MaintenanceColumns.Task, RuleName, MaxElapsed, MaxElapsedMonths, Elapsed,
            LastEnded, Includes, Cost, .. OfWearOut,
        ],
        ["task"] = [MaintenanceColumns.Task, Duration, Earliest, Latest, Needs, Interrupts, Due, Weight, Includes, Cost],
        ["periodic"] = [Duration, MinInterval, MaxInterval, LastEnded, Needs],
        ["reliability"] = [Failure, Repair],
    };

    private readonly Tree tree = book.Tree;
    private readonly Dictionary<string, List<Node>> fields = [];
    private readonly Dictionary<(string Resource, string Field), (Cell At, List<Node> Items)> lists = [];
    private readonly Dictionary<string, List<ServiceRow>> services = [];
    private readonly List<(string Resource, Row Row, Node? Crew)> tasks = [];
    private readonly ServiceRows serviceRows = new(book);
    private readonly UpkeepReview review = new(book);

    /// <summary>The assets and trades that only an export names, each with its first cell.</summary>
    public Dictionary<string, (Cell At, ResourceKind Kind)> Added { get; private set; } = [];

    public Dictionary<string, List<Node>> Read()
    {
        foreach (var row in book.Open(Sheets.Downtime, DowntimeColumns.All)?.Rows ?? [])
        {
            Node?[] ends = [.. DowntimeColumns.All[1..].Select(column => book.Values.Of(book.Required(row, column), column, null))];
            foreach (var id in ResourcesOf(row, DowntimeColumns.Resource).Where(_ => !ends.Contains(null)))
                Append(id, "downtime", row.First, tree.List(row.At(DowntimeColumns.To), null, ends));
        }

        CheckMappings();
        var own = AsExport(book);
        foreach (var row in own is null ? book.Open(Sheets.Maintenance, MaintenanceColumns.Resource, Kind)?.Rows ?? [] : [])
            ReadRule(row);
        var ruleNames = services.ToDictionary(pair => pair.Key, _ => new Names());
        foreach (var (id, rows) in services)
            FieldsOf(id).Add(serviceRows.Read(rows, ruleNames[id]));
        foreach (var (id, row, crew) in tasks)
            AddTask(id, row, crew, ruleNames.GetValueOrDefault(id) ?? new Names());
        var given = book.MaintenanceExport.Select(file => MaintenanceExport.Find(book, file)).MaxBy(found => found?.Recognised);
        ReadExports([.. new[] { own, given }.OfType<Table>()]);
        foreach (var ((id, field), (at, items)) in lists)
            FieldsOf(id).Add(tree.List(at, field, items));
        tree.Finishers.Add(review.Finish);
        return fields;
    }

    /// <summary>The Maintenance sheet, if it is a maintenance system's export and no list of rules.</summary>
    public static Table? AsExport(Book book) =>
        book[Sheets.Maintenance] is { IsExact: false } sheet && MaintenanceExport.Find(book, sheet) is { } table && IsExport(table) ? table : null;

    // A maintenance system has a column of types too, but its types are no kinds of rule.
    public static bool IsExport(Table table)
    {
        var kinds = Array.FindIndex(table.Header, header =>
            header is not null && Kind.Keys.Contains(Column.Key(table.MeaningOf(header) ?? header.Text)));
        var tellsWhen = table.Has(ExportColumns.NextDue) || table.Has(ExportColumns.LastDone) || table.Has(ExportColumns.Frequency)
            || table.Others.Any(at => ExportColumns.IsKnown(table.Header[at]!.Text));
        var hasFrequency = table.Has(ExportColumns.Frequency);
        return tellsWhen && (kinds < 0 || hasFrequency || table.Rows.Any()) && !table.Rows.Any(row => row[kinds] is { } kind
            && (Kind.Choices.Contains(Values.Word(kind.Text, Kind.Choices)) || (!hasFrequency && Column.Key(kind.Text) == "SERVICE")));
    }

    private void CheckMappings()
    {
        foreach (var mapping in book.Mappings.Of(Sheets.Maintenance))
        {
            if (mapping.Means is not { } means || Mappings.IsPassive(means) || ExportColumns.IsKnown(means)
                || Array.Exists(All, column => column.Keys.Contains(Column.Key(means.Split('(')[0]))))
                continue;
            var hint = Spelling.Hint(means, ExportColumns.All.Concat(All).Select(column => column.Header));
            tree.Fault(book.Mappings.At(mapping, MappingColumns.Means), $"'{means}' is no column of maintenance{hint}");
        }
    }

    private void ReadExports(Table[] tables)
    {
        if (tables.Length == 0)
            return;
        Array.ForEach(tables, table => book.Headers.Add(table, Sheets.Maintenance.Name, ExportColumns.All));
        var names = new ExportNames(book);
        foreach (var (work, draft) in tables.SelectMany(table => new MaintenanceExport(book, table, names).Read()))
        {
            review.Exported.Add(work);
            Append(work.Asset, "tasks", work.Row.At(ExportColumns.Asset), draft);
        }

        names.Tell();
        Added = names.Added;
    }

    private void AddTask(string id, Row row, Node? crew, Names rules)
    {
        Column[] plain = [MaintenanceColumns.Task, Duration, Earliest, Latest, Interrupts, Due, Weight];
        Append(id, "tasks", row.At(Kind), tree.Object(row.At(Kind), null,
        [
            .. plain.Select(column => book.Values.Of(row, column)),
            crew,
            row[Includes] is { Text: not "-" } included ? book.References(included, "includes", rules) : null,
            new Prices(tree, book.Values).Of(row, Cost),
            serviceRows.Labels(row),
        ]));
        if (row[Due] is { } due && row[MaintenanceColumns.Task] is { } name)
            review.DueCells[(id, Names.Literal(name.Text))] = due;
    }

    private void ReadRule(Row row)
    {
        if (book.Required(row, Kind) is not { } cell)
            return;
        var kind = Column.Key(cell.Text) == "SERVICE" ? "wear" : Values.Word(cell.Text, Kind.Choices);
        if (!ColumnsOf.TryGetValue(kind, out var columns))
        {
            tree.Fault(cell, $"'{kind}' is not one of {string.Join(", ", Kind.Choices)}{Spelling.Hint(kind, Kind.Choices)}");
            return;
        }

        var isService = kind == "wear" || (kind == "periodic" && ServiceRows.IsService(row));
        var allowed = kind == "periodic" && isService ? [.. columns, MaintenanceColumns.Task, RuleName, Includes, Cost] : columns;
        foreach (var column in All[2..].Except([.. allowed, Interrupts, Cost, WorkOrder]).Where(column => row[column] is not null))
            tree.Fault(row[column]!, $"a row of {kind} takes no {column.Header}");
        foreach (var column in new[] { Cost, WorkOrder }.Where(column => row[column] is not null && !isService && kind != "task"))
            tree.Warn(row[column]!, $"a row of {kind} has no {column.Header}, so this is not read; a row of wear or a task can have one.");
        if (kind == "periodic" && !isService && row[Interrupts] is { } flag && book.Values.Flag(flag) == false)
            tree.Note(flag, "a periodic stop always pauses the work; for one that waits for the order, use wear with 'max elapsed'.");
        var rule = isService || kind == "task" ? null : tree.Object(cell, kind, columns.Select(column => Field(row, column)));
        // A later row may maintain the crew that this one brings into being.
        var crew = rule is null ? book.Needs.OfCrew(row[Needs]) : null;
        foreach (var id in ResourcesOf(row, MaintenanceColumns.Resource))
        {
            if (isService && (row[MaxElapsed] ?? row[MaxElapsedMonths] ?? row[MaxInterval]) is { } interval)
                review.CalendarRules.TryAdd(id, interval);
            if (kind == "task")
                tasks.Add((id, row, crew));
            else if (rule is null)
                (services.TryGetValue(id, out var own) ? own : services[id] = []).Add(new ServiceRow(row, kind == "periodic", crew));
            else if (FieldsOf(id).Exists(field => field.Name == kind))
                tree.Fault(cell, $"'{id}' has a row of {kind} already");
            else
                FieldsOf(id).Add(rule);
        }
    }

    private Node? Field(Row row, Column column) => column == Needs ? null
        : (column == MinInterval || column == MaxInterval) && row[column] is { } interval
            ? book.Values.Of(ServiceRows.Spelt(interval), column, column.Field, row.Table.UnitOf(column))
        : book.Values.Of(row, column);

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
