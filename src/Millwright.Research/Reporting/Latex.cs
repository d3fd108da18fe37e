using System.Globalization;
using System.Text;

namespace Millwright.Research.Reporting;

/// <summary>A table as a tabular to input into a paper. It needs no package, and text stays text.</summary>
internal static class Latex
{
    public static string Of(Table table)
    {
        var columns = Enumerable.Range(0, table.Header.Length).ToList();
        var formats = columns.ConvertAll(column => FormatOf(table.Rows.Select(row => row[column])));
        var text = new StringBuilder();
        void Line(IEnumerable<string> cells) => text.AppendJoin(" & ", cells).Append(" \\\\\n");
        text.Append("\\begin{tabular}{").AppendJoin("", columns.Select(column => table.IsText(column) ? 'l' : 'r'));
        text.Append("}\n\\hline\n");
        Line(table.Header.Select(Escape));
        text.Append("\\hline\n");
        table.Rows.ForEach(row => Line(row.Select((cell, column) => Cell(cell, formats[column]))));
        return text.Append("\\hline\n\\end{tabular}\n").ToString();
    }

    public static string Escape(string text) => string.Concat(text.Select((c, at) => c switch
    {
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{c}",
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        '`' => @"\textasciigrave{}",
        '"' => @"\texttt{\char34}",
        // At the start of a row, these would be read as an option of the line break before them.
        '[' or '*' => $"{{{c}}}",
        // Two of these would be set as one sign.
        '-' or '\'' or ',' when at > 0 && text[at - 1] == c => $"{{}}{c}",
        _ => char.IsControl(c) ? " " : $"{c}",
    }));

    // All the numbers of a column have the same decimals, so that their points line up.
    private static string FormatOf(IEnumerable<object?> column)
    {
        var numbers = column.Select(cell => cell is Least least ? least.Value : cell).OfType<double>().ToList();
        return numbers.TrueForAll(number => Math.Abs(number - Math.Round(number)) < 1e-9) ? "0"
            : numbers.TrueForAll(number => Math.Abs(number) < 0.1) ? "0.0000"
            : "0.00";
    }

    private static string Cell(object? cell, string format) => cell switch
    {
        null => "--",
        string text => Escape(text),
        Least least => $"\\textbf{{{Cell(least.Value, format)}}}",
        Chance chance when chance.ToString().Split('e') is [var digits, var power] =>
            $"${digits} \\times 10^{{{power}}}$",
        double number => number.ToString($"{format};'$-$'{format};{format}", CultureInfo.InvariantCulture),
        _ => Table.Short(cell),
    };
}
