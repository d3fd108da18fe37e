using System.Runtime.CompilerServices;
using Millwright.Compiled;

namespace Millwright.Search.Stages;

/// <summary>The orders on one machine of a line, with heads and tails for given arrivals at its stage and times beyond it.</summary>
internal sealed class MachineQueue(int[] runs, int[] arrivals, int[] rests)
{
    // One more than there are orders: the end of all in front of a place, and the tail of all from it on.
    private readonly int[] ends = new int[runs.Length + 1];
    private readonly int[] tails = new int[runs.Length + 1];
    private readonly int[] orders = new int[runs.Length];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Orders => orders.AsSpan(0, Count);

    public int EndBefore(int place) => ends.At(place);

    public int TailFrom(int place) => tails.At(place);

    /// <summary>The last place whose machine is free by the given time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PlaceAt(int time)
    {
        var low = 0;
        for (var length = Count + 1; length > 1; length -= length >> 1)
            low += (length >> 1) & ((ends.At(low + (length >> 1)) - time - 1) >> 31);
        return low;
    }

    /// <summary>The longest path through the gap between two places, if the given orders were in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Through(int first, int limit, ReadOnlySpan<int> between)
    {
        var (end, longest) = (ends.At(first), 0);
        foreach (var order in between)
        {
            end = Branchless.Max(end, arrivals.At(order)) + runs.At(order);
            longest = Branchless.Max(longest, end + rests.At(order));
        }

        return Branchless.Max(longest, end + tails.At(limit));
    }

    /// <summary>Puts orders in place of those between two places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Replace(int first, int limit, ReadOnlySpan<int> between)
    {
        var after = first + between.Length;
        if (after != limit)
        {
            orders.AsSpan(limit..Count).CopyTo(orders.AsSpan(after));
            tails.AsSpan(limit..(Count + 1)).CopyTo(tails.AsSpan(after));
            Count += after - limit;
        }

        between.CopyTo(orders.AsSpan(first));
        Time(first, after);
    }

    /// <summary>Times everything anew, since the other stages have changed.</summary>
    public void Time() => Time(0, Count);

    /// <summary>
    /// Tells the next stage and the one before when each order leaves and how long it has to go, and returns the longest
    /// path.
    /// </summary>
    public int PassOn(int[] leaves, int[] remains)
    {
        var longest = 0;
        for (var place = 0; place < Count; place++)
        {
            var order = orders[place];
            (leaves[order], remains[order]) = (ends[place + 1], tails[place]);
            longest = Branchless.Max(longest, ends[place + 1] + rests[order]);
        }

        return longest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Time(int first, int limit)
    {
        var (sequence, times, heads, feet, from, to) = (orders, runs, arrivals, rests, ends, tails);
        for (int place = first, end = from.At(first), count = Count; place < count; place++)
            from.At(place + 1) = end = Branchless.Max(end, heads.At(sequence.At(place))) + times.At(sequence.At(place));
        for (int place = limit - 1, tail = to.At(limit); place >= 0; place--)
            to.At(place) = tail = Branchless.Max(tail, feet.At(sequence.At(place))) + times.At(sequence.At(place));
    }
}
