using Millwright.Search;

namespace Millwright.Research.Operators;

/// <summary>The random choices that several algorithms make.</summary>
internal static class Draws
{
    /// <summary>Two places, the lower first, which differ wherever they can.</summary>
    public static (int Low, int High) Pair(this Rng rng, int count)
    {
        var one = rng.Below(count);
        var other = rng.Other(count, one);
        return (Math.Min(one, other), Math.Max(one, other));
    }

    public static int Other(this Rng rng, int count, int than) => (than + 1 + rng.Below(count - 1)) % count;

    /// <summary>From −1 to 1.</summary>
    public static double Signed(this Rng rng) => (2 * rng.Fraction()) - 1;

    public static double Normal(this Rng rng) => Math.Sqrt(-2 * Math.Log(1 - rng.Fraction())) * Math.Cos(Math.Tau * rng.Fraction());

    /// <summary>The rule of every annealer here: a rise in cost passes with Boltzmann's probability.</summary>
    public static bool Tolerates(this Rng rng, double rise, double temperature) => rise <= 0 || rng.Chance(Math.Exp(-rise / temperature));

    /// <summary>Spins a roulette wheel whose slots are as wide as the weights.</summary>
    public static int Spin(this Rng rng, ReadOnlySpan<double> weights)
    {
        var total = 0.0;
        foreach (var weight in weights)
            total += weight;
        var (slot, left) = (0, total * rng.Fraction());
        while (slot < weights.Length - 1 && (left -= weights[slot]) >= 0)
            slot++;
        return slot;
    }

    /// <summary>Fills a vector with a point in a ball around 0, at a uniform distance in a uniform direction.</summary>
    public static void InBall(this Rng rng, double radius, Span<double> point)
    {
        var square = double.Epsilon;
        foreach (ref var x in point)
        {
            x = rng.Normal();
            square += x * x;
        }
        var scale = radius * rng.Fraction() / Math.Sqrt(square);
        foreach (ref var x in point)
            x *= scale;
    }

    public static int Cheapest(this double[] costs) => Array.IndexOf(costs, costs.Min());
}
