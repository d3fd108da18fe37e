using Millwright.Compiled;
using Millwright.Research.Running;
using Millwright.Search;

namespace Millwright.Research.JobShops;

/// <summary>A planning board: where each operation stands, what each resource does in turn, and what that costs.</summary>
internal abstract class Board : Decoder
{
    protected const int Nobody = -1;

    private readonly CalendarBook calendars;
    private readonly int width;
    private readonly int[] held;
    private readonly int[][] lanes;
    private readonly int[] counts;
    private readonly int[] unmet;
    private readonly PriorityQueue<int, double> schedulable;
    private readonly Shortfall? shortfall;

    protected Board(Trial trial)
        : base(trial)
    {
        (calendars, width, Count) = (new CalendarBook(Shop.Calendars), Shop.Traits.MostHeld, Shop.OperationCount);
        (held, Cards, unmet, schedulable) = (new int[Count * width], new Card[Count], new int[Count], new(Count));
        (lanes, counts) = (Array.ConvertAll(Shop.Stations, station => new int[station.Visitors]), new int[Shop.Stations.Length]);
        shortfall = trial.Settings.Is("goals", Shortfall.Option) ? new Shortfall(Shop.Problem) : null;
    }

    public int Count { get; }

    public Card[] Cards { get; }

    protected Span<int> Held(int step) => held.AsSpan(step * width, width);

    /// <summary>The operations on a resource, by begin.</summary>
    protected ReadOnlySpan<int> Lane(int resource) => lanes[resource].AsSpan(0, counts[resource]);

    protected void Clear()
    {
        Trial.Count();
        Array.Clear(counts);
    }

    /// <summary>Makes the operations without predecessors schedulable.</summary>
    protected void Open(ReadOnlySpan<double> priorities)
    {
        schedulable.Clear();
        for (var step = 0; step < Count; step++)
        {
            if ((unmet[step] = Shop.Steps[step].Predecessors.Length) == 0)
                schedulable.Enqueue(step, priorities[step]);
        }
    }

    /// <summary>The schedulable operation with the smallest key. Its successors may follow it.</summary>
    protected int Next(ReadOnlySpan<double> priorities)
    {
        var step = schedulable.Dequeue();
        foreach (var successor in Shop.Steps[step].Successors)
        {
            if (--unmet[successor] == 0)
                schedulable.Enqueue(successor, priorities[successor]);
        }
        return step;
    }

    /// <summary>When an operation's release and predecessors let it arrive.</summary>
    protected long Ready(int step) => Math.Max(Shop.Steps[step].Release, LastPredecessorEnd(step));

    protected long Setup(int step, Way way, int behind)
    {
        var (machine, setup) = (Shop.Stations[way.Machine], way.Setup);
        var before = behind == Nobody ? machine.Initial : Shop.Steps[behind].Attributes;
        foreach (var table in machine.Changeovers)
        {
            if (Shop.Steps[step].Attributes[table.Attribute] is > 0 and var to)
                setup += table.Time(before[table.Attribute], to);
        }
        return setup;
    }

    /// <summary>The paper's algorithm 1: the work from t on, stretched over the downtime of all that it holds.</summary>
    protected Card Stretch(Way way, ReadOnlySpan<int> resources, long t, long setup)
    {
        var calendar = calendars[calendars.Of(resources)];
        var begin = calendar.Open(t, out _, out var until);
        return begin + setup + way.Run <= until
            ? new Card(way, calendar, setup, begin, begin + setup, begin + setup + way.Run)
            : new Card(way, calendar, setup, begin, calendar.Finish(begin, setup + 1) - 1, calendar.Finish(begin, setup + way.Run));
    }

    /// <summary>
    /// The paper's algorithm 2: from each group of needs, the free resource that lets the work end first. Returns 0 if all
    /// are free throughout, or else the next instant at which they may be.
    /// </summary>
    protected long Equip(Way way, long t, long setup, Span<int> crew, out Card card)
    {
        crew[0] = way.Machine;
        card = way.Needs.Length == 0 ? Stretch(way, crew[..1], t, setup) : default;
        for (var slot = 1; slot <= way.Needs.Length; slot++)
        {
            var (chosen, rank) = (Nobody, (Retry: long.MaxValue, End: 0L));
            foreach (var member in way.Needs[slot - 1])
            {
                if (crew[..slot].Contains(member))
                    continue;
                crew[slot] = member;
                var tried = Stretch(way, crew[..(slot + 1)], t, setup);
                if ((Retry: Clash(member, tried), tried.End) is var mine && mine.CompareTo(rank) < 0)
                    (chosen, rank, card) = (member, mine, tried);
            }
            if (chosen == Nobody)
            {
                // Groups overlap, and the earlier ones took every member of this one.
                way.Held.CopyTo(crew);
                card = Stretch(way, way.Held, t, setup);
                break;
            }
            crew[slot] = chosen;
        }
        long retry = 0;
        foreach (var member in crew[1..way.Held.Length])
            retry = Math.Max(retry, Clash(member, card));
        return retry;
    }

    /// <summary>The end of the last operation on a resource that overlaps the card, or 0.</summary>
    protected long Clash(int resource, in Card card, int except = Nobody)
    {
        var lane = Lane(resource);
        for (var at = lane.Length - 1; at >= 0; at--)
        {
            if (lane[at] != except && Cards[lane[at]].Begin < card.End)
                return Cards[lane[at]].End > card.Begin ? Cards[lane[at]].End : 0;
        }
        return 0;
    }

    /// <summary>Enters an operation in the lanes of the resources that it holds.</summary>
    protected void Pin(int step, in Card card, int lanesUsed)
    {
        Cards[step] = card;
        foreach (var resource in Held(step)[..lanesUsed])
        {
            var (lane, at) = (lanes[resource], counts[resource]++);
            for (; at > 0 && Cards[lane[at - 1]].Begin > card.Begin; at--)
                lane[at] = lane[at - 1];
            lane[at] = step;
        }
    }

    /// <summary>The fitness: the objective, which with targets is a goal programme, or else equation 17.</summary>
    protected double Close(double breach)
    {
        var figures = default(Figures);
        foreach (var order in Shop.Orders)
        {
            long completion = 0;
            foreach (var step in order.Route)
            {
                completion = Math.Max(completion, Cards[step].End);
                if (Shop.Steps[step].Predecessors.Length > 0)
                    figures[(int)Measure.QueueTime] += Math.Max(0, Cards[step].Begin - LastPredecessorEnd(step));
            }
            figures[(int)Measure.Makespan] = Math.Max(figures[(int)Measure.Makespan], completion);
            figures[(int)Measure.Tardiness] += order.Weight * Math.Max(0, completion - order.Due);
            figures[(int)Measure.Earliness] += order.EarlinessWeight * Math.Max(0, order.Due - completion);
        }
        var objective = Shop.Goal.Value(figures);
        var fitness = objective + (shortfall?.Of(figures) ?? 0);
        Judge(new Score(breach, fitness), objective);
        return fitness;
    }

    protected override void Write(Plan plan)
    {
        foreach (var step in Shop.Flow)
        {
            var card = Cards[step];
            Enter(plan, step, card.Way, Held(step)[..card.Way.Held.Length], card.Begin, card.Start, card.End);
        }
    }

    private long LastPredecessorEnd(int step)
    {
        long end = 0;
        foreach (var predecessor in Shop.Steps[step].Predecessors)
            end = Math.Max(end, Cards[predecessor].End);
        return end;
    }
}

/// <summary>An operation's mode, working time and place on the board.</summary>
internal readonly record struct Card(Way Way, Calendar Calendar, long Setup, long Begin, long Start, long End);
