using Millwright.Compiled;

namespace Millwright.Search.Timing;

/// <summary>
/// Keeps the wear rule after every move. Ages follow from the order on a lane alone, so before any timing it adds
/// the services that have become due, drops those that have become pointless, and sets their lengths.
/// </summary>
internal sealed class Services(Timetable table)
{
    // Choosing the cheapest services costs up to the square of a lane's length.
    private const int LongestToReplan = 64;

    private readonly Shop shop = table.Shop;
    private readonly Visit[] visits = new Visit[table.Shop.Traits.HasWear ? table.Shop.OperationCount + 1 : 0];
    private readonly int[] pointless = new int[table.Shop.Steps.Length - table.Shop.FirstService];
    private readonly int[] crew = new int[table.Shop.Traits.MostHeld];
    private readonly StepSet replanned = new(table.Shop.Stations.Length);
    private (int Station, int Step) extra = (-1, -1);
    private int spare = table.Shop.FirstService;

    /// <summary>Has the next mending choose the station's services anew, for the least service time in all.</summary>
    public void Replan(int station)
    {
        if (shop.Stations[station].Wear is null)
            return;
        replanned.Add(station);
        table.Arrangement.Worn.Add(station);
    }

    /// <summary>Has the next mending service the station in front of an operation, due or not.</summary>
    public void Request(int station, int step)
    {
        extra = (station, step);
        table.Arrangement.Worn.Add(station);
    }

    public void Mend()
    {
        var worn = table.Arrangement.Worn;
        if (worn.Count == 0)
            return;
        foreach (var station in worn.Members)
        {
            var wear = shop.Stations[station].Wear!;
            var lane = Survey(station, wear);
            if (lane.Length <= LongestToReplan && replanned.Contains(station))
                ChooseCheapest(wear, lane);
            Apply(wear, lane);
        }

        worn.Clear();
        Forget();
    }

    /// <summary>Drops the requests of a move that was given up.</summary>
    public void Forget()
    {
        replanned.Clear();
        extra = (-1, -1);
    }

    /// <summary>Lists the operations on the lane with the service in front of each, and removes the other services.</summary>
    private Span<Visit> Survey(int station, WearCurve wear)
    {
        int count = 0, dropped = 0, service = -1;
        foreach (var step in table.Lanes[station])
        {
            if (step < shop.OperationCount)
            {
                var wanted = service >= 0 || extra == (station, step);
                visits[count++] =
                    new Visit { Step = step, Usage = wear.Usage(table.Arrangement.Ways[step]), Service = service, Wanted = wanted };
                service = -1;
            }
            else if (step >= shop.FirstService && table.Lanes.Machine(step) == station)
            {
                if (service >= 0)
                    pointless[dropped++] = service;
                service = step;
            }
        }

        if (service >= 0)
            pointless[dropped++] = service;
        foreach (var step in pointless.AsSpan(0, dropped))
            table.Remove(step);
        return visits.AsSpan(0, count);
    }

    // A shortest path, in which a visit's cost is that of all services up to one just in front of it.
    private static void ChooseCheapest(WearCurve wear, Span<Visit> lane)
    {
        foreach (ref var visit in lane)
            (visit.Cost, visit.Wanted) = (Calendar.Far, false);
        var (least, last) = (Calendar.Far, -1);
        for (var from = -1; from < lane.Length; from++)
        {
            var (cost, age) = from < 0 ? (0L, wear.InitialAge) : (lane[from].Cost, 0L);
            for (var to = Math.Max(from, 0); cost < least; to++)
            {
                if (to == lane.Length)
                {
                    (least, last) = (cost, from);
                    break;
                }

                if (age > 0 && cost + wear.ServiceTime(age) is var total && total < lane[to].Cost)
                    (lane[to].Cost, lane[to].From) = (total, from);
                if (wear.IsDue(age, lane[to].Usage))
                    break;
                age += lane[to].Usage;
            }
        }

        for (; last >= 0; last = lane[last].From)
            lane[last].Wanted = true;
    }

    private void Apply(WearCurve wear, Span<Visit> lane)
    {
        var age = wear.InitialAge;
        foreach (ref readonly var visit in lane)
        {
            if (age > 0 && ((visit.Wanted && !shop.ServicesOnlyWhenDue) || wear.IsDue(age, visit.Usage)))
            {
                table.SetServiceTime(visit.Service >= 0 ? visit.Service : Add(wear.Service, visit.Step), wear.ServiceTime(age));
                age = 0;
            }
            else if (visit.Service >= 0)
            {
                table.Remove(visit.Service);
            }

            age += visit.Usage;
        }
    }

    private int Add(Way way, int operation)
    {
        var positions = table.Sequence.Positions;
        while (positions[spare] != Sequence.Absent)
            spare = spare + 1 < shop.Steps.Length ? spare + 1 : shop.FirstService;

        // Its position only matters to a crew, which takes the services in the order of their times.
        var (before, previous) = (positions[operation], table.Lanes.LinkOn(operation, way.Machine).Previous);
        if (way.Needs.Length > 0)
            before = Math.Max(positions[previous] + 1, Math.Min(before, table.Sequence.PositionAt(table.Times[previous].End)));
        table.Place(spare, way, way.HasChoice ? SoonestCrew(way, before) : way.Held, before);
        return spare;
    }

    private ReadOnlySpan<int> SoonestCrew(Way way, int before)
    {
        var held = crew.AsSpan(0, way.Held.Length);
        way.Held.CopyTo(held);
        for (var slot = 1; slot < held.Length; slot++)
        {
            foreach (var member in way.Needs[slot - 1])
            {
                if (!held.Contains(member) && FreeFrom(member, before) < FreeFrom(held[slot], before))
                    held[slot] = member;
            }
        }

        return held;
    }

    private long FreeFrom(int station, int position) =>
        table.Lanes.CountBefore(station, position) is > 0 and var count ? table.Times[table.Lanes[station][count - 1]].End : 0;

    private struct Visit
    {
        public int Step;
        public int Service;
        public long Usage;
        public long Cost;
        public int From;
        public bool Wanted;
    }
}
