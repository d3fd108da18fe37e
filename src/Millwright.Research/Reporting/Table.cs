using System.Globalization;
using System.Text;
using Millwright.Formats;

namespace Millwright.Research.Reporting;

/// <summary>Rows of text and numbers, as CSV or Markdown. Text stays text in both.</summary>
internal sealed class Table(params string[] header)
{
    public string[] Header => header;

    public List<object?[]> Rows { get; } = [];

    public static string Markdown(string text) => string.Concat(text.Select(c =>
        char.IsControl(c) ? " " : "\\`*_[]<>|&!#~".Contains(c, StringComparison.Ordinal) ? $"\\{c}" : $"{c}"));

    /// <summary>For reading: two decimals, or two digits of a small value such as a p.</summary>
    public static string Short(object? cell) => cell switch
    {
        double number when number != 0 && Math.Abs(number) < 0.01 =>
            number.ToString(Math.Abs(number) < 1e-4 ? "0.0e+0" : "0.####", CultureInfo.InvariantCulture),
        double number => (number + 0.0).ToString(Math.Abs(number) < 1000 ? "0.##" : "0.#", CultureInfo.InvariantCulture),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };

    public void Add(params object?[] row) => Rows.Add(row);

    public string ToCsv() => string.Concat(Rows.Prepend(header).Select(row => string.Join(',', row.Select(Csv)) + "\n"));

    public string ToMarkdown()
    {
        var text = new StringBuilder();
        void Line(IEnumerable<string> cells) => text.Append("| ").AppendJoin(" | ", cells).Append(" |\n");
        Line(header.Select(Markdown));
        Line(header.Select((_, column) => Rows.Exists(row => row[column] is string) ? "---" : "--:"));
        Rows.ForEach(row => Line(row.Select(cell => Markdown(Short(cell)))));
        return text.ToString();
    }

    private static string Csv(object? cell) => cell switch
    {
        string text when text.AsSpan().ContainsAny(",\"\r\n") =>
            $"\"{SafeText.InCsv(text).Replace("\"", "\"\"", StringComparison.Ordinal)}\"",
        string text => SafeText.InCsv(text),
        double number => number.ToString("G10", CultureInfo.InvariantCulture),
        _ => Short(cell),
    };
}
