using System.Runtime.CompilerServices;
using Millwright.Compiled;

namespace Millwright.Search.Timing;

/// <summary>
/// One thread's plan under search. A move edits it, <see cref="Retime"/> carries the edits as far as times change,
/// and then the move is committed or undone. Every step begins as early as the rules and its own idle time allow.
/// </summary>
internal sealed class Timetable
{
    // Under plant rules a delay can free a claim that lets later work gain. A move is given up once it has lost so many typical runs.
    private const double RunsOfHope = 5;

    public const RuleSet Takes = RuleSet.FirstModel | RuleSet.PlantRules | RuleSet.CostRules;

    private readonly Step[] steps;
    private readonly Journal<Times> journal;
    private readonly Replays? replays;
    private readonly Anchors? anchors;
    private readonly long smallestBreach;
    private Frontier frontier;

    public Timetable(Shop shop)
    {
        (Shop, steps, anchors) = (shop, shop.Steps, shop.Anchors);
        Arrangement = new Arrangement(shop);
        (Sequence, Lanes) = (Arrangement.Sequence, Arrangement.Lanes);
        journal = new Journal<Times>(steps.Length + 1);
        Times = journal.Values;
        Ledger = new Ledger(shop);
        Calendars = new CalendarBook(shop.Calendars);
        Changeovers = new Changeovers(this);
        Services = new Services(this);
        frontier = new Frontier(steps.Length);
        Plant = shop.Traits.HasPlantRules ? new PlantTimer(this) : null;
        Bills = Bills.AreKeptIn(shop) ? new Bills(this) : null;
        replays = shop.Traits.NeedsReplays ? new Replays(this) : null;
        smallestBreach = (long)(shop.Traits.TypicalRun / 8);
    }

    public Shop Shop { get; }

    public Arrangement Arrangement { get; }

    public Sequence Sequence { get; }

    public Lanes Lanes { get; }

    /// <summary>For reading; <see cref="Lanes.None"/> has all its times at 0.</summary>
    public Times[] Times { get; }

    public Ledger Ledger { get; }

    public CalendarBook Calendars { get; }

    public Changeovers Changeovers { get; }

    public Services Services { get; }

    /// <summary>Null in a shop without plant rules.</summary>
    public PlantTimer? Plant { get; }

    /// <summary>Null unless the objective counts money, failures or maintenance delay.</summary>
    public Bills? Bills { get; }

    /// <summary>The steps that the move has changed so far.</summary>
    public ReadOnlySpan<int> Changed => journal.Changed;

    /// <summary>How many steps have been timed: a measure of effort that does not depend on the clock.</summary>
    public long Effort { get; set; }

    public Hours Hours(int calendar) => new(Calendars[calendar], Ledger.Intervals);

    /// <summary>Maintenance works through the downtime of the resource that it maintains.</summary>
    public int CalendarOf(int step, Way way, ReadOnlySpan<int> held) =>
        step >= Shop.OperationCount ? Calendars.Of(held[1..]) : way.HasPlantRules ? CalendarOf(way, held, Phase.Run) : Calendars.Of(held);

    /// <summary>Of one phase of an operation with plant rules.</summary>
    public int CalendarOf(Way way, ReadOnlySpan<int> held, Phase phase)
    {
        var calendar = 0;
        for (var slot = 0; slot < held.Length; slot++)
        {
            if (way.Phases[slot] == Phase.All || way.Phases[slot] == phase)
                calendar = Calendars.Join(calendar, Calendars.Of(held[slot]));
        }

        return calendar;
    }

    /// <summary>Leaves a plan without steps, to which a layout can add them one by one.</summary>
    public void Clear(long[] intervals)
    {
        Arrangement.Clear();
        journal.Clear();
        Ledger.Clear();
        replays?.Clear();
        Plant?.Clear();
        Bills?.Clear();
        foreach (var station in Shop.Periodic)
            Ledger.SetInterval(station, intervals[station]);
        Ledger.Commit();
    }

