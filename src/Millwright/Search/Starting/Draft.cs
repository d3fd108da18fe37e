using Millwright.Compiled;

namespace Millwright.Search.Starting;

/// <summary>A plan that is being laid out from its start: the steps so far, and until when they keep each resource busy.</summary>
internal sealed class Draft(Shop shop, CalendarBook calendars, long[] intervals)
{
    private readonly List<Entry> entries = new(shop.FirstService);

    /// <summary>The end of each resource's last operation or own service. Crews work in gaps, so their time is in the diaries.</summary>
    public long[] FreeFrom { get; } = Array.ConvertAll(shop.Stations, station => station.FreeFrom);

    public Diaries Diaries { get; } = new(shop.Stations.Length);

    public Calendar CalendarOf(int resource) => calendars[calendars.Of(resource)];

    public Hours HoursOf(ReadOnlySpan<int> held) => new(calendars[calendars.Of(held)], intervals);

    public void Add(int step, Way way, int[] held, long start, long notBefore = 0) => entries.Add(new(step, way, held, start, notBefore));

    /// <summary>Lists the steps by their starts. Steps that start together stay as they were added, which keeps the precedences.</summary>
    public void Fill(Plan plan)
    {
        var (starts, turns) = (new long[entries.Count], new int[entries.Count]);
        for (var turn = 0; turn < turns.Length; turn++)
            (starts[turn], turns[turn]) = (entries[turn].Start, turn);
        Array.Sort(starts, turns);
        for (int first = 0, end = 1; first < turns.Length; end++)
        {
            if (end < turns.Length && starts[end] == starts[first])
                continue;
            Array.Sort(turns, first, end - first);
            first = end;
        }

        plan.Clear();
        foreach (var turn in turns)
            plan.Add(entries[turn].Step, entries[turn].Way, entries[turn].Held, entries[turn].NotBefore);
    }

    private readonly record struct Entry(int Step, Way Way, int[] Held, long Start, long NotBefore);
}
