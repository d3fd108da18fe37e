using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Millwright.Formats;

namespace Millwright.Reports;

/// <summary>HTML or SVG in the making. Whatever is put into a hole of an interpolated string stays text.</summary>
internal sealed class Markup
{
    private readonly StringBuilder text = new();

    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1822", Justification = "The handler writes to this instance.")]
    public Markup Add([InterpolatedStringHandlerArgument("")] Handler written) => written.Owner;

    /// <summary>Only for what Millwright itself wrote.</summary>
    public Markup Raw(string markup)
    {
        text.Append(markup);
        return this;
    }

    /// <summary>Columns whose header begins with a space hold figures. A cell that is markup is taken as it is.</summary>
    public void Table(string[] headers, IEnumerable<object?[]> rows)
    {
        string ClassOf(int column) => headers[column].StartsWith(' ') ? "figure" : "";
        Raw("<div class='table' tabindex='0'><table><thead><tr>");
        foreach (var (column, header) in headers.Index())
            Add($"<th class='{ClassOf(column)}'>{header.Trim()}</th>");
        Raw("</tr></thead><tbody>");
        foreach (var row in rows)
        {
            Raw("<tr>");
            foreach (var (column, cell) in row.Index())
                Add($"<td class='{ClassOf(column)}'>{cell}</td>");
            Raw("</tr>\n");
        }
        Raw("</tbody></table></div>\n");
    }

    public override string ToString() => text.ToString();

    [InterpolatedStringHandler]
    internal readonly ref struct Handler
    {
        public Handler(int literalLength, int formattedCount, Markup owner) =>
            (Owner = owner).text.EnsureCapacity(literalLength + formattedCount);

        public Markup Owner { get; }

        public void AppendLiteral(string markup) => Owner.text.Append(markup);

        public void AppendFormatted(double value) => Owner.text.Append(CultureInfo.InvariantCulture, $"{value:0.#}");

        public void AppendFormatted(object? value) => Owner.text.Append(
            value is Markup markup ? markup.ToString() : SafeText.InMarkup(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""));
    }
}
