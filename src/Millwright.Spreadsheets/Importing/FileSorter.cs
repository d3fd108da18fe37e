using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Reading;

namespace Millwright.Spreadsheets.Importing;

/// <summary>One of the files of an import.</summary>
internal sealed class GivenFile(string name, byte[] content)
{
    public string Name => name;

    public byte[] Content => content;

    public Source Source { get; private set; } = Source.OfBytes(name, content);

    public FileRole? Role { get; set; }

    /// <summary>Those that are not empty.</summary>
    public List<Sheet> Sheets { get; set; } = [];

    /// <summary>The name of its only sheet; empty if it has several.</summary>
    public string LoneName => Sheets is [var lone] ? lone.Name : "";

    /// <summary>Calls its only worksheet as the file is called, like that of a CSV file.</summary>
    public void NameSheetAfterFile()
    {
        var renamed = new Sheet(name, Path.GetFileNameWithoutExtension(name), separator: null);
        renamed.Rows.AddRange(Sheets[0].Rows);
        Sheets = [renamed];
        Source = new Source(name, (_, _, _) => [renamed]);
    }
}

/// <summary>
/// Tells what each file is from its sheets and headers, so that the order in which they come plays no part.
/// </summary>
internal sealed class FileSorter(Mappings mappings)
{
    private static readonly Column[] OfUpkeepOnly =
        [ExportColumns.Frequency, ExportColumns.LastDone, ExportColumns.Meter, ExportColumns.LastMeter];

    // A machine and a crew are named by orders too, but not under these headers.
    private static readonly string[] UpkeepWords = ["ASSET", "EQUIPMENT", "TRADE", "CRAFT"];

    /// <summary>Gives a role to each file that has none.</summary>
    /// <exception cref="InputException">Several files have a role that only one can have.</exception>
    public void Sort(IReadOnlyList<GivenFile> files)
    {
        // The only sheet of Routings.xlsx is the routings, though the program that saved it has called it Sheet1.
        foreach (var file in files.Where(file => file.Sheets is [{ Separator: null }] && !IsOfPlant(file.LoneName)))
        {
            if (IsOfPlant(Path.GetFileNameWithoutExtension(file.Name)))
                file.NameSheetAfterFile();
        }

        var open = files.Where(file => file.Role is null).ToList();
        foreach (var file in open)
            file.Role = RoleOf(file);

        // Beside a list of orders, a table that does not name any is more likely one of the plant's own.
        if (files.Any(file => file.Role == FileRole.Orders && NamesOrders(file)))
            open.FindAll(file => file.Role == FileRole.Orders && !NamesOrders(file)).ForEach(ToWorkbook);

        // Orders.csv is a sheet among Routings.csv and its like, and an export anywhere else.
        if (files.Any(file => file is { Role: FileRole.Workbook, Sheets.Count: 1 }))
            open.FindAll(file => file.Role == FileRole.Orders && Sheets.Orders.IsCalled(file.LoneName))
                .ForEach(ToWorkbook);

        RequireOne(files, role => role == FileRole.Orders, "an export of orders");
        RequireOne(files, role => role == FileRole.Maintenance, "an export of maintenance");
        if (files.Any(file => file.Role == FileRole.Problem))
            RequireOne(files, role => role is FileRole.Problem or FileRole.Workbook, "the plant's data");
    }

    /// <summary>The sheet of a workbook that has its orders, if one has.</summary>
    public Sheet? OrdersAmong(List<Sheet> sheets) =>
        sheets.Find(sheet => mappings.KindOf(sheet.Name) == Sheets.Orders)
        ?? sheets.Where(sheet => !IsOfPlant(sheet.Name)).Select(AsOrders)
            .Where(table =>
                table.Recognised >= 2 && (table.Has(OrderColumns.Order) || table.Has(RoutingColumns.Duration)))
            .MaxBy(table => table.Recognised)?.Sheet;

    public Table AsOrders(Sheet sheet) => Table.Find(
        sheet, [.. OrderColumns.All, .. RoutingColumns.Inline], Mappings.Meanings(mappings.Of(Sheets.Orders)))!;

    private static void ToWorkbook(GivenFile file) => file.Role = FileRole.Workbook;

    private static void RequireOne(IReadOnlyList<GivenFile> files, Func<FileRole?, bool> hasRole, string what)
    {
        if (files.Where(file => hasRole(file.Role)).ToList() is [var first, var second, ..])
        {
            throw new InputException(
                second.Name, $"is taken for {what}, and so is {first.Name}; remove one of them, or say what it is");
        }
    }

    private FileRole RoleOf(GivenFile file)
    {
        if (file.Sheets.Count > 1 && file.Sheets.Exists(sheet => IsOfPlant(sheet.Name)))
            return FileRole.Workbook;
        if (file.Sheets.Exists(IsUpkeep))
            return FileRole.Maintenance;
        return IsOfPlant(file.LoneName) && !IsMisnamed(file) ? FileRole.Workbook : FileRole.Orders;
    }

    // An export of work orders may well be called Operations.
    private bool IsMisnamed(GivenFile file) => Sheets.Routings.IsCalled(file.LoneName)
        && AsOrders(file.Sheets[0]) is var table && table.Has(OrderColumns.Order)
        && (table.Has(OrderColumns.Quantity) || table.Has(OrderColumns.Due));

    private bool NamesOrders(GivenFile file) => file.Sheets.Exists(sheet => AsOrders(sheet).Has(OrderColumns.Order));

    private bool IsOfPlant(string name) => mappings.KindOf(name) is { } kind
        ? kind != Sheets.Orders
        : mappings.Tables.Any(table => Column.Key(table) == Column.Key(name));

    private bool IsUpkeep(Sheet sheet)
    {
        var kind = mappings.KindOf(sheet.Name);
        var table = Table.Find(sheet, ExportColumns.All, Mappings.Meanings(mappings.Of(Sheets.Maintenance)))!;
        if (IsOfPlant(sheet.Name))
            return kind == Sheets.Maintenance && MaintenanceSheet.IsExport(table);
        var asOrders = AsOrders(sheet);
        if (kind == Sheets.Orders || asOrders.Has(OrderColumns.Quantity) || asOrders.Has(OrderColumns.Product))
            return false;
        bool IsTelling(Column column) => table.Has(column) && UpkeepWords.Any(word =>
            Column.Key(table.HeaderOf(column).Text).StartsWith(word, StringComparison.Ordinal));
        return table.Has(ExportColumns.Asset) && (OfUpkeepOnly.Any(table.Has) || table.IsMapped(ExportColumns.Asset)
            || IsTelling(ExportColumns.Asset) || IsTelling(ExportColumns.Trade));
    }
}
