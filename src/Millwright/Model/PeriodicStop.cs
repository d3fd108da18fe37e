namespace Millwright;

/// <summary>A stop at every multiple of an interval that the solver chooses.</summary>
public sealed record PeriodicStop
{
    /// <summary>The length of each stop.</summary>
    public required long Duration { get; init; }

    /// <summary>The shortest interval; above the duration.</summary>
    public required long MinInterval { get; init; }

    /// <summary>The longest interval.</summary>
    public required long MaxInterval { get; init; }

    /// <summary>
    /// When the last stop ended: 0 or earlier. The next begins one interval after that one began, or at 0 if that is past.
    /// </summary>
    public long? LastEnded { get; init; }

    /// <summary>How long before time 0 the count of the first interval began.</summary>
    internal long Lead => Duration - LastEnded ?? 0;

    internal long FirstStart(long interval) => Math.Max(0, interval - Lead);

    internal long CountBefore(long time, long interval) =>
        time <= FirstStart(interval) ? 0 : ((time - FirstStart(interval) - 1) / interval) + 1;

    internal IEnumerable<TimeRange> StopsBefore(long time, long interval)
    {
        for (var start = FirstStart(interval); start < time; start += interval)
            yield return new TimeRange(start, start + Duration);
    }
}
