using Millwright.Compiled;
using Millwright.Search.Timing;

namespace Millwright.Search.Starting;

/// <summary>
/// Builds a first plan in O(n log n). Whenever a machine falls free it takes the most urgent step that waits for it,
/// and that step goes where it ends soonest. Services are left for the timetable to add.
/// </summary>
internal sealed class Dispatcher
{
    private readonly Shop shop;
    private readonly Plan plan;
    private readonly CalendarBook calendars;
    private readonly long[] free;
    private readonly long[] ages;
    private readonly long[] frees;
    private readonly int[] waiting;
    private readonly long[] urgency;
    private readonly long[] returnsAt;
    private readonly int[] parkedOn;
    private readonly Queue<int>[] fixedOn;
    private readonly int[] crew;
    private readonly int[] bestCrew;
    private readonly PriorityQueue<int, long>[] queues;
    private readonly bool[] isCalled;

    // An event is a step that becomes ready, or the complement of a machine that falls free.
    private readonly PriorityQueue<int, long> events = new();

    private Dispatcher(Shop shop, Plan plan, bool byDueDate)
    {
        (this.shop, this.plan, calendars) = (shop, plan, new CalendarBook(shop.Calendars));
        (free, frees, isCalled) = (new long[shop.Stations.Length], new long[shop.FirstService], new bool[shop.Stations.Length]);
        ages = Array.ConvertAll(shop.Stations, station => station.Wear?.InitialAge ?? 0);
        waiting = Array.ConvertAll(shop.Steps[..shop.FirstService], step => step.Predecessors.Length);
        (crew, bestCrew) = (new int[shop.Traits.MostHeld], new int[shop.Traits.MostHeld]);
        queues = Array.ConvertAll(shop.Stations, _ => new PriorityQueue<int, long>());
        fixedOn = Array.ConvertAll(shop.Stations, _ => new Queue<int>());
        foreach (var step in shop.Flow.Where(step => shop.Steps[step] is { FixedStart: not Step.NotFixed, Ways.Length: 1 })
            .OrderBy(step => shop.Steps[step].FixedStart))
            fixedOn[shop.Steps[step].Ways[0].Machine].Enqueue(step);
        (urgency, returnsAt, parkedOn) = (LatestStarts(shop, byDueDate), new long[shop.FirstService], [.. waiting.Select(_ => -1)]);
    }

    /// <summary>Makes the first plan on a spare timetable, with the longest intervals that keep the availability.</summary>
    public static void Fill(Timetable table, Plan plan, CancellationToken cancellationToken)
    {
        var goal = table.Shop.Goal;
        var byDueDate = goal.Counts(Measure.Tardiness) || goal.Counts(Measure.LateJobs) || goal.Counts(Measure.Earliness);
        Fill(table, plan, byDueDate, cancellationToken);
        if (!byDueDate || !table.Shop.Rules.Has(RuleSet.Deadlines) || plan.Score.IsSound)
            return;

        // Due dates must not crowd out deadlines.
        var other = new Plan(table.Shop);
        Fill(table, other, byDueDate: false, cancellationToken);
        if (other.Score.Beats(plan.Score))
            plan.CopyFrom(other);
    }

    private static void Fill(Timetable table, Plan plan, bool byDueDate, CancellationToken cancellationToken)
    {
        for (var attempt = 0; attempt < 4; attempt++)
        {
            plan.Clear();
            new Dispatcher(table.Shop, plan, byDueDate).Run(cancellationToken);
            table.Load(plan);
            if (table.Ledger.Unavailable == 0 || !Shorten(table.Shop, plan.Intervals, table.Ledger.Makespan * (5 + attempt) / 4))
                break;
        }

        table.Save(plan);
    }

    private static bool Shorten(Shop shop, long[] intervals, long horizon)
    {
        const int Steps = 1024;
        void Set(int share)
        {
            foreach (var r in shop.Periodic)
            {
                var stop = shop.Stations[r].Periodic!;
                intervals[r] = stop.MinInterval + ((stop.MaxInterval - stop.MinInterval) * share / Steps);
            }
        }

        var (sound, broken) = (0, Steps);
        while (broken - sound > 1)
        {
            var middle = (sound + broken) / 2;
            Set(middle);
            (sound, broken) = shop.Availability!.HoldsUntil(intervals, horizon) >= horizon ? (middle, broken) : (sound, middle);
        }

        Set(sound);
        return shop.Periodic.Length > 0;
    }

    // Without due dates, the step with the most work behind it is the most urgent.
    private static long[] LatestStarts(Shop shop, bool byDueDate)
    {
        var latest = new long[shop.FirstService];
        for (var i = shop.FirstService - 1; i >= 0; i--)
        {
            var step = i < shop.OperationCount ? shop.Flow[i] : i;
            ref readonly var spec = ref shop.Steps[step];
            var end = Math.Min(spec.Deadline, byDueDate && spec.IsLast ? shop.Orders[spec.Order].Due : Calendar.Far);
            foreach (var successor in spec.Successors)
                end = Math.Min(end, latest[successor] - spec.Lag);
            var run = Calendar.Far;
            foreach (var way in spec.Ways)
                run = Math.Min(run, way.Run + way.Setup);
            latest[step] = spec.FixedStart != Step.NotFixed ? spec.FixedStart - run : end - run;
        }

        return latest;
    }

