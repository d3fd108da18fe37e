using System.Globalization;
using Millwright.Analysis;
using Millwright.Dates;

namespace Millwright.Reports.Chart;

/// <summary>The chart by resource as a file of its own, in the shapes and styles that <c>paint.js</c> uses.</summary>
internal sealed class StillChart(PlanFacts facts)
{
    private const double Left = 150;
    private const double Top = 104;
    private const double RowHeight = 28;
    private const double AgeHeight = 30;
    private const double LetterWidth = 6.6;

    private readonly Scene scene = Scene.Of(facts);
    private readonly Markup svg = new();

    // Wide enough to tell the operations of the busiest resource apart.
    private readonly double width = Math.Clamp(8 * (facts.Lanes.Values.Max(lane => (int?)lane.Count) ?? 0), 1300, 6000);

    public override string ToString()
    {
        var hasDues = scene.Orders.Any(order => order.Due is not null);
        var bottom = Top + (hasDues ? RowHeight : 0) + scene.Resources.Sum(resource => RowHeight + (resource.Wear is null ? 0 : AgeHeight));
        var (wide, high) = (Left + width + 20, bottom + 12);
        svg.Add($"<svg xmlns='http://www.w3.org/2000/svg' class='gantt' width='{wide}' height='{high}' viewBox='0 0 {wide} {high}' "
            + $"role='img'>");
        svg.Add($"<title>{facts.Title}</title>").Raw($"<style>{WebFiles.Read("chart.css")}</style>{Legend.Patterns}\n");
        svg.Add($"<rect class='paper' width='{wide}' height='{high}'/>");
        Heading();
        var lanes = scene.Bars.SelectMany(bar => bar.Held, (bar, row) => (bar, row)).ToLookup(held => held.row, held => held.bar);
        var (top, tops) = (Top + (hasDues ? RowHeight : 0), new List<double>());
        foreach (var resource in scene.Resources)
        {
            tops.Add(top);
            Spans("closed", scene.Closed[resource.Closed], top, RowHeight);
            top += RowHeight + (resource.Wear is null ? 0 : AgeHeight);
        }
        foreach (var (time, label, isMajor) in Ticks.OfTime(scene, facts.Words.Wall, (int)(width / 62)))
        {
            svg.Add($"<path class='{(isMajor ? "major" : "grid")}' d='M{X(time)} {Top - 16}V{bottom}'/>");
            if (X(time) + (6 * label.Length) < wide)
                svg.Add($"<text class='{(isMajor ? "day" : "tick")}' x='{X(time) + 3}' y='{Top - 6}'>{label}</text>\n");
        }
        if (facts.Words.Wall?.DateOf(0) is { TimeOfDay.Ticks: > 0 } first)
            svg.Add($"<text class='day' x='{Left - 5}' y='{Top - 6}' "
                + $"text-anchor='end'>{first.ToString("ddd d MMM", CultureInfo.InvariantCulture)}</text>");
        if (hasDues)
            Dues();
        foreach (var (row, resource) in scene.Resources.Index())
            Lane(resource, lanes[row], tops[row]);
        return svg.Raw("</svg>\n").ToString();
    }

    private static string Fit(string text, double room) =>
        text.Length * LetterWidth <= room ? text : $"{text[..(int)(room / LetterWidth - 1)]}…";

    private double X(long time) => Left + (width * Math.Clamp(time, 0, scene.Until) / scene.Until);

    private void Heading()
    {
        var span = facts.Words.Wall is null ? $"Makespan {facts.Words.For(facts.Makespan)}"
            : $"{facts.Words.At(0)} to {facts.Words.Until(facts.Makespan)}, {facts.Problem.Clock!.TimeZone}";
        svg.Add($"<text class='title' x='12' y='26'>{facts.Title}</text>");
        svg.Add($"<text class='tick' x='12' y='45'>{span}. Orders: {facts.Orders.Length}, late: {facts.Late.Count()}.</text>");
        var x = 12.0;
        foreach (var (name, sample) in Legend.Of(scene))
        {
            svg.Add($"<g transform='translate({x} 57)'>{sample}<text x='31' y='13'>{name}</text></g>");
            x += 48 + (6 * name.Length);
        }
    }

