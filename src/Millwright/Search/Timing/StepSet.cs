using System.Runtime.CompilerServices;

namespace Millwright.Search.Timing;

/// <summary>A set of small numbers that lists its members in the order of adding, and empties at once.</summary>
internal sealed class StepSet(int capacity)
{
    private readonly int[] members = new int[capacity];
    private readonly long[] stamps = new long[capacity];
    private long stamp = 1;

    public int Count { get; private set; }

    public ReadOnlySpan<int> Members => members.AsSpan(0, Count);

    public bool Contains(int item) => stamps[item] == stamp;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(int item)
    {
        if (stamps[item] == stamp)
            return false;
        stamps[item] = stamp;
        members[Count++] = item;
        return true;
    }

    public void Clear() => (stamp, Count) = (stamp + 1, 0);
}
