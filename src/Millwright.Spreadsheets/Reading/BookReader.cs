using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Texts;

namespace Millwright.Spreadsheets.Reading;

/// <summary>The course of reading a workbook: open the files, tell the sheets apart, and have each read.</summary>
internal sealed class BookReader(string path, WorkbookOptions options)
{
    private readonly Dictionary<(string, char?), (Convention Point, Convention DayFirst)> conventions = [];
    private readonly List<string> notes = [];

    public WorkbookContent Read()
    {
        var sheets = Sort(SheetFiles.Read(path, null, notes), out var settings);
        // The setting that says how to decode the files is in one of them.
        if (settings.Encoding is { } encoding && (notes.Count > 0 || options.Orders is not null))
        {
            notes.Clear();
            sheets = Sort(SheetFiles.Read(path, encoding, notes), out settings);
        }

        if (options.Orders is { } export)
            sheets[Sheets.Orders] = OrdersSheet.Pick(SheetFiles.Read(export, settings.Encoding, notes),
                sheets.GetValueOrDefault(Sheets.Mappings))
                ?? throw new InputException(export, "holds no orders");
        if (!sheets.ContainsKey(Sheets.Orders))
            throw new InputException(path, "holds no orders: it needs a sheet called Orders, or orders from another file");
        var (tree, root) = Build(sheets, settings);
        // A cell further down may have settled how to read one above it.
        var all = conventions.Values.SelectMany(pair => (Convention[])[pair.Point, pair.DayFirst]).ToList();
        if (all.Exists(convention => convention.HasHesitated))
        {
            all.ForEach(convention => convention.Settle());
            (tree, root) = Build(sheets, settings);
        }

        return new WorkbookContent { Problem = tree.Read(root, reader => reader.Read()), Notes = [.. notes.Concat(tree.Notes).Distinct()] };
    }

    private Dictionary<SheetKind, Sheet> Sort(List<Sheet> all, out SettingsSheet settings)
    {
        var (sheets, others) = (new Dictionary<SheetKind, Sheet>(), new List<Sheet>());
        all.RemoveAll(sheet => sheet.Rows.Count == 0 || Column.Key(sheet.Name) is "GUIDE" or "NOTES" or "README");
        foreach (var sheet in all)
        {
            if (all.Count == 1 || Array.Find(Sheets.All, kind => kind.IsCalled(sheet.Name)) is not { } kind)
                others.Add(sheet);
            else if (!sheets.TryAdd(kind, sheet))
                throw new InputException(path, $"the sheets {sheets[kind].Name} and {sheet.Name} are both the {kind.Name} sheet; keep one");
        }

        if (!sheets.ContainsKey(Sheets.Orders) && options.Orders is null
            && OrdersSheet.Pick(others, sheets.GetValueOrDefault(Sheets.Mappings)) is { } orders)
        {
            others.Remove(sheets[Sheets.Orders] = orders);
        }

        foreach (var sheet in others)
        {
            var hint = Spelling.Hint(sheet.Name, Sheets.All.Select(kind => kind.Name));
            if (all.Count == 1 && Array.Find(Sheets.All, kind => kind.IsCalled(sheet.Name)) is { } only)
                sheets[only] = sheet;
            else
                notes.Add($"{sheet.File}: the sheet {sheet.Name} is not read{(hint.Length > 0 ? hint : ".")}");
        }

        settings = new SettingsSheet(path, sheets.GetValueOrDefault(Sheets.Settings), options.Settings);
        return sheets;
    }

    private (Tree Tree, Node Root) Build(Dictionary<SheetKind, Sheet> sheets, SettingsSheet settings)
    {
        (Convention, Convention) ConventionsOf(Sheet sheet)
        {
            // The files of a folder are one workbook, and an export is another.
            var key = (sheet.File == options.Orders ? sheet.File : path, sheet.Separator);
            return conventions.TryGetValue(key, out var known) ? known : conventions[key] = settings.ConventionsOf(sheet);
        }

        var tree = new Tree();
        var book = new Book(sheets, tree, new Values(tree, ConventionsOf));
        var top = new Cell(sheets[Sheets.Orders], 1, 1, "");
        // Each sheet declares the names that those after it refer to.
        var (changeovers, calendars) = (new ChangeoversSheet(book).Read(), new ShiftsSheet(book).Read());
        var resources = new ResourcesSheet(book);
        var orders = new OrdersSheet(book, isExport: options.Orders is not null);
        var jobs = orders.Read();
        Node?[] parts =
        [
            tree.List(top, "changeovers", changeovers), tree.List(top, "calendars", calendars), tree.List(top, "jobs", jobs),
            tree.List(top, "resources", resources.Read()), new ObjectiveSheet(book).Read(top, jobs), new HistorySheet(book).Read(),
        ];
        return (tree, tree.Object(top, null, [.. parts, .. settings.Read(book, orders.FirstRelease)]));
    }
}