    /// <summary>Takes a plan over. One that is not whole lacks the ends of some routes, which are yet to be added.</summary>
    public void Load(Plan plan, bool isWhole = true)
    {
        Clear(plan.Intervals);
        var loader = Plant is null ? null : new PlantLoader(this, plan);
        var service = Shop.FirstService;
        for (var i = 0; i < plan.Entries.Length; i++)
        {
            ref var entry = ref plan.Entries[i];
            if (loader?.TakesOver(entry, plan.Held(i)) == true)
                continue;
            var step = entry.Step < Shop.FirstService ? entry.Step : service++;
            Arrangement.Append(step, entry.Way, plan.Held(i));
            Equip(step, entry.Way, plan.Held(i));
            Times[step].NotBefore = entry.NotBefore;
            loader?.Add(step, entry);
        }

        Retime();
        Plant?.IsAdopting = false;
        if (isWhole)
            Replay();
        Commit();
    }

    public void Save(Plan plan)
    {
        plan.Clear();
        foreach (var step in Sequence.Steps.AsSpan(0, Sequence.Count))
        {
            ref readonly var times = ref Times[step];
            var stay = Plant?.StayOf(step);
            ref var entry = ref plan.Add(step, Arrangement.Ways[step], stay is null ? Lanes.Held(step) : stay.Held, times.NotBefore);
            (entry.Begin, entry.Start, entry.End) = (times.Begin, times.Start, times.End);
            if (stay is not null)
                (entry.Stay, entry.Load, entry.Habits) = (stay, Plant!.LoadOf(step), Plant.HabitsOf(step));
        }

        foreach (var station in Shop.Periodic)
            plan.Intervals[station] = Ledger.Intervals[station];
        plan.Score = Ledger.Score;
    }

    /// <summary>Puts a step in front of what is now at a position. The caller sees to the precedences.</summary>
    public void Place(int step, Way way, ReadOnlySpan<int> held, int before)
    {
        Equip(step, way, held);
        Arrangement.Place(step, way, held, before, Sequence.KeyAt(Math.Max(0, Math.Min(before, Sequence.Count - 1))));
    }

    /// <summary>Pencils in the times of a step just placed, for the rest of the move to plan around.</summary>
    public void Pencil(int step, long begin, long start, long end)
    {
        ref var times = ref journal.Change(step);
        (times.Begin, times.Start, times.End, times.Frees) = (begin, start, end, end - times.Overlap + steps[step].Lag);
        Sequence.SetKey(Sequence.Positions[step], start);
    }

    /// <summary>The same from a stay, for the rest of its gang.</summary>
    public void Pencil(int step, Stay stay)
    {
        ref var times = ref journal.Change(step);
        (times.Begin, times.Start, times.End) = (stay.Begin, stay.Start, stay.End);
        times.Frees = stay.HandOver + (stay.Way.IsEmpty ? 0 : steps[step].Lag);
    }

    /// <summary>Enters in the ledger what follows from a stay that has been pencilled in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Record(int step, Stay stay)
    {
        ref readonly var spec = ref steps[step];
        ref var times = ref journal.Change(step);
        var arrival = times.Anticipatory ? stay.Start : stay.Begin;
        long fed = spec.FedAt, overdue = Math.Max(0, arrival - spec.ArrivesBy);
        foreach (var predecessor in spec.Predecessors)
        {
            fed = Math.Max(fed, Times[predecessor].End + steps[predecessor].Lag);
            overdue += Arrangement.Ways[predecessor].IsEmpty
                ? 0
                : Math.Max(0, arrival - Times[predecessor].End - steps[predecessor].MaxLag);
        }

        var wait = spec.Waits && !stay.Way.IsEmpty ? Math.Max(0, arrival - fed) : 0;
        var breach = stay.Way.IsEmpty ? 0 : Breach(spec, times, stay.Start, stay.End, noRoom: false, stay.Breach + overdue);
        Ledger.Add(Measure.QueueTime, wait - times.Wait);
        Ledger.Add(Measure.HoldingCost, (wait - times.Wait) * spec.HoldingCost);
        Ledger.Add(Measure.SetupTime, stay.Setup - times.Setup);
        Ledger.AddWork(stay.Setup - times.Setup);
        Ledger.AddBreach(breach - times.Breach);
        (times.Wait, times.Breach, times.Setup, times.OpenUntil) = (wait, breach, stay.Setup, long.MinValue);
        if (anchors is not null)
            Anchor(step, stay.Start);
        if (spec.Order < 0)
            Bills?.NoteEnd(step, stay.End);
        if (spec.IsLast)
            Complete(spec.Order);
    }

