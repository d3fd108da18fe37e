using System.Runtime.InteropServices;

namespace Millwright.Search.Starting;

/// <summary>The work that waits for one machine. Only the most pressing is in view, so that a choice costs little in any shop.</summary>
internal sealed class WaitingWork(Urgency urgency, bool[] isEntered, int mostInView)
{
    private readonly List<Item> inView = [];
    private readonly PriorityQueue<Item, double> behind = new();

    public static void DropEntered(List<Item> items, bool[] isEntered)
    {
        var kept = 0;
        foreach (var item in CollectionsMarshal.AsSpan(items))
        {
            if (!isEntered[item.Step])
                CollectionsMarshal.AsSpan(items)[kept++] = item;
        }

        CollectionsMarshal.SetCount(items, kept);
    }

    public void Add(Item item)
    {
        if (inView.Count < mostInView && behind.Count == 0)
            inView.Add(item);
        else
            behind.Enqueue(item, urgency.StandingRank(item.Step));
    }

    /// <summary>Without what has since gone to another machine.</summary>
    public Span<Item> InView()
    {
        DropEntered(inView, isEntered);
        while (behind.TryPeek(out var next, out var rank) && (isEntered[next.Step] || inView.Count < mostInView || MakesWayFor(rank)))
        {
            next = behind.Dequeue();
            if (!isEntered[next.Step])
                inView.Add(next);
        }

        return CollectionsMarshal.AsSpan(inView);
    }

    private bool MakesWayFor(double rank)
    {
        var (last, lastRank) = (-1, rank);
        for (var at = 0; at < inView.Count; at++)
        {
            if (urgency.StandingRank(inView[at].Step) is var own && own > lastRank)
                (last, lastRank) = (at, own);
        }

        if (last < 0)
            return false;
        behind.Enqueue(inView[last], lastRank);
        inView.RemoveAt(last);
        return true;
    }

    /// <summary>An operation, and its way on this machine.</summary>
    public readonly record struct Item(int Step, Compiled.Way Way);
}
