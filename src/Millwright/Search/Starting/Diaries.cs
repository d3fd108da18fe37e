namespace Millwright.Search.Starting;

/// <summary>The spans that maintenance and pinned work have taken on each resource, while a plan is laid out.</summary>
internal sealed class Diaries(int resources)
{
    private readonly List<Span>?[] diaries = new List<Span>?[resources];

    /// <summary>Counts the changes, so that a reader knows when what it has worked out is stale.</summary>
    public int Edition { get; private set; } = 1;

    public void Add(ReadOnlySpan<int> held, Span span)
    {
        Edition++;
        foreach (var resource in held)
        {
            var diary = diaries[resource] ??= [];
            diary.Insert(FirstEndingAfter(diary, span.End), span);
        }
    }

    public void Remove(ReadOnlySpan<int> held, Span span)
    {
        Edition++;
        foreach (var resource in held)
            diaries[resource]!.Remove(span);
    }

    /// <summary>A span on one of the resources that overlaps the given time, other than the step's own.</summary>
    public Span? Clash(ReadOnlySpan<int> held, long begin, long end, int step)
    {
        foreach (var resource in held)
        {
            if (diaries[resource] is not { } diary)
                continue;
            var at = FirstEndingAfter(diary, begin);
            if (at < diary.Count && diary[at].Step == step)
                at++;
            if (at < diary.Count && diary[at].Begin < end)
                return diary[at];
        }

        return null;
    }

    private static int FirstEndingAfter(List<Span> diary, long time)
    {
        var (low, high) = (0, diary.Count);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            if (diary[middle].End <= time)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }

    public readonly record struct Span(int Step, long Begin, long End);
}
