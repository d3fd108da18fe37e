using System.Text;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Texts;

namespace Millwright.Spreadsheets.Reading;

/// <summary>Opens a workbook's files, and tells its sheets apart.</summary>
internal sealed class Binder
{
    private readonly string path;
    private readonly Dictionary<string, Sheet> named = [];

    public Binder(Source source, Encoding? encoding, bool hasExport)
    {
        path = source.Name;
        var all = source.Open(encoding, Notes);
        all.RemoveAll(sheet => sheet.Rows.Count == 0 || Column.Key(sheet.Name) is "GUIDE" or "NOTES" or "README");
        All = all;
        // A folder may have nothing but a Columns file that names the workbooks beside it.
        Mappings = new Mappings(all.Count == 1 && !source.IsFolder ? null
            : all.Find(sheet => Layout.Sheets.Mappings.IsCalled(sheet.Name)));
        foreach (var name in Mappings.Tables)
        {
            var sheet = all.Find(own => Column.Key(own.Name) == Column.Key(name)) ?? source.Beside(name);
            if (sheet is not null)
                named[Column.Key(name)] = sheet;
        }

        Sort(hasExport || source.HasNoOrders);
    }

    public List<string> Notes { get; } = [];

    public List<Sheet> All { get; }

    public Dictionary<SheetKind, Sheet> Sheets { get; } = [];

    /// <summary>Those that nothing makes use of.</summary>
    public List<Sheet> Unread { get; } = [];

    public Mappings Mappings { get; }

    /// <summary>A table that the Columns sheet names.</summary>
    public Sheet? Called(string name) => named.GetValueOrDefault(Column.Key(name));

    private void Sort(bool hasExport)
    {
        foreach (var name in Mappings.Tables)
        {
            if (Mappings.Alias(name) is { } kind && Called(name) is { } sheet)
                Add(kind, sheet);
        }

        var others = new List<Sheet>();
        foreach (var sheet in All.Except(Sheets.Values).ToList())
        {
            var kind = Array.Find(Layout.Sheets.All, known => known.IsCalled(sheet.Name));
            // A lone sheet holds orders, whatever it is called, unless it can only be a plant without any.
            if (kind is not null && !Layout.Sheets.OfPlantRules.Contains(kind)
                && (All.Count > 1 || named.Count > 0 || IsPlainlyRoutings(sheet)))
                Add(kind, sheet);
            else if (kind is not null || !named.ContainsValue(sheet))
                others.Add(sheet);
        }

        if (!Sheets.ContainsKey(Layout.Sheets.Orders) && !hasExport && OrdersSheet.Pick(others, Mappings) is { } orders)
            others.Remove(Sheets[Layout.Sheets.Orders] = orders);
        foreach (var kind in Layout.Sheets.OfPlantRules.Where(kind => !Sheets.ContainsKey(kind)))
        {
            if (others.Where(sheet => kind.IsCalled(sheet.Name)).MaxBy(sheet => Column.Key(sheet.Name) == Column.Key(kind.Name)) is { } own)
                others.Remove(Sheets[kind] = own);
        }

        if (All.Count == 1 && others is [var lone] && Array.Find(Layout.Sheets.All, kind => kind.IsCalled(lone.Name)) is { } only)
            others.Remove(Sheets[only] = lone);
        Unread.AddRange(others);
        foreach (var sheet in others)
        {
            var hint = Spelling.Hint(sheet.Name, Layout.Sheets.All.Select(kind => kind.Name));
            Notes.Add($"{sheet.File}: the sheet {sheet.Name} is not read{(hint.Length > 0 ? hint : ".")}");
        }
    }

    public static bool IsPlainlyRoutings(Sheet sheet) => Column.Key(sheet.Name) is "ROUTINGS" or "ROUTING"
        && Table.Find(sheet, [.. OrderColumns.All]) is { } table && table.Has(OrderColumns.Product) && !table.Has(OrderColumns.Order)
        && !table.Has(OrderColumns.Quantity);

    private void Add(SheetKind kind, Sheet sheet)
    {
        if (!Sheets.TryAdd(kind, sheet))
            throw new InputException(path, $"the sheets {Sheets[kind].Name} and {sheet.Name} are both the {kind.Name} sheet; keep one");
    }
}