    private void Run(CancellationToken cancellationToken)
    {
        for (var step = 0; step < shop.FirstService; step++)
        {
            if (waiting[step] == 0)
                Arrive(step);
        }

        while (events.TryDequeue(out var item, out var stamp))
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (item >= 0)
            {
                Wait(item, stamp / 2);
                continue;
            }

            var machine = ~item;
            isCalled[machine] = false;
            if (free[machine] <= stamp / 2 && queues[machine].TryDequeue(out var step, out _))
                Serve(step, machine, stamp / 2);
            if (queues[machine].Count > 0)
                Call(machine, stamp / 2);
        }
    }

    private long Ready(int step)
    {
        ref readonly var spec = ref shop.Steps[step];
        var ready = Math.Max(spec.Release, spec.FixedStart);
        foreach (var predecessor in spec.Predecessors)
            ready = Math.Max(ready, frees[predecessor]);
        return ready;
    }

    // Arrivals come before calls at the same instant.
    private void Arrive(int step) => events.Enqueue(step, 2 * Ready(step));

    private void Call(int machine, long now)
    {
        if (!isCalled[machine])
            events.Enqueue(~machine, (2 * Math.Max(now, free[machine])) + 1);
        isCalled[machine] = true;
    }

    private void Wait(int step, long now)
    {
        foreach (var way in shop.Steps[step].Ways)
        {
            queues[way.Machine].Enqueue(step, urgency[step]);
            Call(way.Machine, now);
        }
    }

    private void Serve(int step, int caller, long now)
    {
        if (waiting[step] < 0 || returnsAt[step] > now)
            return;
        ref readonly var spec = ref shop.Steps[step];
        var (best, bestWay, ready) = (new Slot { End = long.MaxValue }, spec.Ways[0], Ready(step));
        foreach (var way in spec.Ways)
        {
            var held = Equip(way, ready);
            var slot = Time(step, way, held, ready);
            if (slot.End >= best.End)
                continue;
            (best, bestWay) = (slot, way);
            held.CopyTo(bestCrew);
        }

        // Work that would run into a fixed operation comes back after it.
        if (spec.FixedStart == Step.NotFixed && NextFixed(bestWay.Machine) is { } fixedStart && fixedStart > now
            && best.End > fixedStart && urgency[step] > fixedStart)
        {
            (returnsAt[step], parkedOn[step]) = (fixedStart + 1, -1);
            events.Enqueue(step, 2 * returnsAt[step]);
            return;
        }

        var chosen = bestCrew.AsSpan(0, bestWay.Held.Length);
        if (parkedOn[step] == caller || !Park(step, chosen, now))
            Commit(step, bestWay, chosen, best);
    }

    // Work whose tool is busy would keep its machine waiting, so it queues for the tool, and is not sent back.
    private bool Park(int step, ReadOnlySpan<int> held, long now)
    {
        var last = held[0];
        foreach (var station in held)
            last = free[station] > free[last] ? station : last;
        if (last == held[0] || free[last] <= now)
            return false;
        if (parkedOn[step] < 0)
        {
            queues[parkedOn[step] = last].Enqueue(step, urgency[step]);
            Call(last, now);
        }

        return true;
    }

    private long? NextFixed(int machine)
    {
        while (fixedOn[machine].TryPeek(out var step) && waiting[step] < 0)
            fixedOn[machine].Dequeue();
        return fixedOn[machine].TryPeek(out var next) ? shop.Steps[next].FixedStart : null;
    }

    private Span<int> Equip(Way way, long ready)
    {
        var held = crew.AsSpan(0, way.Held.Length);
        way.Held.CopyTo(held);
        ready = Math.Max(ready, free[way.Machine]);
        for (var slot = 1; slot < held.Length; slot++)
        {
            foreach (var member in way.Needs[slot - 1])
            {
                if (!held.Contains(member) && Available(member, ready) < Available(held[slot], ready))
                    held[slot] = member;
            }
        }

        return held;
    }

    private long Available(int station, long from) =>
        new Hours(calendars[calendars.Of(station)], plan.Intervals).Open(Math.Max(from, free[station]), out _, out _);

    private Slot Time(int step, Way way, ReadOnlySpan<int> held, long ready)
    {
        var (begin, isOperation) = (ready, step < shop.OperationCount);
        foreach (var station in held)
            begin = Math.Max(begin,
                free[station] + (isOperation && IsDue(station, way) ? shop.Stations[station].Wear!.ServiceTime(ages[station]) : 0));
        var hours = new Hours(calendars[calendars.Of(isOperation ? held : held[1..])], plan.Intervals);
        var probe = new Probe(shop.Steps[step].Pauses, way.Anticipatory);
        probe.WaitUntil(begin);
        return probe.Earliest(hours, way.Setup, way.Run);
    }

    private bool IsDue(int station, Way way) => shop.Stations[station].Wear is { } wear && wear.IsDue(ages[station], wear.Usage(way));

    private void Commit(int step, Way way, ReadOnlySpan<int> held, Slot slot)
    {
        plan.Add(step, way, held);
        foreach (var station in held)
        {
            free[station] = slot.End;
            if (step < shop.OperationCount && shop.Stations[station].Wear is { } wear)
            {
                if (IsDue(station, way))
                    ages[station] = 0;
                ages[station] += wear.Usage(way);
            }
        }

        (waiting[step], frees[step]) = (-1, slot.End - (way.Run - way.HandOver) + shop.Steps[step].Lag);
        foreach (var successor in shop.Steps[step].Successors)
        {
            if (--waiting[successor] == 0)
                Arrive(successor);
        }
    }
}
