using System.Runtime.CompilerServices;

namespace Millwright.Search.Graph;

/// <summary>
/// Pairs that are forbidden for a while: one operation in front of another, or on a machine. Few are at any
/// time, so a small table without keys will do.
/// </summary>
internal sealed class TabuList
{
    private const int Bits = 13;

    private readonly int[] until = new int[1 << Bits];
    private int now;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(int first, int second) => until.At(Slot(first, second)) > now;

    public void Add(int first, int second, int iterations) => until.At(Slot(first, second)) = now + iterations + 1;

    public void Advance(int iterations = 1)
    {
        now += iterations;
        if (now < int.MaxValue / 2)
            return;
        Array.Clear(until);
        now = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Slot(int first, int second) => (int)((((uint)first * 0x9E3779B1) + ((uint)second * 0x85EBCA77)) >> (32 - Bits));
}
