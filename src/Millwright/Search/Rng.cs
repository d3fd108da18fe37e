using System.Runtime.CompilerServices;

namespace Millwright.Search;

/// <summary>SplitMix64. Unlike <see cref="Random"/> it inlines, and a seed means the same in every version of .NET.</summary>
internal sealed class Rng
{
    // Quantiles of the exponential distribution, since a logarithm would cost as much as a rejected move.
    private static readonly double[] Quantiles = [.. Enumerable.Range(0, 2048).Select(i => -Math.Log((i + 0.5) / 2048))];

    private readonly double[] quantiles = Quantiles;

    // Keeps the state of each thread's generator on a cache line of its own.
    private Padded state;

    public Rng(int seed, int stream = 0)
    {
        state[Padded.Middle] = ((ulong)(uint)seed << 32) | (uint)stream;
        state[Padded.Middle] = Next();
    }

    /// <summary>A whole number from 0 up to, but not including, the count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int count) => (int)(((Next() >> 32) * (uint)count) >> 32);

    /// <summary>A whole number in the range, both ends included; <paramref name="low"/> if it is empty.</summary>
    public long Between(long low, long high) => high <= low ? low : low + (long)(Fraction() * (high - low + 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Fraction() => (long)(Next() >> 11) * (1.0 / (1L << 53));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Chance(double probability) => Fraction() < probability;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Pick<T>(T[] items) => items.Length == 1 ? items[0] : items[Below(items.Length)];

    /// <summary>By how many times the temperature an annealer lets the cost rise in this move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Luck() => quantiles[Below(quantiles.Length)];

    /// <summary>1 half the time, 2 a quarter of the time, and so on.</summary>
    public int Few() => 1 + (int)ulong.TrailingZeroCount(Next() | (1UL << 20));

    /// <summary>A length of at least 1, as likely to be in one power of two below the most as in another.</summary>
    public long Length(double most) => (long)Math.Exp(Fraction() * Math.Log(Math.Max(most, 1) + 1));

    public void Shuffle(Span<int> items)
    {
        for (var i = items.Length - 1; i > 0; i--)
        {
            var other = Below(i + 1);
            (items[i], items[other]) = (items[other], items[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Next()
    {
        var z = state[Padded.Middle] += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    [InlineArray(2 * Middle)]
    private struct Padded
    {
        public const int Middle = 8;

        private ulong first;
    }
}
