using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;

namespace Millwright.Spreadsheets.Reading;

/// <summary>A table that a reading has opened.</summary>
/// <param name="Table">Its header and rows.</param>
/// <param name="MappedAs">What the Columns sheet calls it; null for the orders.</param>
/// <param name="Columns">What its headers may mean.</param>
internal sealed record OpenedTable(Table Table, string? MappedAs, Column[] Columns);

/// <summary>Keeps how a reading took the headers, so that a preview can show it.</summary>
internal sealed class HeaderLog
{
    private readonly Dictionary<Sheet, OpenedTable> tables = [];
    private readonly Dictionary<Cell, string> uses = [];

    public IEnumerable<OpenedTable> Tables => tables.Values;

    /// <summary>Where a sheet is looked at in several ways, the last one counts.</summary>
    public void Add(Table? table, string? mappedAs, Column[] columns)
    {
        if (table is not null)
            tables[table.Sheet] = new OpenedTable(table, mappedAs, columns);
    }

    /// <summary>For a header that is none of its sheet's columns. The first use is the most telling.</summary>
    public void Use(Cell header, string meaning) => uses.TryAdd(header, meaning);

    public string? UseOf(Cell header) => uses.GetValueOrDefault(header);
}
