namespace Millwright.Research.Statistics;

/// <summary>Holm's step-down correction, which bounds the chance of any false finding among several tests.</summary>
internal static class Holm
{
    /// <summary>The chance of a false finding that the reports accept.</summary>
    public const double Level = 0.05;

    /// <summary>The adjusted p of each test, in the order given.</summary>
    public static double[] Adjust(IEnumerable<double> family)
    {
        double[] raw = [.. family];
        var adjusted = new double[raw.Length];
        var floor = 0.0;
        foreach (var (place, test) in Enumerable.Range(0, raw.Length).OrderBy(test => raw[test]).Index())
        {
            floor = Math.Max(floor, Math.Min(1, (raw.Length - place) * raw[test]));
            adjusted[test] = floor;
        }

        return adjusted;
    }
}
