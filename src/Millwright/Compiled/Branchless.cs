using System.Runtime.CompilerServices;

namespace Millwright.Compiled;

/// <summary>
/// Minimum and maximum by arithmetic. Inside a loop the JIT turns <see cref="Math.Max(long, long)"/> into a jump,
/// and which of two times is later is too random to predict. The difference must not overflow.
/// </summary>
internal static class Branchless
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Max(long a, long b) => a - ((a - b) & ((a - b) >> 63));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Min(long a, long b) => b + ((a - b) & ((a - b) >> 63));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Max(int a, int b) => a - ((a - b) & ((a - b) >> 31));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Min(int a, int b) => b + ((a - b) & ((a - b) >> 31));
}
