namespace Millwright.Reports.Chart;

/// <summary>The hatching, and a sample of each kind of mark that a chart has.</summary>
internal static class Legend
{
    public const string Patterns =
        "<defs><pattern id='hatch' width='5' height='5' patternUnits='userSpaceOnUse'><path fill='#fff' d='M0 0h5v5H0z'/>"
        + "<path stroke='#3c4650' d='M-1 1l2-2M0 5l5-5M4 6l2-2'/></pattern>"
        + "<pattern id='dots' width='4' height='4' patternUnits='userSpaceOnUse'><path fill='#27313b' d='M0 0h4v4H0z'/>"
        + "<path fill='#fff' d='M1 1h1.5v1.5H1z'/></pattern></defs>";

    private const string Box = "M1 2h24v13H1z";
    private const string Pin = "M8 14l-3.6-6a4.3 4.3 0 1 1 7.2 0z";

    public static IEnumerable<(string Name, Markup Sample)> Of(Scene scene) => Entries(scene).Select(entry =>
        (entry.Name, entry.Shapes.Aggregate(new Markup(), (svg, shape) => svg.Add($"<path class='{shape.Style}' d='{shape.Path}'/>"))));

    /// <summary>The samples are 26 by 18.</summary>
    public static IEnumerable<LegendEntry> Entries(Scene scene)
    {
        var gauges = scene.Resources.SelectMany(resource => resource.Gauges).ToList();
        var hasBest = gauges.Exists(gauge => gauge.IsAdvice);
        (bool IsShown, string Name, string[] Shapes)[] marks =
        [
            (true, scene.Orders.Any(order => order.Product is not null) ? "Run, coloured by product" : "Run", ["run c0", Box]),
            (scene.Bars.Any(bar => bar.IsFaulty == true), "Breaks a rule", ["run c0", Box, "fault", "M2 2h22v13H2z"]),
            (scene.Bars.Any(bar => bar.Setup > 0), "Setup", ["setup", Box]),
            (scene.Bars.Any(bar => bar.Pauses is not null), "Paused", ["run c0", "M1 2h4v13H1zM21 2h4v13h-4z", "pause", "M5 8.5h16"]),
            (scene.Now is not null, "Now", ["now", "M13 0v18"]),
            (scene.Bars.Any(bar => bar.IsPinned == true), "Pinned", ["run c0", "M1 7h24v10H1z", "pin", Pin]),
            (scene.Closed.Any(spans => spans.Length > 0), "Closed or down", ["closed", "M1 0h24v18H1z"]),
            (scene.Bars.Any(bar => bar.Order < 0), "Maintenance", ["service", Box]),
            (scene.Bars.Any(bar => bar.Places?[0].From < bar.Begin), "Standing for the crew",
                ["stands", "M1 2h17v13H1z", "service", "M18 2h7v13h-7z"]),
            (scene.Resources.Any(resource => resource.Stops.Length > 0), "Periodic stop", ["stop", Box]),
            (scene.Orders.Any(order => order.Completion <= order.Due), "Due, met", ["due", "M7 3h12l-6 12z"]),
            (scene.Orders.Any(order => order.Completion > order.Due), "Due, missed", ["due missed", "M7 3h12l-6 12z"]),
            (scene.Orders.Any(order => order.Completion > order.Due), "Late order", ["run c0", "M1 1h24v12H1z", "late", "M1 14h24v3H1z"]),
            (scene.Resources.Any(resource => resource.Loads.Length > 0), "Oven load",
                ["load", "M1 1h24v16H1z", "run c0", "M1 3h24v5H1z", "run c1", "M1 10h24v5H1z"]),
            (gauges.Exists(gauge => gauge.Kind == Gauge.Age), hasBest ? "Age, and limit or best interval" : "Age and limit",
                ["age", "M1 16L14 4v12l11-9v9z", "limit", "M1 3h24"]),
            (gauges.Exists(gauge => gauge.Over.Length > 0), "Past a limit",
                ["age", "M1 16L25 1v15z", "limit", "M1 8h24", "over", "M14 12h11v4H14z"]),
            (gauges.Exists(gauge => gauge.Kind == Gauge.Level), "In use, and capacity",
                ["level", "M1 16v-6h8V5h9v8h7v3z", "limit", "M1 3h24"]),
            (scene.Stocks.Length > 0, "Stock", ["stock", "M1 16V6h7v6h7V2h10v14z"]),
        ];
        return marks.Where(mark => mark.IsShown).Select(mark =>
            new LegendEntry(mark.Name, [.. mark.Shapes.Chunk(2).Select(shape => new LegendShape(shape[0], shape[1]))]));
    }

    public static Markup InHtml(Scene scene)
    {
        var html = new Markup().Raw($"<svg class='patterns' aria-hidden='true'>{Patterns}</svg><ul class='legend'>");
        foreach (var (name, sample) in Of(scene))
            html.Add($"<li><svg class='gantt' width='26' height='18' aria-hidden='true'>{sample}</svg>{name}</li>");
        return html.Raw("</ul>");
    }
}

internal sealed record LegendEntry(string Name, IReadOnlyList<LegendShape> Shapes);

/// <summary>A path of SVG, and its classes in <c>chart.css</c>.</summary>
internal sealed record LegendShape(string Style, string Path);
