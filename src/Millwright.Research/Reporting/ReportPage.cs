using System.Text;
using Millwright.Formats;
using Millwright.Research.Experiments;

namespace Millwright.Research.Reporting;

/// <summary>What a command prints of a report: its main table, and its findings in sentences.</summary>
internal sealed record Gist(Table Table, string[] Findings);

/// <summary>A report's page, and the files of the tables and plots that it shows.</summary>
internal sealed class ReportPage(string folder)
{
    public const string Name = "report.md";

    private readonly StringBuilder page = new();
    private readonly List<string> written = [];

    private string ListPath => Path.Join(folder, Logbook.Folder, "reported.txt");

    public void Title(string title) => Paragraph($"# {Table.Markdown(title)}");

    public void Heading(string heading) => Paragraph($"## {heading}");

    public void Paragraph(string markdown) => page.Append(markdown).Append("\n\n");

    public void List(IEnumerable<string> texts)
    {
        if (texts.Select(text => $"- {Table.Markdown(text)}").ToList() is [_, ..] items)
            Paragraph(string.Join('\n', items));
    }

    /// <summary>A heading and a table, which is also written as CSV and LaTeX. An empty table is left out.</summary>
    public void Section(string heading, string name, Table table, string? legend = null)
    {
        if (table.Rows.Count == 0)
            return;
        Heading(heading);
        if (legend is not null)
            Paragraph(legend);
        Show(name, table, table);
    }

    /// <summary>The page and LaTeX get the table that is shown, and the CSV file the whole one.</summary>
    public void Show(string name, Table shown, Table whole)
    {
        Data(name, whole);
        Save($"{name}.tex", Latex.Of(shown));
        Paragraph(shown.ToMarkdown().TrimEnd());
        Paragraph($"[CSV]({name}.csv), [LaTeX]({name}.tex)");
    }

    public void Data(string name, Table table) => Save($"{name}.csv", table.ToCsv());

    public void Draw(string name, Plot? plot, bool isShown = true)
    {
        if (plot is null)
            return;
        Save($"{name}.svg", plot.ToString());
        if (isShown)
            Paragraph($"![{name}]({name}.svg)");
    }

    /// <summary>
    /// Also removes the files of the last report that this one has not replaced, which would pass for its own.
    /// </summary>
    public void Finish()
    {
        Save(Name, page.ToString().TrimEnd() + "\n");
        var stale = File.Exists(ListPath) ? File.ReadAllLines(ListPath).Except(written) : [];
        bool IsHere(string name) => name == Path.GetFileName(name) && File.Exists(Path.Join(folder, name));
        foreach (var name in stale.Where(IsHere))
            File.Delete(Path.Join(folder, name));
        OutputFile.Write(ListPath, Encoding.UTF8.GetBytes(string.Join('\n', written)));
    }

    private void Save(string name, string text)
    {
        OutputFile.Write(Path.Join(folder, name), Encoding.UTF8.GetBytes(text));
        written.Add(name);
    }
}
