using Millwright.Compiled;

namespace Millwright.Research.Lines;

/// <summary>The runs that one machine of a line has taken on, in order of time, between its periodic stops.</summary>
internal sealed class MachineDiary(Station station)
{
    /// <summary>The turn of a run that goes behind all others.</summary>
    public const double LastTurn = double.PositiveInfinity;

    private readonly long stop = station.Periodic?.Duration ?? 0;
    private readonly Run[] runs = new Run[station.Visitors];
    private long interval;
    private int count;

    /// <summary>Empties it, with stops at the given interval.</summary>
    public void Reset(long stopsEvery)
    {
        interval = stopsEvery;
        count = 0;
    }

    /// <summary>
    /// The first start from t on for a run of this length. It may go ahead of the runs whose turn is later than its
    /// own, but only into a gap, since those runs stay where they are.
    /// </summary>
    public long FirstStart(long t, long length, double turn)
    {
        var place = count;
        while (place > 0 && runs[place - 1].Turn > turn && runs[place - 1].Start >= t + length)
            place--;
        for (; ; place++)
        {
            var start = BetweenStops(place == 0 ? t : Math.Max(t, runs[place - 1].End), length);
            if (place == count || start + length <= runs[place].Start)
                return start;
        }
    }

    public void Book(long start, long end, double turn)
    {
        var place = count++;
        for (; place > 0 && runs[place - 1].Start > start; place--)
            runs[place] = runs[place - 1];
        runs[place] = new Run(start, end, turn);
    }

    private long BetweenStops(long t, long length)
    {
        if (stop == 0 || length == 0 || t + length <= interval)
            return t;
        var last = t - (t % interval);
        t = last > 0 ? Math.Max(t, last + stop) : t;
        return t + length <= last + interval ? t : last + interval + stop;
    }

    private readonly record struct Run(long Start, long End, double Turn);
}