    /// <summary>While timing: has a step timed, even one that has been passed.</summary>
    public void Wake(int step)
    {
        if (Sequence.Positions[step] != Sequence.Absent)
            frontier.Seed(Sequence.Positions[step]);
    }

    /// <summary>While timing: a step has been timed with its gang, and need not be again.</summary>
    public void Rest(int step) => frontier.Remove(Sequence.Positions[step]);

    public void Remove(int service)
    {
        SetServiceTime(service, 0);
        Ledger.AddBreach(-Times[service].Breach);
        Bills?.Drop(service);
        journal.Change(service) = default;
        Arrangement.Remove(service);
    }

    public void SetServiceTime(int service, long time)
    {
        if (Times[service].Run != time)
            SetRun(service, ref Touch(service), time);
    }

    public void SetNotBefore(int step, long time)
    {
        if (Times[step].NotBefore != time)
            Touch(step).NotBefore = time;
    }

    public void SetInterval(int station, long interval)
    {
        Ledger.SetInterval(station, interval);
        foreach (var step in Lanes[station])
            Touch(step).OpenUntil = long.MinValue;
    }

    /// <summary>
    /// Times what the edits reach. It gives up, leaving the move to be undone, once only delays are left to
    /// spread and the cost is above the threshold, or some step ends more than the allowance after its latest end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Retime(double threshold = double.PositiveInfinity, long[]? latestEnds = null, long allowance = 0)
    {
        Services.Mend();
        var (edited, hope) = Plant is null ? (0, 0) : (LastOfEditedOrders(), RunsOfHope * Shop.Traits.TypicalRun * Shop.Traits.Slope);
        Seed();
        var (sequence, positions, none) = (Sequence.Steps, Sequence.Positions, Lanes.None);
        var lastEdit = frontier.Last;
        var lastGain = lastEdit;
        var timed = 0;
        while (frontier.Take(out var position))
        {
            var step = sequence[position];
            if (Plant is not null && Arrangement.Ways[step].HasPlantRules)
            {
                timed += 2;
                if (!Plant.Time(step, mayFail: threshold < double.PositiveInfinity))
                    return GiveUp(timed);
                lastGain = Plant.HasGained ? frontier.Last : lastGain;
                if (position >= lastGain && position < frontier.Last && steps[step].IsLast && Ledger.HopefulCost > threshold)
                    return GiveUp(timed);
                if (position > edited && Ledger.HopefulCost > threshold + hope)
                    return GiveUp(timed);
                continue;
            }

            ref readonly var spec = ref steps[step];
            var links = Lanes.Links(step);
            var wasEnd = Times[step].End;
            timed++;
            if (Time(step, spec, links))
            {
                foreach (var link in links)
                {
                    if (link.Next != none)
                        frontier.Add(positions[link.Next]);
                }

                foreach (var successor in spec.Successors)
                {
                    if (positions[successor] != Sequence.Absent)
                        frontier.Add(positions[successor]);
                }

                if (Times[step].End < wasEnd)
                    lastGain = frontier.Last;
                else if (position >= lastEdit && latestEnds is not null && Times[step].End - allowance > latestEnds[step])
                    return GiveUp(timed);
            }

            if (spec.IsLast && Complete(spec.Order) && position >= lastGain && position < frontier.Last && Ledger.HopefulCost > threshold)
                return GiveUp(timed);
        }

        Bills?.Settle();
        Effort += timed;
        return true;
    }

