using System.Text;
using Millwright.Formats;
using static System.FormattableString;

namespace Millwright.Research.Reporting;

/// <summary>An axis from one value to another, with labelled ticks.</summary>
internal sealed record Axis(string Title, double Low, double High, (double At, string Label)[] Ticks)
{
    /// <summary>Round steps that cover the values.</summary>
    public static Axis Over(string title, IEnumerable<double> values)
    {
        double[] all = [.. values.DefaultIfEmpty(0)];
        var (low, high) = all.Max() - all.Min() < 1e-9 ? (all.Min(), all.Min() + 1) : (all.Min(), all.Max());
        var power = Math.Pow(10, Math.Floor(Math.Log10((high - low) / 6)));
        var step = power * ((double[])[1, 2, 5, 10]).First(factor => (high - low) / (factor * power) <= 7);
        var (first, last) = (Math.Floor(low / step), Math.Ceiling(high / step));
        return new Axis(title, first * step, last * step,
            [.. Enumerable.Range(0, (int)(last - first) + 1).Select(i => (first + i) * step)
                .Select(at => (at, Invariant($"{at + 0.0:0.######}")))]);
    }

    /// <summary>Whole powers of ten, for values that are given as their logarithms.</summary>
    public static Axis OfPowers(string title, int least, int most) => new(title, least, most,
        [.. Enumerable.Range(least, most - least + 1)
            .Select(power => ((double)power, Invariant($"{Math.Pow(10, power):#,0.######}")))]);

    public static Axis OfNames(IEnumerable<string> names) =>
        new("", -0.6, names.Count() - 0.4, [.. names.Select((name, at) => ((double)at, name))]);

    public double Share(double value) => (value - Low) / (High - Low);
}

internal sealed record Series(string Name, (double X, double Y)[] Points);

/// <summary>
/// One SVG chart. Series differ in dashes as well as in colours that the colour-blind can tell apart.
/// </summary>
internal sealed class Plot
{
    private const int Top = 44;
    private const int Width = 620;
    private const int Height = 340;
    private const int Letter = 7;

    private static readonly string[] Colours =
        ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#000000", "#56b4e9"];
    private static readonly string[] Dashes = ["none", "7 3", "2 3", "9 3 2 3", "4 4"];

    private readonly StringBuilder marks = new();
    private readonly Axis across;
    private readonly Axis up;
    private readonly string title;
    private readonly int left;
    private readonly int below;
    private int right = 24;
    private int named;

    public Plot(string title, Axis across, Axis up)
    {
        (this.title, this.across, this.up) = (title, across, up);
        var longest = across.Ticks.Max(tick => (int?)tick.Label.Length) * Letter ?? 0;
        var isSlanted = longest * across.Ticks.Length > Width;
        left = 40 + Math.Max(up.Ticks.Max(tick => tick.Label.Length) * Letter, isSlanted ? longest / 2 : 0);
        below = isSlanted ? 40 + (3 * longest / 4) : 52;
        Text(left, 24, title, "font-size='15' font-weight='bold'");
        foreach (var (at, label) in up.Ticks)
        {
            Draw($"<path d='M{left} {Y(at):0.#}h{Width}' stroke='#ddd'/>");
            Text(left - 6, Y(at) + 4, label, "text-anchor='end'");
        }
        foreach (var (at, label) in across.Ticks)
        {
            Draw($"<path d='M{X(at):0.#} {Top + Height}v4' stroke='#555'/>");
            var slant = Invariant($"text-anchor='end' transform='rotate(-45 {X(at):0.#} {Top + Height + 12})'");
            Text(X(at), Top + Height + 18, label, isSlanted ? slant : "text-anchor='middle'");
        }
        Draw($"<path d='M{left} {Top}v{Height}h{Width}' fill='none' stroke='#555'/>");
        Text(left + (Width / 2), Top + Height + below - 10, across.Title, "text-anchor='middle'");
        Text(16, Top + (Height / 2), up.Title, $"text-anchor='middle' transform='rotate(-90 16 {Top + (Height / 2)})'");
    }

