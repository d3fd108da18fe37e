namespace Millwright;

/// <summary>A half-open span of time.</summary>
/// <param name="Start">Its first instant.</param>
/// <param name="End">The first instant after it.</param>
public readonly record struct TimeRange(long Start, long End)
{
    /// <summary>In order, without the empty ones, and with those that touch joined.</summary>
    internal static TimeRange[] Merge(IEnumerable<TimeRange> ranges)
    {
        TimeRange[] spans = [.. ranges];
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
