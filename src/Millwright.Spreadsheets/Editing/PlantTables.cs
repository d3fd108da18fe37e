using Millwright.Spreadsheets.Layout;

namespace Millwright.Spreadsheets.Editing;

/// <summary>What a column of a table holds.</summary>
internal enum ColumnType
{
    Text,
    Number,
    Duration,
    Date,
}

/// <summary>A column of a table, with what an editor needs to know of it.</summary>
/// <param name="Name">Its header, which rows name their cells by.</param>
/// <param name="Meaning">What it is for.</param>
/// <param name="Type">What it holds.</param>
internal sealed record TableColumn(string Name, string Meaning, ColumnType Type)
{
    /// <summary>Values to offer. Others may be allowed too.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>The headers that mean it, in capitals and without spaces or marks.</summary>
    public IReadOnlyList<string> Headers { get; init; } = [];

    public bool IsKey { get; init; }

    public bool IsRequired { get; init; }

    /// <summary>Whether it is worth showing even while it is empty.</summary>
    public bool IsUsual { get; init; }

    public bool IsReadOnly { get; init; }
}

/// <summary>Something that a table lacks, or that makes it count for nothing.</summary>
/// <param name="Table">The id of the table in which to mend it.</param>
/// <param name="Text">What is amiss, and what to do.</param>
internal sealed record TableHint(string Table, string Text);

/// <summary>All the tables of a plant's data.</summary>
internal static class PlantTables
{
    public static readonly PlantTable[] All =
    [
        new OrdersTable(), new ProductsTable(), new StepsTable(), new ResourcesTable(), new ShiftsTable(),
            new DowntimeTable(),
        new ChangeoversTable(), new MaintenanceTable(), new MaterialsTable(), new DeliveriesTable(),
            new ObjectiveTable(),
        new SettingsTable(), new MappingsTable(),
    ];

    public static PlantTable? Find(string id) => Array.Find(All, table => table.Id == id);

    /// <summary>
    /// The table's own columns, and the further ones that these rows have or that the plant calls for.
    /// </summary>
    public static List<TableColumn> ColumnsOf(PlantTable table, Problem plant, IEnumerable<TableRow> rows)
    {
        var own = table.Columns.Select(column =>
            new TableColumn(column.Header, RowReading.InTables(column.Meaning), TypeOf(column))
            {
                Choices = ChoicesOf(table, column, plant),
                Headers = column.Keys,
                IsKey = table.Keys.Contains(column),
                IsRequired = table.Required.Contains(column),
                IsUsual = table.Usual.Contains(column),
                IsReadOnly = table.HasFixedRows && column != SettingsTable.Value,
            }).ToList();
        var looked = table.Prefixes.Contains(PlantTable.Attribute)
            ? plant.Changeovers.Select(matrix => PlantTable.Attribute + matrix.Attribute) : [];
        var further = looked.Concat(rows.SelectMany(row => row.Cells.Keys)).Except(own.Select(column => column.Name));
        return [.. own, .. further.Select(name => Further(table, name)).ToList()];
    }

    /// <summary>What is stated but has no effect, because something else does not refer to it.</summary>
    public static IEnumerable<TableHint> Hints(Problem plant)
    {
        bool Counts(params Measure[] measures) =>
            plant.Objective.Any(term => term.Weight > 0 && term.Measures.Intersect(measures).Any());
        var calendars = plant.Calendars.Select(calendar => calendar.Id)
            .Except(plant.Resources.Select(resource => resource.Calendar));
        foreach (var id in plant.Resources.Count == 0 ? [] : calendars)
            yield return new(
                "resources", $"No resource works by the calendar '{id}' yet. Name it in their column 'calendar'.");
        var matrices = plant.Changeovers.Select(table => table.Id)
            .Except(plant.Resources.SelectMany(resource => resource.Changeovers));
        foreach (var id in plant.Resources.Count == 0 ? [] : matrices)
            yield return new(
                "resources", $"No machine has the changeovers '{id}' yet. Name them in its column 'changeovers'.");
        if (plant.Jobs.Any(job => job.Due is not null)
            && !Counts(Measure.Tardiness, Measure.LateJobs, Measure.MaxTardiness))
            yield return new(
                "objective", "Orders have due dates, but plans do not try to meet them. Add the measure 'tardiness'.");
        if (plant.Resources.Any(resource => resource.Tasks.Any(task => task.Due is not null))
            && !Counts(Measure.MaintenanceDelay))
            yield return new("objective",
                "Tasks have due dates, but plans do not try to meet them. Add the measure 'maintenanceDelay'.");
    }

    private static TableColumn Further(PlantTable table, string name) =>
        table is ChangeoversTable ? new TableColumn(name, "The time to change to this value.", ColumnType.Duration)
        : name.StartsWith(PlantTable.Label, StringComparison.Ordinal)
            ? new TableColumn(name, "It is only shown with the results.", ColumnType.Text)
        : new TableColumn(name, "A value that changeovers look up.", ColumnType.Text)
        {
            IsUsual =
            table is ProductsTable
        };

    private static ColumnType TypeOf(Column column) => column.Holds switch
    {
        Holds.Number or Holds.Divisor => ColumnType.Number,
        Holds.Instant => ColumnType.Date,
        _ => column.IsTimed ? ColumnType.Duration : ColumnType.Text,
    };

    private static string[] ChoicesOf(PlantTable table, Column column, Problem plant)
    {
        var names = column == ResourceColumns.Changeovers ? plant.Changeovers.Select(matrix => matrix.Id)
            : column == ShiftColumns.Calendar || column.ListedOn == Sheets.Shifts.Name
                ? plant.Calendars.Select(calendar => calendar.Id)
            : column == RoutingColumns.FixedMachine || column.ListedOn == Sheets.Resources.Name
                ? plant.Resources.Select(own => own.Id)
            : column.ListedOn == Sheets.Routings.Name ? ProductRange.Of(plant).Select(product => product.Id)
            : column.ListedOn == Sheets.Materials.Name ? plant.Materials.Select(material => material.Id)
            : table is ProductsTable or ChangeoversTable && column == table.Keys[0] ? table.Owners(plant)!
            : column.Choices;
        return [.. names];
    }
}
