using Millwright.Compiled;

namespace Millwright.Search.Bounds;

/// <summary>What the precedences alone demand of each operation, whatever its mode and however free the resources.</summary>
internal sealed class Reach
{
    public Reach(Shop shop)
    {
        var count = shop.OperationCount;
        (Heads, Ends, Tails, Work) = (new long[count], new long[count], new long[count], new long[count]);
        var frees = new long[count];
        var mayOverlap = new bool[count];
        foreach (var step in shop.Flow)
        {
            ref readonly var spec = ref shop.Steps[step];
            long head = spec.Release, endFrom = 0, end = Calendar.Far, handOver = Calendar.Far, work = Calendar.Far;
            foreach (var predecessor in spec.Predecessors)
                (head, endFrom) = (Math.Max(head, frees[predecessor]), Math.Max(endFrom, Ends[predecessor] + shop.Steps[predecessor].Lag));
            foreach (var way in spec.Ways)
            {
                // Only the machine's fixed downtime counts, and the work may pause: neither can make it end later.
                var calendar = shop.Calendars[shop.Calendars.Of(way.Machine)];
                var setup = way.Anticipatory ? 0 : way.Setup;
                var start = Math.Max(Math.Max(Finish(calendar, head, setup), Finish(calendar, 0, way.Setup)), spec.FixedStart);
                (end, handOver) =
                    (Math.Min(end, Finish(calendar, start, way.Run)), Math.Min(handOver, Finish(calendar, start, way.HandOver)));
                work = Math.Min(work, setup + way.Run);
                mayOverlap[step] |= way.HandOver < way.Run;
            }

            (Heads[step], Ends[step], Work[step]) = (head, Math.Max(end, endFrom), work);
            frees[step] = (mayOverlap[step] ? handOver : Ends[step]) + spec.Lag;
        }

        for (var i = count - 1; i >= 0; i--)
        {
            var step = shop.Flow[i];
            foreach (var successor in shop.Steps[step].Successors)
                Tails[step] = Math.Max(Tails[step], shop.Steps[step].Lag + (mayOverlap[step] ? 0 : Work[successor]) + Tails[successor]);
        }
    }

    /// <summary>The earliest arrival.</summary>
    public long[] Heads { get; }

    public long[] Ends { get; }

    /// <summary>The least time from its end to the makespan.</summary>
    public long[] Tails { get; }

    /// <summary>The least time for which it holds its resources after arriving.</summary>
    public long[] Work { get; }

    private static long Finish(Calendar calendar, long t, long work) => work == 0 ? t : calendar.Finish(t, work);
}
