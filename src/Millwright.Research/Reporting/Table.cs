using System.Globalization;
using System.Text;
using Millwright.Formats;

namespace Millwright.Research.Reporting;

/// <summary>The least number of its row, which pages and papers print in bold.</summary>
internal sealed record Least(double Value);

/// <summary>A p, which needs more digits than other numbers: 0.054 must not read as 0.05.</summary>
internal sealed record Chance(double Value)
{
    public static Chance? Of(double? value) => value is { } known ? new Chance(known) : null;

    public override string ToString() =>
        Value.ToString(Value is 0 or >= 1e-4 ? "G3" : "0.0e+0", CultureInfo.InvariantCulture);
}

/// <summary>Rows of text and numbers, as CSV or Markdown. Text stays text in both.</summary>
internal sealed class Table(params string[] header)
{
    private const double RoundingError = 1e-9;

    public string[] Header => header;

    public List<object?[]> Rows { get; } = [];

    public static string Markdown(string text) => string.Concat(text.Select(c =>
        char.IsControl(c) ? " " : "\\`*_[]<>|&!#~$".Contains(c, StringComparison.Ordinal) ? $"\\{c}" : $"{c}"));

    /// <summary>For reading: two decimals, or two digits of a small value.</summary>
    public static string Short(object? cell) => cell switch
    {
        Least least => Short(least.Value),
        double number => Math.Abs(number) switch
        {
            < RoundingError => "0",
            < 1e-4 => number.ToString("0.0e+0", CultureInfo.InvariantCulture),
            < 0.01 => number.ToString("0.####", CultureInfo.InvariantCulture),
            < 1000 => number.ToString("0.##", CultureInfo.InvariantCulture),
            _ => number.ToString("0.#", CultureInfo.InvariantCulture),
        },
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };

    public static object?[] MarkLeast(IEnumerable<double?> values)
    {
        double?[] all = [.. values];
        var least = all.Length > 1 ? all.Min() : null;
        return Array.ConvertAll(
            all, object? (value) => value - least < RoundingError ? new Least(value!.Value) : value);
    }

    public void Add(params object?[] row) => Rows.Add(row);

    public bool IsText(int column) => Rows.Exists(row => row[column] is string);

    /// <summary>The same table with some of its columns.</summary>
    public Table Only(params string[] columns)
    {
        var narrow = new Table(columns);
        narrow.Rows.AddRange(
            Rows.Select(row => Array.ConvertAll(columns, column => row[Array.IndexOf(header, column)])));
        return narrow;
    }

    public string ToCsv() =>
        string.Concat(Rows.Prepend(header).Select(row => string.Join(',', row.Select(Csv)) + "\n"));

    public string ToMarkdown()
    {
        var text = new StringBuilder();
        void Line(IEnumerable<string> cells) => text.Append("| ").AppendJoin(" | ", cells).Append(" |\n");
        Line(header.Select(Markdown));
        Line(header.Select((_, column) => IsText(column) ? "---" : "--:"));
        Rows.ForEach(row => Line(row.Select(cell => cell is Least ? $"**{Short(cell)}**" : Markdown(Short(cell)))));
        return text.ToString();
    }

    private static string Csv(object? cell) => cell switch
    {
        string text when text.AsSpan().ContainsAny(",\"\r\n") =>
            $"\"{SafeText.InCsv(text).Replace("\"", "\"\"", StringComparison.Ordinal)}\"",
        string text => SafeText.InCsv(text),
        Least least => Csv(least.Value),
        Chance chance => Csv(chance.Value),
        double number => number.ToString("G10", CultureInfo.InvariantCulture),
        _ => Short(cell),
    };
}
