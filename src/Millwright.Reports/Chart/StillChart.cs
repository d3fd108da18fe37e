using System.Globalization;
using Millwright.Analysis;

namespace Millwright.Reports.Chart;

/// <summary>The chart by resource as a file of its own, in the shapes and styles that <c>paint.js</c> uses.</summary>
internal sealed class StillChart(PlanFacts facts, Scene? marked = null, string? alert = null)
{
    private const double Left = 170;
    private const double RowHeight = 28;
    private const double Margin = 4;
    private const double GaugeHeight = 30;
    private const double StockHeight = 40;
    private const double LegendLine = 22;
    private const double BarShare = 19 / 24.0;
    private const double LeastPitchForLabels = 16;
    private const double LetterWidth = 6.6;

    private readonly Scene scene = marked ?? Scene.Of(facts);
    private readonly Markup svg = new();

    // Wide enough to tell the operations of the busiest resource apart.
    private readonly double width = Math.Clamp(8 * (facts.Lanes.Values.Max(lane => (int?)lane.Count) ?? 0), 1300, 6000);

    private double Wide => Left + width + 20;

    public override string ToString()
    {
        var hasDues = scene.Orders.Any(order => order.Due is not null);
        var legend = LegendPlaces().ToList();
        var axis = legend[^1].Y + 47;
        var firstRow = axis + (hasDues ? RowHeight : 0);
        var bottom = firstRow + scene.Resources.Sum(Height) + (StockHeight * scene.Stocks.Length);
        var high = bottom + 12;
        svg.Add($"<svg xmlns='http://www.w3.org/2000/svg' class='gantt' width='{Wide}' height='{high}' viewBox='0 0 {Wide} {high}' "
            + $"role='img'>");
        svg.Add($"<title>{facts.Title}</title>").Raw($"<style>{WebFiles.Read("chart.css")}</style>{Legend.Patterns}\n");
        svg.Add($"<rect class='paper' width='{Wide}' height='{high}'/>");
        Heading();
        foreach (var (name, sample, x, y) in legend)
            svg.Add($"<g transform='translate({x} {y})'>{sample}<text x='31' y='13'>{name}</text></g>");
        var top = firstRow;
        foreach (var resource in scene.Resources.Where(resource => resource.Tracks > 0))
        {
            Boxes("closed", scene.Closed[resource.Closed], top, LaneHeight(resource));
            top += Height(resource);
        }

        Axis(axis, bottom);
        if (hasDues)
            Dues(axis);
        Rows(firstRow);
        return svg.Raw("</svg>\n").ToString();
    }

    private static double LaneHeight(SceneResource resource) => resource.Tracks == 0 ? 0 : Margin + (resource.Tracks * resource.Pitch);

    private static double Height(SceneResource resource) => LaneHeight(resource) + (GaugeHeight * resource.Gauges.Length);

    private static string Fit(string text, double room) =>
        text.Length * LetterWidth <= room ? text : $"{text[..(int)(room / LetterWidth - 1)]}…";

    private double X(double time) => Left + (width * (Math.Clamp(time, scene.From, scene.Until) - scene.From) / (scene.Until - scene.From));

    private void Axis(double top, double bottom)
    {
        foreach (var (time, label, isMajor) in Ticks.OfTime(scene, facts.Words.Wall, (int)(width / 62)))
        {
            svg.Add($"<path class='{(isMajor ? "major" : "grid")}' d='M{X(time)} {top - 16}V{bottom}'/>");
            if (X(time) + (6 * label.Length) < Wide)
                svg.Add($"<text class='{(isMajor ? "day" : "tick")}' x='{X(time) + 3}' y='{top - 6}'>{label}</text>\n");
        }
        if (facts.Words.Wall?.DateOf(scene.From) is { TimeOfDay.Ticks: > 0 } first)
            svg.Add($"<text class='day' x='{Left - 5}' y='{top - 6}' "
                + $"text-anchor='end'>{first.ToString("ddd d MMM", CultureInfo.InvariantCulture)}</text>");
    }

    private void Heading()
    {
        var span = facts.Words.Wall is null ? $"Makespan {facts.Words.For(facts.Makespan)}"
            : $"{facts.Words.At(scene.From)} to {facts.Words.Until(facts.Makespan)}, {facts.Problem.Clock!.TimeZone}";
        var overruns = facts.Overruns.Length == 0 ? "" : $" Times past a service limit: {facts.Overruns.Length}.";
        var replan = facts.Problem.History is null ? "" : $", replanned at {facts.Words.At(facts.Now)}";
        svg.Add($"<text class='title' x='12' y='26'>{facts.Title}");
        if (alert is not null)
            svg.Add($"<tspan class='late' dx='12'>{alert}</tspan>");
        svg.Raw("</text>");
        svg.Add($"<text class='tick' x='12' y='45'>{span}. Orders: {facts.Orders.Length}, late: {facts.Late.Count()}.{overruns}")
            .Add($" Plan {facts.Code}{replan}.</text>");
    }

    private IEnumerable<(string Name, Markup Sample, double X, double Y)> LegendPlaces()
    {
        var (x, y) = (12.0, 57.0);
        foreach (var (name, sample) in Legend.Of(scene))
        {
            var room = 48 + (LetterWidth * name.Length);
            if (x + room > Wide)
                (x, y) = (12, y + LegendLine);
            yield return (name, sample, x, y);
            x += room;
        }
    }

