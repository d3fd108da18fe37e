using System.Numerics;
using System.Runtime.CompilerServices;

namespace Millwright.Compiled;

/// <summary>The downtime of a set of resources: merged fixed spans with running sums, and periodic stops without end.</summary>
internal sealed class Calendar
{
    /// <summary>Later than any plan, yet safe to add to.</summary>
    public const long Far = long.MaxValue / 8;

    public static readonly Calendar AlwaysOpen = new([], []);

    // The spans, followed by one that is never reached.
    private readonly long[] starts;
    private readonly long[] ends;
    private readonly long[] workBefore;

    // The first span that ends after each multiple of 2^shift, so that a look-up costs the same in any unit of time.
    private readonly int[] index;
    private readonly int shift;

    public Calendar(IEnumerable<TimeRange> downtime, PeriodicStopOf[] stops)
    {
        Stops = stops;
        Spans = Merge([.. downtime]);
        var count = Spans.Length;
        (starts, ends, workBefore) = (new long[count + 1], new long[count + 1], new long[count + 1]);
        long down = 0;
        for (var i = 0; i <= count; i++)
        {
            (starts[i], ends[i]) = i < count ? (Spans[i].Start, Spans[i].End) : (Far, 2 * Far);
            workBefore[i] = starts[i] - down;
            down += ends[i] - starts[i];
        }

        var last = count == 0 ? 0 : ends[count - 1];
        shift = BitOperations.Log2((ulong)(last / ((4 * count) + 1)) | 1) + 1;
        index = new int[(last >> shift) + 2];
        for (int bucket = 0, span = 0; bucket < index.Length; bucket++)
        {
            while (ends[span] <= (long)bucket << shift)
                span++;
            index[bucket] = span;
        }
    }

    public TimeRange[] Spans { get; }

    public PeriodicStopOf[] Stops { get; }

    public bool IsAlwaysOpen => Spans.Length + Stops.Length == 0;

    public Calendar WithoutStops => field ??= Stops.Length == 0 ? this : new Calendar(Spans, []);

    /// <summary>About how many fixed spans come before t.</summary>
    public int CountBefore(long t) => FirstEndingAfter(t);

    /// <summary>The working time in a stretch. It knows only the fixed spans.</summary>
    public long WorkBetween(long from, long until) => WorkBefore(until) - WorkBefore(from);

    /// <summary>The first instant at or after t outside the fixed spans, and the whole gap that it lies in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Open(long t, out long from, out long until)
    {
        var span = FirstEndingAfter(t);
        if (starts[span] <= t)
            t = ends[span++];
        (from, until) = (span > 0 ? ends[span - 1] : -Far, starts[span]);
        return t;
    }

    /// <summary>The last instant at or before t that ends a unit of work, and the start of its gap.</summary>
    public long OpenBefore(long t, out long from)
    {
        var span = FirstEndingAfter(t - 1);
        from = span > 0 ? ends[span - 1] : -Far;
        return Math.Min(t, starts[span]);
    }

    /// <summary>The instant at which some work, begun at t, is done. It knows only the fixed spans.</summary>
    public long Finish(long t, long work)
    {
        var span = FirstEndingAfter(t);
        var goal = workBefore[span] - Math.Max(0, starts[span] - t) + work;
        if (workBefore[span] < goal && workBefore[++span] < goal)
            span = FirstAtLeast(workBefore, span + 1, Spans.Length, goal);
        return starts[span] - (workBefore[span] - goal);
    }

    /// <summary>The last instant from which some work is done by t. It knows only the fixed spans.</summary>
    public long Rewind(long t, long work)
    {
        var span = FirstEndingAfter(t);
        var goal = workBefore[span] - Math.Max(0, starts[span] - t) - work;
        if (span > 0 && workBefore[span - 1] > goal)
            span = span > 1 && workBefore[span - 2] > goal ? FirstAtLeast(workBefore, 0, span - 2, goal + 1) : span - 1;
        return starts[span] - (workBefore[span] - goal);
    }

    private long WorkBefore(long t) => FirstEndingAfter(t) is var span ? workBefore[span] - Math.Max(0, starts[span] - t) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstEndingAfter(long t)
    {
        var bucket = (int)Math.Clamp(t >> shift, 0, index.Length - 2);
        return FirstAtLeast(ends, index[bucket], index[bucket + 1], t + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FirstAtLeast(long[] rising, int low, int high, long value)
    {
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            if (rising[middle] < value)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }

    private static TimeRange[] Merge(TimeRange[] spans)
    {
        Array.Sort(spans, (a, b) => a.Start.CompareTo(b.Start));
        var count = 0;
        foreach (var span in spans)
        {
            if (count > 0 && span.Start <= spans[count - 1].End)
                spans[count - 1] = spans[count - 1] with { End = Math.Max(spans[count - 1].End, span.End) };
            else if (span.End > span.Start)
                spans[count++] = span;
        }

        return spans[..count];
    }
}

/// <summary>A resource's periodic stop. Its interval is a decision, and is kept with the plan.</summary>
internal readonly record struct PeriodicStopOf(int Resource, long Duration);
