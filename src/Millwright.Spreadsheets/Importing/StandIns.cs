using Millwright.Spreadsheets.Editing;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Reading;
using Millwright.Spreadsheets.Writing;

namespace Millwright.Spreadsheets.Importing;

/// <summary>A plant's own tables as sheets, which stand in for those that an import's files lack.</summary>
internal static class StandIns
{
    /// <summary>What messages call the file of such a sheet.</summary>
    public const string File = "the plant's data";

    private static readonly Column[] KeptAfresh =
    [
        SettingRows.Name, SettingRows.Start, SettingRows.TimeZone, SettingRows.TimeUnit, SettingRows.DateOrder,
        SettingRows.DecimalMark, SettingRows.Encoding, SettingRows.Currency,
    ];

    /// <summary>The tables that have rows, without the settings and the mappings.</summary>
    public static List<Sheet> Of(Problem plant) =>
    [
        .. new ProblemSheets(plant).All()
            .Where(page =>
                page.Rows.Count > 0 && page.Name != Sheets.Settings.Name && page.Name != Sheets.Mappings.Name)
            .Select(page => page.ToSheet(File)),
    ];

    public static Sheet Blank(SheetKind kind) => ProblemSheets.Blank(kind).ToSheet(File);

    public static Sheet Of(IReadOnlyList<ColumnMapping> mappings) =>
        new ProblemSheets(new Problem { Import = new ImportRules { Columns = mappings } }, MappingColumns.All)
            .Mappings().ToSheet(File);

    /// <summary>The plant's settings that a workbook does not state.</summary>
    public static Dictionary<string, string> Settings(Problem plant, SettingsSheet stated, bool startsAfresh)
    {
        var values = SettingsTable.ValuesOf(plant);
        return SettingRows.All
            .Where(setting => stated[setting] is null && values.ContainsKey(setting.Header))
            .Where(setting => !startsAfresh || KeptAfresh.Contains(setting))
            .ToDictionary(setting => setting.Header, setting => values[setting.Header]);
    }
}
