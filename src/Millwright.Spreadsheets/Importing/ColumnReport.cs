using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Reading;

namespace Millwright.Spreadsheets.Importing;

/// <summary>Says how the readings of an import have taken each column.</summary>
internal sealed class ColumnReport(IReadOnlyList<HeaderLog> logs, Mappings mappings, IReadOnlyList<string> attributes)
{
    private const int MostValues = 8;
    private const int LongestValue = 80;
    private const string Label = "label";
    private const string Ignore = "ignore";

    // Their headers are no names of columns, or are Millwright's own.
    private static readonly SheetKind[] Unmappable = [Sheets.Mappings, Sheets.History, Sheets.Changeovers];

    public ReadFile Of(GivenFile file) => new(file.Name, file.Role,
    [
        .. logs.SelectMany(log => log.Tables.Select(opened => (Log: log, Opened: opened))).Reverse()
            .Where(found => found.Opened.Table.Sheet is { IsExact: false } sheet && sheet.File == file.Name)
            .Where(found => !Unmappable.Any(kind => kind.Name == found.Opened.MappedAs))
            .DistinctBy(found => found.Opened.Table.Sheet.Name)
            .OrderBy(found => file.Sheets.FindIndex(sheet => sheet.Name == found.Opened.Table.Sheet.Name))
            .Select(found => Of(found.Opened, found.Log)),
    ]);

    private static ReadColumn ColumnOf(Table table, int at, HeaderLog log, ColumnMapping? mapping)
    {
        var header = table.Header[at]!;
        var known = table.Columns.FirstOrDefault(column =>
            table.IndexOf(column) == at && char.IsLower(column.Header[0]));
        var means = table.MeaningOf(header) ?? known?.Header ?? log.UseOf(header);
        var how = table.MeaningOf(header) is not null || mapping?.Matches is not null ? ColumnReading.Mapped
            : known is not null && table.IsGuessed(known) ? ColumnReading.Guessed
            : means == Label ? ColumnReading.Carried
            : means is null ? ColumnReading.Unread
            : ColumnReading.Known;
        var values = RowsOf(table).Select(cells => cells.ElementAtOrDefault(at)?.Text).OfType<string>().Distinct();
        return new ReadColumn(header.Text, means, how, [.. values.Take(MostValues).Select(Shortened)], mapping);
    }

    // Also those that a filter has left out.
    private static IEnumerable<Cell?[]> RowsOf(Table table) =>
        table.Sheet.Rows.Where(row => row.Number > table.Corner.Row).Select(row => row.Cells);

    private static string Shortened(string text) =>
        text.Length <= LongestValue ? text : $"{string.Concat(text.EnumerateRunes().Take(LongestValue))}…";

    private ReadSheet Of(OpenedTable opened, HeaderLog log)
    {
        var table = opened.Table;
        var own = opened.MappedAs is null ? mappings.Of(Sheets.Orders) : mappings.Of(opened.MappedAs);
        var columns = table.Header.Index().Where(header => header.Item is not null).Select(header => ColumnOf(
            table, header.Index, log, own.Find(mapping =>
                Column.Key(mapping.Header!) == Column.Key(header.Item!.Text))));
        return new ReadSheet(
            table.Sheet.Name, opened.MappedAs, RowsOf(table).Count(), [.. columns], MeaningsOf(opened));
    }

    private List<string> MeaningsOf(OpenedTable opened)
    {
        Column[] columns = opened.MappedAs is null
            ? [.. opened.Columns, .. SideColumns.OfOrders, SideColumns.Sequence, .. RoutingColumns.Inline]
            : opened.Columns;
        var isOfWork = opened.MappedAs is null || opened.Columns == RoutingColumns.All;
        var looked = isOfWork ? attributes.Select(name => $"attribute: {name}") : [];
        return [.. columns.Select(column => column.Header).Union(looked), Label, Ignore];
    }
}
