namespace Millwright.Search;

/// <summary>Chooses what goes into the room that is left in an oven's load, so that as little of its time as possible is wasted.</summary>
internal sealed class LoadFiller
{
    public const int MostCandidates = 60;

    private const int MostSubsetsTried = 400;

    private readonly long[] sizes = new long[MostCandidates];
    private readonly double[] worths = new double[MostCandidates];
    private int count;
    private int tried;
    private (double Worth, ulong Subset) best;

    public void Clear() => count = 0;

    /// <summary>Offers work, with its worth for each unit of size. None may be worth more than the one before.</summary>
    public void Offer(long size, double worth)
    {
        (sizes[count], worths[count]) = (size, worth);
        count++;
    }

    /// <summary>A bit for each candidate that goes in.</summary>
    public ulong Fill(long room)
    {
        (tried, best) = (0, (-1, 0));
        Extend(0, 0, room, 0);
        for (var at = 0; at < count; at++)
            best.Subset |= sizes[at] == 0 ? 1UL << at : 0;
        return best.Subset;
    }

    private void Extend(int from, ulong subset, long room, double worth)
    {
        if (worth > best.Worth)
            best = (worth, subset);
        for (var at = from; at < count && tried < MostSubsetsTried && worth + (room * worths[at]) > best.Worth; at++)
        {
            if (sizes[at] > room || (at > from && sizes[at] == sizes[at - 1]))
                continue;
            tried++;
            Extend(at + 1, subset | (1UL << at), room - sizes[at], worth + (sizes[at] * worths[at]));
        }
    }
}