    /// <summary>Brings the scenarios up to date with a move that has been timed.</summary>
    public void Replay() => replays?.Update();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Commit()
    {
        int first = int.MaxValue, last = -1;
        foreach (var step in journal.Changed)
        {
            var position = Sequence.Positions[step];
            if (position == Sequence.Absent)
                continue;
            Sequence.SetKey(position, Times[step].Start);
            (first, last) = (Math.Min(first, position), Math.Max(last, position));
        }

        Sequence.Sort(first, last);
        Arrangement.Commit();
        journal.Commit();
        Ledger.Commit();
        replays?.Commit();
        Plant?.Commit();
        Bills?.Commit();
    }

    public void Undo()
    {
        frontier.Clear();
        Services.Forget();
        Arrangement.Undo();
        journal.Undo();
        Ledger.Undo();
        replays?.Undo();
        Plant?.Undo();
        Bills?.Undo();
    }

    /// <summary>The position behind which no order that the move has edited can still gain.</summary>
    private int LastOfEditedOrders()
    {
        var position = 0;
        foreach (var step in journal.Changed)
        {
            foreach (var last in step < Shop.OperationCount ? Shop.Orders[steps[step].Order].Last : [])
                position = Math.Max(position, Sequence.Positions[last]);
        }

        return position;
    }

    private bool GiveUp(int timed)
    {
        Effort += timed;
        return false;
    }

