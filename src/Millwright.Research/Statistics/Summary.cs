using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Millwright.Research.Statistics;

/// <summary>A sample in a few figures. The margin is half of the mean's 95 % confidence interval; one value has none.</summary>
internal sealed record Summary(int Count, double Least, double Mean, double Most, double? Deviation, double? Margin)
{
    public static Summary? Of(IEnumerable<double> sample)
    {
        double[] values = [.. sample];
        var deviation = values.Length > 1 ? values.StandardDeviation() : (double?)null;
        var margin = deviation is null ? null : StudentT.InvCDF(0, 1, values.Length - 1, 0.975) * deviation / Math.Sqrt(values.Length);
        return values.Length == 0 ? null : new Summary(values.Length, values.Min(), values.Mean(), values.Max(), deviation, margin);
    }
}
