using Millwright.Compiled;
using Millwright.Search.Timing;

namespace Millwright.Search.Moves;

/// <summary>
/// Finds gaps for a whole order that keep its longest waits. Where a step's gap comes too late, its predecessor looks for a later
/// one. Without this the timing would hold the predecessor back where it stands, and push all the work behind it.
/// </summary>
internal sealed class WaitScout(Timetable table, GapFinder finder)
{
    private const int MostLooksPerStep = 8;

    private readonly Shop shop = table.Shop;
    private readonly Gap[] gaps = new Gap[table.Shop.OperationCount];
    private readonly long[] endsFrom = new long[table.Shop.OperationCount];

    /// <summary>For a step of the order last planned.</summary>
    public ref readonly Gap this[int step] => ref gaps[step];

    /// <summary>For an order that is out of the plan. False if it has no longest wait, or no such gaps are soon found.</summary>
    public bool Plan(int order, long entry)
    {
        var (route, isTied) = (shop.Orders[order].Route, false);
        foreach (var step in route)
        {
            endsFrom[step] = 0;
            isTied |= shop.Steps[step].MaxLag != Calendar.Far;
        }

        var place = 0;
        for (var looks = isTied ? MostLooksPerStep * route.Length : 0; looks > 0 && place < route.Length; looks--)
        {
            var step = route[place];
            gaps[step] = IsEmpty(step) ? default : finder.Best(step, Math.Max(entry, Ready(step)), endsFrom[step]);
            place = KeptWaiting(step) is { } predecessor ? Array.IndexOf(route, predecessor) : place + 1;
        }

        return isTied && place == route.Length;
    }

    private bool IsEmpty(int step) => table.Arrangement.Ways[step].IsEmpty;

    private bool IsOwn(int predecessor, int step) => shop.Steps[predecessor].Order == shop.Steps[step].Order && !IsEmpty(predecessor);

    private long Ready(int step)
    {
        var ready = shop.Steps[step].Release;
        foreach (var before in shop.Steps[step].Predecessors)
        {
            ref readonly var gap = ref gaps[before];
            var frees = IsOwn(before, step) ? gap.Slot.End - (gap.Way.Run - gap.Way.HandOver) + shop.Steps[before].Lag
                : IsEmpty(before) ? 0 : table.Times[before].Frees;
            ready = Math.Max(ready, frees);
        }

        return ready;
    }

    /// <summary>A predecessor that would wait too long for the step. It is told when it may end.</summary>
    private int? KeptWaiting(int step)
    {
        foreach (var before in IsEmpty(step) ? [] : shop.Steps[step].Predecessors)
        {
            var end = gaps[step].Arrival - shop.Steps[before].MaxLag;
            if (!IsOwn(before, step) || end <= gaps[before].Slot.End)
                continue;
            endsFrom[before] = end;
            return before;
        }

        return null;
    }
}
