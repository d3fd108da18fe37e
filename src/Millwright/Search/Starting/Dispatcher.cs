using Millwright.Compiled;
using Millwright.Search.Timing;

namespace Millwright.Search.Starting;

/// <summary>
/// Builds a plan in O(n log n). Whenever a machine falls free it picks the work that is most pressing for the time that the machine
/// would lose to it, and that work goes where it ends soonest.
/// </summary>
internal sealed class Dispatcher
{
    // A machine weighs up to so many operations, and a whole plan about so many in all.
    private const int MostInView = 128;
    private const int MostWeighed = 600_000;

    private readonly Shop shop;
    private readonly DispatchRule rule;
    private readonly Floor floor;
    private readonly Urgency urgency;
    private readonly int[] waitsFor;
    private readonly bool[] isEntered;
    private readonly WaitingWork?[] queues;

    // By the first member of each trade that does services.
    private readonly ToolRoom?[] toolRooms;

    // By machine, and then by tool room.
    private readonly long[] calledAt;
    private readonly int mostInView;

    // An event is an operation that arrives; past those, a worn resource that falls free; or the complement of a machine or tool
    // room that is called. At one instant, the calls come last.
    private readonly PriorityQueue<int, long> events = new();

    private Dispatcher(Timetable table, long[] intervals, DispatchRule rule)
    {
        (shop, this.rule) = (table.Shop, rule);
        floor = new Floor(shop, table.Calendars, intervals, rule.EarlyService);
        urgency = new Urgency(shop, rule);
        waitsFor = new int[shop.OperationCount];
        isEntered = new bool[shop.OperationCount];
        queues = new WaitingWork?[shop.Stations.Length];
        toolRooms = new ToolRoom?[shop.Stations.Length];
        calledAt = new long[2 * shop.Stations.Length];
        Array.Fill(calledAt, long.MaxValue);
        mostInView = Math.Clamp(MostWeighed / Math.Max(1, shop.OperationCount), 2, MostInView);
    }

    /// <summary>Fills the plan, whose intervals it keeps, and loads it into the timetable.</summary>
    public static void Fill(Timetable table, Plan plan, DispatchRule rule, CancellationToken cancellationToken)
    {
        var dispatcher = new Dispatcher(table, plan.Intervals, rule);
        dispatcher.Run(cancellationToken);
        dispatcher.floor.Close(plan);
        table.Load(plan);
    }

    private void Run(CancellationToken cancellationToken)
    {
        for (var step = 0; step < shop.OperationCount; step++)
        {
            waitsFor[step] = shop.Steps[step].Predecessors.Length;
            if (waitsFor[step] == 0)
                Announce(step);
        }

        while (events.TryDequeue(out var item, out var stamp))
        {
            cancellationToken.ThrowIfCancellationRequested();
            var now = stamp / 2;
            if (item >= shop.OperationCount)
            {
                CallToolRoom(item - shop.OperationCount, now);
            }
            else if (item >= 0)
            {
                Arrive(item, now);
            }
            else if (calledAt[~item] == now)
            {
                calledAt[~item] = long.MaxValue;
                if (~item < shop.Stations.Length)
                    Serve(~item, now);
                else if (toolRooms[~item - shop.Stations.Length]!.Serve(now) is { } next)
                    Schedule(~item, next);
            }
        }
    }

    private void Announce(int step) => events.Enqueue(step, 2 * floor.Arrival(step));

    private void Arrive(int step, long now)
    {
        var ways = shop.Steps[step].Ways;
        foreach (var way in ways)
        {
            // A last resort is always idle, and would hand all work on in the order of its arrival.
            if (shop.Traits.IsLastResort(way, ways))
                continue;
            (queues[way.Machine] ??= new WaitingWork(urgency, isEntered, mostInView)).Add(new(step, way));
            Call(way.Machine, now);
        }

        foreach (var resource in shop.Traits.HasWear && !shop.ServicesOnlyWhenDue ? ways[0].Held : [])
        {
            if (TradeOf(resource) is not { } trade || !Array.TrueForAll(ways, way => way.MustHold(resource)))
                continue;
            (toolRooms[trade] ??= new ToolRoom(shop, floor, urgency, isEntered)).Add(resource, new(step, ways[0]));
            CallToolRoom(resource, now);
        }
    }

    private int? TradeOf(int resource) => shop.Stations[resource].Wear?.Service.Needs is [[var first, ..], ..] ? first : null;

    private void CallToolRoom(int resource, long time)
    {
        if (TradeOf(resource) is { } trade && toolRooms[trade] is { } room)
            Schedule(shop.Stations.Length + trade, Math.Max(time, room.BusyUntil));
    }

    private void Call(int machine, long time) => Schedule(machine, Math.Max(time, floor.FreeFrom(machine)));

    private void Schedule(int callee, long time)
    {
        if (time >= calledAt[callee])
            return;
        calledAt[callee] = time;
        events.Enqueue(~callee, (2 * time) + 1);
    }

    private void Serve(int machine, long now)
    {
        if (floor.FreeFrom(machine) > now)
        {
            Call(machine, now);
            return;
        }

        var waiting = queues[machine]!.InView();
        if (waiting.IsEmpty)
            return;

        var quote = floor.BestWay(Pick(waiting, now), rule.Thrift);
        if (quote.TaskInTheWay >= 0)
        {
            floor.EnterTask(quote.TaskInTheWay);
        }
        else if (quote.Way.Machine == machine && quote.Slot.Begin > now)
        {
            // It waits for a tool or a shift. By then, something better may have come.
            now = quote.Slot.Begin;
        }
        else
        {
            Enter(quote);
        }

        Call(machine, now);
    }

    private Quote Pick(Span<WaitingWork.Item> waiting, long now)
    {
        // Quoting is dear, and a loss only adds to a rank. So the most pressing goes first, and rules out most of the others.
        Span<double> ranks = stackalloc double[waiting.Length];
        var first = 0;
        for (var at = 0; at < waiting.Length; at++)
        {
            ranks[at] = urgency.Rank(waiting[at].Step, now);
            first = ranks[at] < ranks[first] ? at : first;
        }

        var best = floor.Quote(waiting[first].Step, waiting[first].Way);
        var bestRank = ranks[first] + Loss(best, now);
        for (var at = 0; at < waiting.Length; at++)
        {
            if (at == first || ranks[at] >= bestRank)
                continue;
            var quote = floor.Quote(waiting[at].Step, waiting[at].Way);
            if (ranks[at] + Loss(quote, now) is var rank && rank < bestRank)
                (best, bestRank) = (quote, rank);
        }

        return best;
    }

    private double Loss(in Quote quote, long now)
    {
        var changeover = quote.Setup - quote.Way.Setup;
        var held = floor.WorkBetween(quote.Way.Machine, now, quote.Slot.End);
        var idle = Math.Max(0, held - changeover - urgency.Work(quote.Step));
        var loss = (changeover / rule.SetupScale) + (idle / rule.IdleScale) + (quote.Servicing / rule.ServiceScale);
        return loss / shop.Traits.TypicalRun;
    }

    private void Enter(in Quote quote)
    {
        floor.Enter(quote);
        isEntered[quote.Step] = true;
        foreach (var resource in shop.Traits.HasWear ? quote.Held : [])
        {
            if (TradeOf(resource) is { } trade && toolRooms[trade] is not null)
                events.Enqueue(shop.OperationCount + resource, 2 * floor.FreeFrom(resource));
        }

        foreach (var successor in shop.Steps[quote.Step].Successors)
        {
            if (--waitsFor[successor] == 0)
                Announce(successor);
        }
    }
}