    private ref Times Touch(int step)
    {
        Arrangement.Touched.Add(step);
        return ref journal.Change(step);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Equip(int step, Way way, ReadOnlySpan<int> held)
    {
        ref var times = ref journal.Change(step);
        if (step < Shop.FirstService)
            SetRun(step, ref times, way.Run);
        (times.Overlap, times.Anticipatory, times.Overuses) = (way.Run - way.HandOver, way.Anticipatory, false);
        var calendar = Calendars.AllOpen ? 0 : CalendarOf(step, way, held);
        if (calendar != times.Calendar)
            (times.Calendar, times.OpenUntil) = (calendar, long.MinValue);
        if (!Shop.Traits.HasWear || step >= Shop.OperationCount)
            return;
        foreach (var resource in held)
            times.Overuses |= Shop.Stations[resource].Wear is { Strict: true } wear && wear.Usage(way) > wear.Limit;
    }

    private void SetRun(int step, ref Times times, long run)
    {
        Ledger.AddWork(run - times.Run);
        if (step >= Shop.OperationCount)
            Ledger.Add(Measure.MaintenanceTime, run - times.Run);
        times.Run = run;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Seed()
    {
        foreach (var step in Arrangement.Touched.Members)
        {
            if (Sequence.Positions[step] == Sequence.Absent)
                continue;
            frontier.Seed(Sequence.Positions[step]);
            replays?.Touch(step);
            if (!Shop.Traits.HasSetups || step >= Shop.OperationCount || Arrangement.Ways[step].HasPlantRules)
                continue;
            var change = Changeovers.Setup(step, Arrangement.Ways[step]) - Times[step].Setup;
            if (change == 0)
                continue;
            journal.Change(step).Setup += change;
            Ledger.Add(Measure.SetupTime, change);
            Ledger.AddWork(change);
        }

        Plant?.Begin(Arrangement.Touched.Members);
        Bills?.Price(Arrangement.Touched.Members);
        Arrangement.Touched.Clear();
    }

    /// <summary>Times one step from its neighbours, and says whether those behind it can notice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Time(int step, in Step spec, ReadOnlySpan<Link> links)
    {
        var all = Times;
        ref readonly var times = ref all[step];
        var probe = new Probe(spec, times.Anticipatory);
        probe.WaitUntil(times.NotBefore);
        foreach (var link in links)
            probe.WaitUntil(all[link.Previous].End);
        foreach (var predecessor in spec.Predecessors)
            probe.Follow(all[predecessor].Frees, all[predecessor].End + steps[predecessor].Lag);
        if (spec.Order < 0)
            probe.WaitUntil(MaintenanceBegin(step, probe.BeginFrom, links));

        var start = probe.StartIfOpen(times.Setup, times.Run);
        var (begin, end) = (start - times.Setup, start + times.Run);
        var (frees, noRoom) = (end - times.Overlap, false);
        if (begin < times.OpenFrom || end > times.OpenUntil)
            (begin, start, end, frees, noRoom) = TimeOverDowntime(step, probe);
        frees += spec.Lag;

        if (anchors is not null)
            Anchor(step, start);
        if (spec.Order < 0)
            Bills?.NoteEnd(step, end);
        var wait = !spec.Waits ? 0 : Branchless.Max(0, (times.Anticipatory ? start : begin) - probe.EndFrom);
        var breach = end > spec.Deadline || spec.FixedStart != Step.NotFixed || noRoom || times.Overuses
            ? Breach(spec, times, start, end, noRoom)
            : 0;
        var moved = ((begin ^ times.Begin) | (end ^ times.End) | (frees ^ times.Frees)) != 0;
        if (!moved && ((start ^ times.Start) | (wait ^ times.Wait) | (breach ^ times.Breach)) == 0)
            return false;
        Ledger.Add(Measure.QueueTime, wait - times.Wait);
        Ledger.Add(Measure.HoldingCost, (wait - times.Wait) * spec.HoldingCost);
        if (breach != times.Breach)
            Ledger.AddBreach(breach - times.Breach);
        ref var changed = ref journal.Change(step);
        (changed.Begin, changed.Start, changed.End, changed.Frees, changed.Wait, changed.Breach) = (begin, start, end, frees, wait, breach);
        return moved;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private (long Begin, long Start, long End, long Frees, bool NoRoom) TimeOverDowntime(int step, Probe probe)
    {
        ref var times = ref journal.Change(step);
        var hours = Hours(times.Calendar);
        var slot = probe.Earliest(hours, times.Setup, times.Run);
        // Work of length zero lands anywhere, so its stretch says nothing about the calendar.
        if (times.Setup + times.Run > 0 || times.Calendar == 0)
            (times.OpenFrom, times.OpenUntil) = (slot.OpenFrom, slot.OpenUntil);
        return (slot.Begin, slot.Start, slot.End, times.Overlap == 0 ? slot.End : hours.Finish(slot.Start, times.Run - times.Overlap),
            slot.NoRoom);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Anchor(int step, long start)
    {
        if (anchors!.Shift(step, start, Arrangement.Ways[step]) - Times[step].Shift is not 0 and var change)
        {
            journal.Change(step).Shift += change;
            Ledger.AddShift(change);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public long MaintenanceBegin(int step, long begin, ReadOnlySpan<Link> links)
    {
        foreach (var station in Shop.Remainder is null ? [] : Lanes.Held(step))
            begin = Math.Max(begin, Shop.Stations[station].FreeFrom);

        // The model lists maintenance first where steps of length zero tie, so it must not tie with an operation before it.
        foreach (var link in Times[step].Run == 0 ? links : [])
        {
            if (link.Previous < Shop.OperationCount && Times[link.Previous].Begin == begin)
                return begin + 1;
        }

        return begin;
    }

    // Any breach has a least size, so that the search prefers one broken limit to many that are nearly kept.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private long Breach(in Step spec, in Times times, long start, long end, bool noRoom, long other = 0)
    {
        var breach = other + Math.Max(0, end - spec.Deadline) + (spec.FixedStart == Step.NotFixed ? 0 : start - spec.FixedStart)
            + (noRoom || times.Overuses ? times.Setup + times.Run + 1 : 0);
        return breach > 0 ? breach + smallestBreach : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Complete(int order)
    {
        long completion = 0;
        foreach (var step in Shop.Orders[order].Last)
            completion = Math.Max(completion, Times[step].End);
        if (Shop.Orders[order].Finishing is { } finishing)
            completion = finishing.CompletionAfter(completion);
        if (completion == Ledger.Completions[order])
            return false;
        Ledger.Complete(order, completion);
        return true;
    }
}
