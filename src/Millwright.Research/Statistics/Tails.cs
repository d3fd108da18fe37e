using MathNet.Numerics;

namespace Millwright.Research.Statistics;

/// <summary>
/// The chance of a statistic at least so large. One less the distribution would round a small p to 0.
/// </summary>
internal static class Tails
{
    public static double ChiSquared(double value, int freedom) =>
        SpecialFunctions.GammaUpperRegularized(freedom / 2.0, value / 2);

    public static double F(double value, int above, int below) =>
        SpecialFunctions.BetaRegularized(below / 2.0, above / 2.0, below / (below + (above * value)));
}
