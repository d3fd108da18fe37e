using Millwright.Search;

namespace Millwright.Research.Operators;

/// <summary>The range in which each coordinate of a vector of keys starts.</summary>
internal sealed class KeySpace(params IEnumerable<(double Low, double High)> ranges)
{
    private readonly double[] lows = [.. ranges.Select(range => range.Low)];

    public double[] Widths { get; } = [.. ranges.Select(range => range.High - range.Low)];

    public int Length => lows.Length;

    public static KeySpace Unit(int length) => new(Enumerable.Repeat((0.0, 1.0), length));

    /// <summary>Lists the positions of the keys from the smallest key to the largest.</summary>
    public static void Rank(ReadOnlySpan<double> keys, Span<int> order, Span<double> scratch)
    {
        keys.CopyTo(scratch);
        Permutations.Identity(order);
        scratch[..keys.Length].Sort(order);
    }

    /// <summary>The whole part of a key as one of so many choices. Beyond either end the choices repeat.</summary>
    public static int Choice(double key, int count)
    {
        var rest = (int)((long)Math.Floor(key) % count);
        return rest < 0 ? rest + count : rest;
    }

    public double[][] Many(int count) => [.. Enumerable.Range(0, count).Select(_ => new double[lows.Length])];

    public double Draw(int coordinate, Rng rng) => lows[coordinate] + (Widths[coordinate] * rng.Fraction());

    public void Draw(double[] keys, Rng rng)
    {
        for (var d = 0; d < keys.Length; d++)
            keys[d] = Draw(d, rng);
    }
}