    private void Dues()
    {
        svg.Add($"<text class='tick' x='12' y='{Top + 18}'>Due dates</text><path class='rule' d='M0 {Top + RowHeight}H{Left + width}'/>");
        foreach (var order in scene.Orders.Where(order => order.Due <= scene.Until).OrderBy(order => order.Completion > order.Due))
        {
            svg.Add($"<path class='due{(order.Completion > order.Due ? " missed" : "")}' d='M{X(order.Due!.Value) - 6} {Top + 9}"
                + $"h12l-6 12z'>");
            svg.Add($"<title>{order.Id}: due {facts.Words.Until(order.Due.Value)}</title></path>\n");
        }
    }

    private void Lane(SceneResource resource, IEnumerable<Bar> bars, double top)
    {
        svg.Add($"<text class='name' x='12' y='{top + 18}'>{Fit(resource.Id, Left - 20)}<title>{resource.Id}</title></text>\n");
        Spans("stop", resource.Stops, top + 4, 19);
        foreach (var bar in bars)
            Draw(bar, top);
        top += RowHeight;
        if (resource.Wear is { } wear)
        {
            var most = Math.Max(wear.Limit, wear.Points.Where((_, at) => at % 2 == 1).Max());
            var floor = top += AgeHeight;
            double Y(long age) => floor - 2 - ((AgeHeight - 6) * age / most);
            svg.Add($"<text class='tick' x='12' y='{top - 11}'>limit "
                + $"{(wear.InCycles ? $"{TimeWords.Number(wear.Limit)} cycles" : facts.Words.For(wear.Limit))}</text>");
            svg.Add($"<path class='age' d='M{Left} {Y(0)}");
            foreach (var point in wear.Points.Chunk(2))
                svg.Add($"L{X(point[0])} {Y(point[1])}");
            svg.Add($"V{Y(0)}z'/><path class='limit' d='M{Left} {Y(wear.Limit)}h{width}'/>");
        }
        svg.Add($"<path class='rule' d='M0 {top}H{Left + width}'/>\n");
    }

    private void Draw(Bar bar, double top)
    {
        var order = bar.Order < 0 ? null : scene.Orders[bar.Order];
        var thin = X(bar.End) - X(bar.Begin) < 4 ? " thin" : "";
        svg.Add($"<g><title>{(order is null ? "" : $"{order.Id}, ")}{bar.Name}: {facts.Words.At(bar.Begin)} to "
            + $"{facts.Words.Until(bar.End)}</title>");
        var (from, widest) = (bar.Begin, (From: 0.0, Room: 0.0));
        foreach (var pause in (bar.Pauses ?? []).Concat([bar.End, bar.End]).Chunk(2))
        {
            var split = Math.Clamp(bar.Start, from, pause[0]);
            if (split > from)
                Spans("setup" + thin, [from, split], top + 4, 19);
            if (pause[0] > split || bar.Begin == bar.End)
                Spans((order is null ? "service" : $"run c{order.Colour}") + thin, [split, pause[0]], top + 4, 19);
            if (order?.Completion > order?.Due)
                Spans("late", [from, pause[0]], top + 24, 3);
            if (pause[1] > pause[0])
                svg.Add($"<path class='pause' d='M{X(pause[0])} {top + 13.5}H{X(pause[1])}'/>");
            (from, widest) = (pause[1], X(pause[0]) - X(split) > widest.Room ? (X(split), X(pause[0]) - X(split)) : widest);
        }
        var label = order?.Id ?? bar.Name;
        if (label.Length * LetterWidth + 4 <= widest.Room)
            svg.Add($"<text class='{(order is null ? "light" : "label")}' x='{widest.From + 3}' y='{top + 17.5}'>{label}</text>");
        svg.Raw("</g>\n");
    }

    private void Spans(string style, long[] spans, double top, double height)
    {
        if (spans.Length == 0)
            return;
        svg.Add($"<path class='{style}' d='");
        foreach (var span in spans.Chunk(2))
            svg.Add($"M{X(span[0])} {top}h{Math.Max(0.6, X(span[1]) - X(span[0]))}v{height}H{X(span[0])}z");
        svg.Raw("'/>");
    }
}
