using System.Text;
using Millwright.Formats;
using Millwright.Reports.Chart;
using Millwright.Reports.Pages;

namespace Millwright.Reports;

/// <summary>Draws a plan. One that breaks rules, as after an edit by hand, is drawn with its faults marked.</summary>
public static class Report
{
    /// <summary>One page that works offline: the headline figures, the late orders, and a Gantt chart to zoom and search.</summary>
    /// <exception cref="InputException">The schedule counts by another clock, or lacks a periodic interval.</exception>
    public static string ToHtml(Problem problem, Schedule schedule, ReportOptions? options = null) =>
        new ReportPage(FaultSections.FactsOf(problem, schedule), options ?? new ReportOptions()).ToString();

    /// <summary>The Gantt chart alone, by resource.</summary>
    /// <exception cref="InputException">The schedule counts by another clock, or lacks a periodic interval.</exception>
    public static string ToSvg(Problem problem, Schedule schedule)
    {
        var facts = FaultSections.FactsOf(problem, schedule);
        return new StillChart(facts, FaultMarks.SceneOf(facts), FaultSections.Alert(facts)).ToString();
    }

    /// <summary>Writes an <c>.html</c> or <c>.svg</c> file. A failure leaves an existing file as it was.</summary>
    /// <exception cref="InputException">The schedule cannot be drawn, or the file cannot be written.</exception>
    public static void Write(Problem problem, Schedule schedule, string path, ReportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        OutputFile.Write(path, Encoding.UTF8.GetBytes(FileKinds.Extension(path) switch
        {
            ".html" or ".htm" => ToHtml(problem, schedule, options),
            ".svg" => ToSvg(problem, schedule),
            _ => throw new InputException(path, "cannot be written: the name of a report ends in .html or .svg"),
        }));
    }
}
