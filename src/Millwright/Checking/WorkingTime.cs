namespace Millwright.Checking;

/// <summary>The instants at which none of some resources is down. It walks from stop to stop: plain before fast.</summary>
internal sealed class WorkingTime
{
    private readonly List<long> starts = [];
    private readonly List<long> ends = [];
    private readonly (long Interval, long Length)[] periods;

    public WorkingTime(IEnumerable<TimeRange> downtime, IEnumerable<(long Interval, long Length)> periodicStops)
    {
        periods = [.. periodicStops.Where(period => period.Length > 0)];
        foreach (var span in downtime.Where(span => span.End > span.Start).OrderBy(span => span.Start))
        {
            if (ends.Count > 0 && span.Start <= ends[^1])
            {
                ends[^1] = Math.Max(ends[^1], span.End);
            }
            else
            {
                starts.Add(span.Start);
                ends.Add(span.End);
            }
        }
    }

    /// <summary>The first working instant at or after <paramref name="t"/>.</summary>
    public long Resume(long t)
    {
        while (true)
        {
            var before = t;
            if (StartedBy(t) is > 0 and var count)
                t = Math.Max(t, ends[count - 1]);
            foreach (var (interval, length) in periods)
            {
                if (t >= interval && t % interval < length)
                    t += length - (t % interval);
            }

            if (t == before)
                return t;
        }
    }

    /// <summary>The instant at which work begun at <paramref name="t"/> is done.</summary>
    public long Finish(long t, long work)
    {
        while (work > 0)
        {
            t = Resume(t);
            var step = Math.Min(work, NextStop(t) - t);
            (t, work) = (t + step, work - step);
        }

        return t;
    }

    /// <summary>The start and end of work whose setup begins at <paramref name="begin"/>, if it pauses where it must.</summary>
    public (long Start, long End) Spread(long begin, long setup, long run)
    {
        var start = Finish(begin, setup);
        if (run > 0)
            start = Resume(start);
        return (start, Finish(start, run));
    }

    /// <summary>The first instant from <paramref name="t"/> on that begins so much unbroken working time, if any does.</summary>
    public long? FirstStretch(long t, long length)
    {
        for (t = Resume(t); NextStop(t) - t < length; t = Resume(NextStop(t)))
        {
            foreach (var period in periods)
            {
                if (t >= period.Interval && length > period.Interval - period.Length)
                    return null;
            }
        }

        return t;
    }

    private long NextStop(long t)
    {
        var next = StartedBy(t);
        var stop = next < starts.Count ? starts[next] : long.MaxValue / 2;
        foreach (var (interval, _) in periods)
            stop = Math.Min(stop, ((Math.Max(t, 0) / interval) + 1) * interval);
        return stop;
    }

    private int StartedBy(long t)
    {
        var at = starts.BinarySearch(t);
        return at >= 0 ? at + 1 : ~at;
    }
}
