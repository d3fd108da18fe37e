using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Text;
using Millwright.Texts;

namespace Millwright.Spreadsheets.Reading;

/// <summary>One reading of a workbook: its sheets, and the names and values that they share.</summary>
internal sealed class Book(Dictionary<SheetKind, Sheet> sheets, Tree tree, Values values, Trial trial)
{
    private static readonly string[] Remarks = ["NOTE", "NOTES", "COMMENT", "COMMENTS", "DESCRIPTION", "REMARK", "REMARKS", "REASON"];

    public Tree Tree => tree;

    public Values Values => values;

    public Trial Trial => trial;

    public NeedsReader Needs => field ??= new NeedsReader(this);

    public MaterialsSheet Materials => field ??= new MaterialsSheet(this);

    public Sequences Sequences => field ??= new Sequences(this);

    public Shares Shares { get; } = new(tree, values);

    /// <summary>The resources that some operation runs on.</summary>
    public HashSet<string> Machines { get; } = [];

    /// <summary>The calendar of each resource that names one.</summary>
    public Dictionary<string, string> CalendarOf { get; } = [];

    /// <summary>The sheets of a maintenance system's export, if one was given.</summary>
    public List<Sheet> MaintenanceExport { get; init; } = [];

    public Cell? MaintenanceHorizon { get; init; }

    public Mappings Mappings { get; init; } = new([]);

    /// <summary>The file of orders from elsewhere, if there is one.</summary>
    public string? Export { get; init; }

    /// <summary>Whether Millwright wrote the workbook, or the template that it was made from.</summary>
    public bool IsOwnLayout { get; init; }

    /// <summary>When the plan begins, if that is known before the orders are read.</summary>
    public DateTime? Start { get; init; }

    /// <summary>The orders that the plant has already, where an export is read against it.</summary>
    public Names KnownOrders { get; init; } = new();

    /// <summary>The keys of the names of the plant's own tables that something has made use of.</summary>
    public HashSet<string> TablesRead { get; } = [];

    public bool HasCurrency { get; init; }

    /// <summary>Headers that are none of a sheet's columns, but that its reader makes use of.</summary>
    public HashSet<Cell> Claimed { get; } = [];

    public bool HasOvens { get; set; }

    public Names Resources { get; } = new();

    /// <summary>Without a Resources sheet, a resource exists by being used, as in this cell.</summary>
    public Dictionary<string, Cell>? Implied { get; set; }

    /// <summary>Whether a Resources sheet has rows.</summary>
    public bool ListsResources { get; set; } = true;

    /// <summary>Whether the files have work of their own, which may name resources.</summary>
    public bool NamesResources { get; init; }

    public HeaderLog Headers { get; } = new();

    public Names Calendars { get; } = new();

    public Names Tables { get; } = new();

    public Names Attributes { get; } = new();

    public Names AttributeValues { get; } = new();

    public Sheet? this[SheetKind kind] => sheets.GetValueOrDefault(kind);

    /// <summary>Null if the sheet is missing or empty, or lacks a required column.</summary>
    public Table? Open(SheetKind kind, params Column[] required)
    {
        if (Find(kind) is not { } table)
            return null;
        Filter(kind, table).Apply();
        return Open(kind, table, required);
    }

    /// <summary>The same for a table that has been found, or put together from others.</summary>
    public Table? Open(SheetKind kind, Table table, params Column[] required)
    {
        trial.Take(table, kind.Columns, tree);
        if (!table.Require(tree, "", required))
            return null;
        foreach (var header in table.Others.Select(at => table.Header[at]!).Where(header => !Mappings.Uses(kind, header.Text)
            && (kind != Sheets.Routings || AttributeOf(table.MeaningOf(header) ?? header.Text) is null)))
            Unread(header, kind.Columns);
        return table;
    }

    /// <summary>A sheet under its header, with nothing said of it yet.</summary>
    public Table? Find(SheetKind kind, Column[]? columns = null)
    {
        if (this[kind] is not { } sheet)
            return null;
        var meanings = IsAsWritten(kind) ? null : Mappings.Meanings(Mappings.Of(kind));
        var table = Table.Find(sheet, columns ?? kind.Columns, meanings, Admits);
        Headers.Add(table, kind == Sheets.Orders ? null : kind.Name, kind.Columns);
        return table;
    }

