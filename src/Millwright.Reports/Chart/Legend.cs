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

    /// <summary>The samples are 26 by 18.</summary>
    public static IEnumerable<(string Name, Markup Sample)> Of(Scene scene)
    {
        (bool IsShown, string Name, string[] Shapes)[] marks =
        [
            (true, scene.Orders.Any(order => order.Product is not null) ? "Run, coloured by product" : "Run", ["run c0", Box]),
            (scene.Bars.Any(bar => bar.Setup > 0), "Setup", ["setup", Box]),
            (scene.Bars.Any(bar => bar.Pauses is not null), "Paused", ["run c0", "M1 2h4v13H1zM21 2h4v13h-4z", "pause", "M5 8.5h16"]),
            (scene.Now is not null, "Now", ["now", "M13 0v18"]),
            (scene.Bars.Any(bar => bar.IsPinned == true), "Pinned", ["run c0", Box, "service", "M1 2h9l-9 9z"]),
            (scene.Closed.Any(spans => spans.Length > 0), "Closed or down", ["closed", "M1 0h24v18H1z"]),
            (scene.Bars.Any(bar => bar.Order < 0), "Maintenance", ["service", Box]),
            (scene.Resources.Any(resource => resource.Stops.Length > 0), "Periodic stop", ["stop", Box]),
            (scene.Orders.Any(order => order.Completion <= order.Due), "Due, met", ["due", "M7 3h12l-6 12z"]),
            (scene.Orders.Any(order => order.Completion > order.Due), "Due, missed", ["due missed", "M7 3h12l-6 12z"]),
            (scene.Orders.Any(order => order.Completion > order.Due), "Late order", ["run c0", "M1 1h24v12H1z", "late", "M1 14h24v3H1z"]),
            (scene.Resources.Any(resource => resource.Wear is not null), "Age and limit",
                ["age", "M1 16L14 4v12l11-9v9z", "limit", "M1 3h24"]),
        ];
        return marks.Where(mark => mark.IsShown).Select(mark =>
            (mark.Name, mark.Shapes.Chunk(2).Aggregate(new Markup(), (svg, shape) =>
                svg.Add($"<path class='{shape[0]}' d='{shape[1]}'/>"))));
    }

    public static Markup InHtml(Scene scene)
    {
        var html = new Markup().Raw($"<svg class='patterns' aria-hidden='true'>{Patterns}</svg><ul class='legend'>");
        foreach (var (name, sample) in Of(scene))
            html.Add($"<li><svg class='gantt' width='26' height='18' aria-hidden='true'>{sample}</svg>{name}</li>");
        return html.Raw("</ul>");
    }
}