    private void Dues(double top)
    {
        svg.Add($"<text class='tick' x='12' y='{top + 18}'>Due dates</text><path class='rule' d='M0 {top + RowHeight}H{Left + width}'/>");
        foreach (var order in scene.Orders.Where(order => order.Due <= scene.Until).OrderBy(order => order.Completion > order.Due))
        {
            svg.Add($"<path class='due{(order.Completion > order.Due ? " missed" : "")}' d='M{X(order.Due!.Value) - 6} {top + 9}"
                + $"h12l-6 12z'>");
            svg.Add($"<title>{order.Id}: due {facts.Words.Until(order.Due.Value)}</title></path>\n");
        }
    }

    private void Rows(double top)
    {
        var lanes = scene.Bars.SelectMany(bar => bar.AllPlaces(), (bar, place) => (Bar: bar, Place: place))
            .ToLookup(mark => mark.Place.Row);
        foreach (var (row, resource) in scene.Resources.Index().Where(pair => pair.Item.Tracks > 0))
        {
            Name(resource.Id, top);
            Boxes("stop", resource.Stops, top + Margin, LaneHeight(resource) - 9);
            Boxes("load", resource.Loads, top + 2, LaneHeight(resource) - 3);
            foreach (var (bar, place) in lanes[row])
                Draw(bar, place, top + Margin + (place.Track * resource.Pitch), resource.Pitch);
            top += LaneHeight(resource);
            foreach (var gauge in resource.Gauges)
                Draw(gauge, top += GaugeHeight, GaugeHeight);
            Rule(top);
        }

        foreach (var stock in scene.Stocks)
        {
            Name(stock.Title, top);
            Draw(stock, top += StockHeight, StockHeight);
            Rule(top);
        }
    }

    private void Name(string name, double top) =>
        svg.Add($"<text class='name' x='12' y='{top + 18}'>{Fit(name, Left - 20)}<title>{name}</title></text>\n");

    private void Rule(double y) => svg.Add($"<path class='rule' d='M0 {y}H{Left + width}'/>\n");

    private void Draw(Gauge gauge, double floor, double height)
    {
        double Y(double value) => floor - 2 - ((height - 6) * value / gauge.Most);
        Markup Line(double[] points) => points.Chunk(2).Aggregate(new Markup(), (line, point) => line.Add($" {X(point[0])} {Y(point[1])}"));
        svg.Add($"<text class='tick' x='12' y='{floor - (gauge.Kind == Gauge.Stock ? 8 : 11)}'>{Fit(gauge.Label, Left)}"
            + $"<title>{gauge.Label}</title></text>");
        svg.Add($"<path class='{gauge.Kind}' d='M{Left} {Y(0)}{Line(gauge.Line)}V{Y(0)}z'/>");
        if (gauge.Limit.Length > 0)
            svg.Add($"<path class='limit' d='M{Line(gauge.Limit)}'/>");
        Boxes("over", gauge.Over, floor - 6, 4);
    }

    private void Draw(Bar bar, Place place, double top, double pitch)
    {
        var order = bar.Order < 0 ? null : scene.Orders[bar.Order];
        var label = order is null ? bar.Name : bar.Lot is { } lot ? $"{order.Id}·{lot}" : order.Id;
        var height = BarShare * pitch;
        var thin = X(place.To) - X(place.From) < 4 || height < 4 ? " thin" : "";
        svg.Add($"<g><title>{(order is null ? "" : $"{label}, ")}{bar.Name}: {facts.Words.At(place.From)} to "
            + $"{facts.Words.Until(place.To)}</title>");
        if (place.From < bar.Begin)
            Boxes("stands", [place.From, bar.Begin], top, height);
        var begin = Math.Max(place.From, bar.Begin);
        var (from, widest) = (begin, (From: 0.0, Room: 0.0));
        foreach (var pause in (bar.Pauses ?? []).Concat([place.To, place.To]).Select(time => Math.Clamp(time, begin, place.To)).Chunk(2))
        {
            var split = Math.Clamp(bar.Start, from, pause[0]);
            if (split > from)
                Boxes("setup" + thin, [from, split], top, height);
            if (pause[0] > split || bar.Begin == bar.End)
                Boxes((order is null ? "service" : $"run c{order.Colour}") + thin, [split, pause[0]], top, height);
            if (order?.Completion > order?.Due && (pause[0] > from || bar.Begin == bar.End))
                Boxes("late", [from, pause[0]], top + height + (pitch / 24), pitch / 8);
            if (pause[1] > pause[0])
                svg.Add($"<path class='pause' d='M{X(pause[0])} {top + (height / 2)}H{X(pause[1])}'/>");
            (from, widest) = (pause[1], X(pause[0]) - X(split) > widest.Room ? (X(split), X(pause[0]) - X(split)) : widest);
        }

        if (bar.IsPinned == true && place.To >= bar.End)
            svg.Add($"<path class='pin' d='M{X(bar.Start) + 1} {top + 6}l-3.6-6a4.3 4.3 0 1 1 7.2 0z'/>");
        if (bar.IsFaulty == true)
            Boxes("fault", [place.From, place.To], top, height);
        var baseline = top + (height / 2) + 4;
        if (label.Length * LetterWidth + 4 <= widest.Room && pitch >= LeastPitchForLabels)
            svg.Add($"<text class='{(order is null ? "light" : "label")}' x='{widest.From + 3}' y='{baseline}'>{label}</text>");
        svg.Raw("</g>\n");
    }

    private void Boxes(string style, long[] spans, double top, double height)
    {
        if (spans.Length == 0)
            return;
        svg.Add($"<path class='{style}' d='");
        foreach (var span in spans.Chunk(2))
            svg.Add($"M{X(span[0])} {top}h{Math.Max(0.6, X(span[1]) - X(span[0]))}v{height}H{X(span[0])}z");
        svg.Raw("'/>");
    }
}