    /// <summary>
    /// A series keeps its colour from plot to plot, also where one before it has no points and is left out.
    /// </summary>
    public static Plot OfLines(string title, Axis across, string unit, bool withDots, Series[] lines)
    {
        var plot =
            new Plot(title, across, Axis.Over(unit, lines.SelectMany(line => line.Points).Select(point => point.Y)));
        foreach (var (series, line) in lines.Index().Where(line => line.Item.Points.Length > 0))
            plot.Line(series, line.Name, line.Points, withDots || line.Points.Length == 1);
        return plot;
    }

    /// <summary>A line through some points, with its entry in the legend.</summary>
    public void Line(int series, string name, IEnumerable<(double X, double Y)> points, bool withDots)
    {
        var (colour, y) = (Colours[series % Colours.Length], Top + 8 + (18 * named++));
        var pen = $"fill='none' stroke='{colour}' stroke-width='2' stroke-dasharray='{Dashes[series % Dashes.Length]}'";
        var corners = string.Join(' ', points.Select(point => Invariant($"{X(point.X):0.#},{Y(point.Y):0.#}")));
        Draw($"<polyline points='{corners}' {pen}/>");
        foreach (var point in withDots ? points : [])
            Draw($"<circle cx='{X(point.X):0.#}' cy='{Y(point.Y):0.#}' r='3' fill='{colour}'/>");
        Draw($"<path d='M{left + Width + 14} {y}h30' {pen}/>");
        Text(left + Width + 50, y + 4, name, "");
        right = Math.Max(right, 62 + (Letter * name.Length));
    }

    /// <summary>A dot at a mean, with whiskers to the ends of its confidence interval.</summary>
    public void Interval(double at, double mean, double? margin, int series = 0)
    {
        var colour = Colours[series % Colours.Length];
        if (margin is { } half)
        {
            var (top, bottom) = (Y(mean + half), Y(mean - half));
            var pen = $"fill='none' stroke='{colour}' stroke-width='1.5'";
            Draw($"<path d='M{X(at) - 6:0.#} {top:0.#}h12m-6 0V{bottom:0.#}m-6 0h12' {pen}/>");
        }

        Draw($"<circle cx='{X(at):0.#}' cy='{Y(mean):0.#}' r='4' fill='{colour}'/>");
    }

    /// <summary>A box between the quartiles, with the median and whiskers to the extremes.</summary>
    public void Box(int series, double[] fiveNumbers)
    {
        const string Paint = "fill='#cfe3f1' stroke='#333'";
        var x = X(series);
        var y = Array.ConvertAll(fiveNumbers, Y);
        var half = Math.Min(30, 0.3 * Width / across.Ticks.Length);
        Draw($"<path d='M{x:0.#} {y[0]:0.#}V{y[4]:0.#}m-6 0h12M{x - 6:0.#} {y[0]:0.#}h12' stroke='#333'/>");
        Draw($"<path d='M{x - half:0.#} {y[1]:0.#}V{y[3]:0.#}h{2 * half:0.#}V{y[1]:0.#}z' {Paint}/>");
        Draw($"<path d='M{x - half:0.#} {y[2]:0.#}h{2 * half:0.#}' stroke='#000' stroke-width='2.5'/>");
    }

    public override string ToString()
    {
        var width = Math.Max(left + Width + right, left + (9 * title.Length));
        var height = Math.Max(Top + Height + below, Top + (18 * named) + 10);
        return $"<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' "
            + $"viewBox='0 0 {width} {height}' role='img' "
            + $"font-family='sans-serif' font-size='12'><title>{SafeText.InMarkup(title)}</title>\n"
            + $"<rect width='100%' height='100%' fill='#fff'/>\n{marks}</svg>\n";
    }

    private double X(double value) => left + (Width * across.Share(value));

    private double Y(double value) => Top + (Height * (1 - up.Share(value)));

    private void Draw(FormattableString element) => marks.Append(Invariant(element)).Append('\n');

    private void Text(double x, double y, string text, string style) =>
        Draw($"<text x='{x:0.#}' y='{y:0.#}' {style}>{SafeText.InMarkup(text)}</text>");
}
