using System.Globalization;
using Millwright.Clocks;

namespace Millwright.Spreadsheets.Files;

/// <summary>The cells of a worksheet or a CSV file, without its empty rows. A merged cell stands in every place that it covers.</summary>
/// <param name="file">The file that it is in.</param>
/// <param name="name">The worksheet's name, or the file's without its extension.</param>
/// <param name="separator">Of a CSV file; null for a worksheet.</param>
internal sealed class Sheet(string file, string name, char? separator)
{
    public string File => file;

    public string Name => name;

    public char? Separator => separator;

    /// <summary>Whether it is a CSV file that is not Unicode, and nothing said what it is.</summary>
    public bool IsEncodingAssumed { get; init; }

    /// <summary>
    /// Whether it was made in memory from a problem. Its first row is then the header, every other row is data, and each column
    /// means what the guide says.
    /// </summary>
    public bool IsExact { get; init; }

    public List<(int Number, Cell?[] Cells)> Rows { get; } = [];
}

internal enum CellKind
{
    Text,
    Number,
    Date,

    /// <summary>A duration or a time of day; the value is in days.</summary>
    Time,
    Error,

    /// <summary>A formula that has no saved value and could not be worked out.</summary>
    Unworked,
}

/// <summary>A cell, with its text trimmed. Rows and columns count from 1.</summary>
internal sealed class Cell(Sheet sheet, int row, int column, string text, CellKind kind = CellKind.Text, double value = 0)
{
    public Sheet Sheet => sheet;

    public int Row => row;

    public int Column => column;

    /// <summary>Whether its format shows its number in percent.</summary>
    public bool ShowsPercent { get; init; }

    public string Text => text;

    public CellKind Kind => kind;

    public double Value => value;

    /// <summary>The sheet and the cell, or for a setting that was given elsewhere its name.</summary>
    public string Place => row == 0 ? $"setting '{sheet.Name}'"
        : $"{(sheet.Separator is null ? $"sheet {sheet.Name}, " : "")}cell {Letters(column)}{row}";

    /// <summary>Some text of it, to be read as if it stood there alone.</summary>
    public Cell Part(string part) => new(sheet, row, column, part);

    public static string Letters(int column) => column == 0 ? "" : Letters((column - 1) / 26) + (char)('A' + ((column - 1) % 26));

    /// <summary>Also without the invisible characters that pasting and fixed-width exports leave behind.</summary>
    public static string Trim(string text) => text.Trim().Trim('\u200B', '\uFEFF', '\u200E', '\u200F', '\0').Trim();

    public static Cell OfDate(Sheet sheet, int row, int column, DateTime date, bool showsTime)
    {
        // A spreadsheet's fractions of a day miss the second by a hair.
        date = new DateTime(Math.Min(DateTime.MaxValue.Ticks,
            date.Ticks + (TimeSpan.TicksPerSecond / 2)) / TimeSpan.TicksPerSecond * TimeSpan.TicksPerSecond);
        return new Cell(sheet, row, column, new WrittenDate(date, showsTime || date.TimeOfDay.Ticks > 0, null).ToString(), CellKind.Date);
    }

    public static Cell OfTime(Sheet sheet, int row, int column, double days)
    {
        var (hours, rest) = Math.DivRem((long)Math.Round(Math.Abs(days) * 86_400_000), 3_600_000);
        var seconds = rest % 60_000 == 0 ? "" : string.Create(CultureInfo.InvariantCulture, $":{rest % 60_000 / 1000m:00.###}");
        return new Cell(sheet, row, column, $"{(days < 0 ? "-" : "")}{hours}:{rest / 60_000:00}{seconds}", CellKind.Time, days);
    }
}