    /// <summary>The same for a sheet from another file, which has columns of its own. Its rows are filtered.</summary>
    public Table? Find(SheetKind kind, Sheet sheet, Column[] columns)
    {
        var table = Table.Find(sheet, columns, Mappings.Meanings(Mappings.Of(kind)));
        if (table is not null)
            new RowFilter(tree, table, Mappings.Of(kind), isAsWritten: false).Apply();
        return table;
    }

    public RowFilter Filter(SheetKind kind, Table table) => new(tree, table, Mappings.Of(kind), IsAsWritten(kind));

    /// <summary>Whether a sheet has only the headers that Millwright gave it, to which mappings for other files must not apply.</summary>
    public bool IsAsWritten(SheetKind kind) => this[kind]?.IsExact == true || HasOwnHeaders(kind);

    /// <summary>For sheets that are read against a problem.</summary>
    public void DeclareResources(Problem problem)
    {
        foreach (var resource in problem.Resources)
            Resources.Add(resource.Id);
    }

    /// <summary>The same for its attributes and their values.</summary>
    public void DeclareAttributes(Problem problem)
    {
        foreach (var attribute in problem.Changeovers.Select(table => table.Attribute)
            .Concat(problem.Resources.SelectMany(resource => resource.Batch?.By ?? [])))
            Attributes.Add(attribute);
        var operations = problem.Products.SelectMany(product => product.Operations).Concat(problem.Jobs.SelectMany(job => job.Operations));
        var known = problem.Changeovers.SelectMany(table => table.Times).SelectMany(row => row.Value.Keys.Append(row.Key))
            .Concat(problem.Resources.SelectMany(resource => resource.Initial.Values.Concat(resource.Attributes.Values)))
            .Concat(operations.SelectMany(operation => operation.Attributes.Values));
        foreach (var value in known)
            AttributeValues.Add(value);
    }

    private bool HasOwnHeaders(SheetKind kind) => IsOwnLayout && this[kind] is { Rows: [var first, ..] } sheet && sheet.File != Export
        && first.Cells.OfType<Cell>().All(cell => Array.Exists(kind.Columns, column => column.Header == cell.Text)
            || Table.Prefixed().IsMatch(cell.Text) || Attributes.Find(cell.Text) is not null);

    /// <summary>Whether a header is read as a column of the plant rules. "Size" is as likely an attribute or a label.</summary>
    public bool Admits(Sheet sheet, string header, Column column)
    {
        if (!column.IsPlantRule)
            return !trial.IsPassedOver(sheet, column) && Attributes.Find(header) is null;
        var isOwnHeader = Column.Key(header) == column.Keys[0];
        var isAttribute = RoutingColumns.All.Contains(column) && Attributes.Find(header) is not null;
        return trial.Admits(sheet, column) && (!isAttribute || (isOwnHeader && trial.IsVouchedFor(sheet)))
            && (column != RoutingColumns.Size || isOwnHeader || HasOvens);
    }

    /// <summary>The attribute that a header names, if a changeover table looks it up or the header says so.</summary>
    public string? AttributeOf(string header) => Table.Prefixed().Match(header) is { Success: true, Groups: var parts }
        ? parts[1].Length == "attribute".Length ? Attributes.Declare(parts[2].Value) : null
        : Attributes.Find(header);

    /// <summary>Refuses a header that is one slip away from a known one, so that its rule is not lost.</summary>
    public bool IsMisspelt(Cell header, Column[] columns, string advice)
    {
        if (Sheets.IsPlantRuleOfWork(header.Text))
            return false;
        var known = columns.Where(column => !column.IsPlantRule || trial.IsVouchedFor(header.Sheet));
        var meant = Spelling.Nearest(header.Text, known.Select(column => column.Header).Concat(Attributes.All));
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
        var id = Implied is null ? Resources.Resolve(text) : Resources.Declare(text);
        Implied?[id] = cell;
        if (isMachine)
            Machines.Add(id);
        return id;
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
        var isLabel = columns == Sheets.Maintenance.Columns && Table.Prefixed().Match(header.Text).Groups[1].Length == "label".Length;
        if (isLabel || Claimed.Contains(header) || IsRemark(header) || IsMisspelt(header, columns, ""))
            return;
        var unused = columns.Where(column => column.IsPlantRule && !column.Keys.Contains(Column.Key(header.Text)));
        var hint = Spelling.Hint(header.Text, unused.Select(column => column.Header));
        tree.Note(header, $"the column '{header.Text}' is not read{(hint.Length > 0 ? hint : ".")}");
    }
}
