using Millwright.Dates;

namespace Millwright.Reports.Chart;

/// <summary>A small figure with two labelled axes that span some points.</summary>
internal sealed class Plot
{
    private const double Left = 84;
    private const double Width = 500;
    private const double Top = 24;
    private const double Height = 190;

    private readonly (double From, double To, double Step) across;
    private readonly (double From, double To, double Step) up;

    public Plot(string xTitle, IEnumerable<double> xs, string yTitle, IEnumerable<double> ys)
    {
        (across, up) = (Range([.. xs]), Range([.. ys]));
        Svg.Add($"<svg class='gantt plot' viewBox='0 0 620 260' role='img' aria-label='{yTitle} against {xTitle}'>");
        Svg.Add($"<text class='name' x='4' y='12'>{yTitle}</text><text class='name' x='{Left + Width}' y='254' text-anchor='end'>{xTitle}"
            + $"</text>");
        foreach (var x in Steps(across))
            Svg.Add($"<path class='grid' d='M{X(x)} {Top}v{Height}'/><text class='tick' x='{X(x)}' y='232' "
                + $"text-anchor='middle'>{TimeWords.Number(x)}</text>");
        foreach (var y in Steps(up))
            Svg.Add($"<path class='grid' d='M{Left} {Y(y)}h{Width}'/><text class='tick' x='{Left - 8}' y='{Y(y) + 4}' "
                + $"text-anchor='end'>{TimeWords.Number(y)}</text>");
    }

    public Markup Svg { get; } = new();

    public double X(double x) => Left + (Width * (x - across.From) / (across.To - across.From));

    public double Y(double y) => Top + Height - (Height * (Math.Min(y, up.To) - up.From) / (up.To - up.From));

    public Markup Finish() => Svg.Raw("</svg>");

    private static (double From, double To, double Step) Range(double[] values)
    {
        var (least, most) = (values.Min(), values.Max());
        var step = Ticks.Step(Math.Max(Math.Max(most - least, 1e-4 * Math.Abs(most)) / 5, least == most ? 1 : 0.001));
        var from = Math.Floor(least / step) * step;
        return (from, Math.Max(from + step, Math.Ceiling(most / step) * step), step);
    }

    private static IEnumerable<double> Steps((double From, double To, double Step) range) =>
        Enumerable.Range(0, 1 + (int)Math.Round((range.To - range.From) / range.Step)).Select(n => range.From + (n * range.Step));
}
