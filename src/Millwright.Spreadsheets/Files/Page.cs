using System.Globalization;
using Millwright.Clocks;
using Millwright.Spreadsheets.Layout;

namespace Millwright.Spreadsheets.Files;

/// <summary>A sheet to be written. A value is text, a number, a <see cref="DateTime"/>, a <see cref="DateOnly"/> or null.</summary>
internal sealed class Page(string name, params string[] header)
{
    public string Name => name;

    public string[] Header => header;

    public List<object?[]> Rows { get; } = [];

    /// <summary>What each column is, where the sheet is an input.</summary>
    public Column?[] Columns { get; init; } = [];

    /// <summary>Rows, from 0, that are headers too.</summary>
    public HashSet<int> Headings { get; } = [];

    /// <summary>Rows to draw the eye to.</summary>
    public HashSet<int> Alerts { get; } = [];

    /// <summary>Whether each new value in the first column starts a new page in print.</summary>
    public bool IsPrintedInGroups { get; init; }

    /// <summary>Stands at the foot of each printed page, beside its number.</summary>
    public string? Footer { get; set; }

    public static string Text(object? value) => value switch
    {
        DateTime date => IsoDates.Write(date),
        DateOnly day => IsoDates.Write(day),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>As a cell that reads back the same with either decimal mark.</summary>
    public static string ExactText(object? value) => value is decimal number ? Spreadsheets.Text.Numerals.Write(number) : Text(value);

    /// <summary>As if it had been saved and opened again.</summary>
    public Sheet ToSheet(string file)
    {
        var sheet = new Sheet(file, name, separator: null) { IsExact = true };
        foreach (var (at, row) in Rows.Prepend(header).Index())
        {
            Cell?[] cells = [.. row.Select((value, column) =>
                ExactText(value) is { Length: > 0 } text ? new Cell(sheet, at + 1, column + 1, text) : null)];
            if (Array.Exists(cells, cell => cell is not null))
                sheet.Rows.Add((at + 1, cells));
        }

        return sheet;
    }

    public void Add(params object?[] row) => Rows.Add(row);

    /// <summary>Turns fractions into text that reads the same with either decimal mark.</summary>
    public void SpellNumbers()
    {
        foreach (var row in Rows)
        {
            foreach (var (at, value) in row.Index().Where(cell => cell.Item is decimal))
                row[at] = Spreadsheets.Text.Numerals.Write((decimal)value!);
        }
    }

    /// <summary>Without the columns that hold nothing, unless they are to be kept.</summary>
    public Page Trimmed(Func<int, bool> keeps)
    {
        int[] used = [.. Enumerable.Range(0, header.Length).Where(at => keeps(at) || Rows.Exists(row => row[at] is not null))];
        var page = new Page(name, Array.ConvertAll(used, at => header[at]))
        {
            Columns = Array.ConvertAll(used, at => Columns.ElementAtOrDefault(at)),
            IsPrintedInGroups = IsPrintedInGroups,
        };
        page.Rows.AddRange(Rows.Select(row => Array.ConvertAll(used, at => row[at])));
        page.Alerts.UnionWith(Alerts);
        return page;
    }
}
