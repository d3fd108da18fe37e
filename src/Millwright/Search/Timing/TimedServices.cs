using Millwright.Compiled;

namespace Millwright.Search.Timing;

/// <summary>
/// The services that arise while one operation, or one load, is timed: those that its resources need before it begins. Those inside
/// its run are found by <see cref="RunStops"/>, which works on the same rules.
/// </summary>
internal sealed class TimedServices(Timetable table, CrewFinder crews)
{
    // A service that costs no time in a gap is taken there, to save a stop, once the rule has used this share of its life.
    private const double LeastLifeUsed = 0.3;

    private readonly Shop shop = table.Shop;
    private readonly List<Reset> resets = [];
    private RuleState[] rules = new RuleState[8];
    private int count;
    private TimedService[] before = [];
    private IReadOnlyList<TimedService>? appointments;
    private long wholeRun;
    private int resetsTaken;
    private WearBill worn;

    public Span<RuleState> Rules => rules.AsSpan(0, count);

    /// <summary>Those of the present try.</summary>
    public List<TimedService> Planned { get; } = [];

    /// <summary>A bit for each held resource that a service takes off the machine.</summary>
    public ulong Dismounted { get; private set; }

    /// <summary>Whether some service has found no crew.</summary>
    public bool HasFailed { get; set; }

    public Foresight Foresight { get; private set; }

    /// <summary>The next task in place that resets some of the rules, and has not been taken into account.</summary>
    public Stay? NextReset => resetsTaken < resets.Count ? resets[resetsTaken].Stay : null;

    /// <summary>Reads the state in which the step finds its resources.</summary>
    public void Prepare(int step, Way way, long run, Habits habits)
    {
        (count, wholeRun) = (0, run);
        resets.Clear();
        before = table.Plant!.StayOf(step)?.Services ?? [];
        appointments = table.Plant.Appointments?.Of(step);
        Foresight = shop.ServicesOnlyWhenDue ? Foresight.None : habits.Foresight;
        var held = table.Lanes.Held(step);
        var cycles = shop.Stations[way.Machine].OvenRoom is null ? way.Cycles : 1;
        for (var slot = 0; slot < held.Length; slot++)
        {
            var timed = shop.Stations[held[slot]].TimedRules;
            if (timed.Length == 0)
                continue;
            if (count + timed.Length > rules.Length)
                Array.Resize(ref rules, 2 * (count + timed.Length));
            var history = new RuleHistory(table, held[slot], table.Lanes.Links(step)[slot].Previous);
            foreach (var task in shop.Stations[held[slot]].InterruptingTasks)
            {
                if (history.ResetAhead(task) is { } stay)
                    resets.Add(new Reset(stay, shop.Steps[task].Resets, count));
            }

            for (var (first, number) = (count, 0); number < timed.Length; number++, count++)
            {
                var curve = timed[number];
                rules[count] = new RuleState
                {
                    Curve = curve,
                    Slot = slot,
                    First = first,
                    Previous = table.Lanes.Links(step)[slot].Previous,
                    Usage = curve.PerCycle ? cycles : run,
                    Before = history.AgeOf(number),
                    IsWanted = habits.IsEarly(count) && !shop.ServicesOnlyWhenDue,
                };
            }
        }

        resets.Sort(static (one, other) => one.Stay.Begin.CompareTo(other.Stay.Begin));
    }

    /// <summary>Plans the services in front of work that could take the given slot, and returns when they are over.</summary>
    public long PlanBefore(in Slot slot, bool mayPause)
    {
        Planned.Clear();
        (Dismounted, HasFailed) = (0, false);
        foreach (ref var rule in Rules)
        {
            (rule.Age, rule.Mark, rule.IsServiced) = (rule.Before, 0, false);
            rule.FreeFrom = FreeAfter(rule.Previous);
        }

        (resetsTaken, worn) = (0, default);
        while (NextReset?.End <= slot.Begin)
            TakeReset(workDone: 0);

        // A service that includes others goes first, since it may do for them.
        long ready = 0, crewFree = 0;
        for (var isLarge = true; ; isLarge = false)
        {
            foreach (ref var rule in Rules)
            {
                if (rule.Curve.Resets.Length > 1 == isLarge && !(rule.IsServiced && Lasts(rule, rule.Age.Due, slot, mayPause))
                    && Plan(ref rule, slot, mayPause, crewFree) is { } service)
                {
                    ready = Math.Max(ready, service.End);
                    crewFree = IsShared(service.Way) ? Math.Max(crewFree, service.End) : crewFree;
                }
            }

            if (!isLarge)
                return ready;
        }
    }

    /// <summary>Whether some rule still bars the slot. If so, it will be serviced in the next try.</summary>
    public bool Bars(in Slot slot, bool mayPause)
    {
        var bars = false;
        foreach (ref var rule in Rules)
        {
            if (rule.Bars(slot, mayPause) && !rule.IsHopeless(mayPause))
                bars = rule.IsWanted = true;
        }

        return bars;
    }

    /// <summary>The rule's first appointment from some time on, in front of the run or inside it.</summary>
    public TimedService? NextAppointment(in RuleState rule, long from, bool isInRun)
    {
        for (var at = 0; at < appointments?.Count; at++)
        {
            if (appointments[at] is var service && service.Way == rule.Curve.Service && service.IsInRun == isInRun && service.Start >= from)
                return service;
        }

        return null;
    }

    /// <summary>Notes a service, and resets the rules that it covers at the given point of the run.</summary>
    public void Enter(in RuleState rule, in TimedService service, long workDone)
    {
        Planned.Add(service);
        Renew(rule.First, rule.Curve.Resets, service.End, workDone);
    }

    /// <summary>Resets the rules that <see cref="NextReset"/> covers, at the given point of the run.</summary>
    public void TakeReset(long workDone)
    {
        var (stay, places, first) = resets[resetsTaken++];
        Renew(first, places, stay.End, workDone);
    }

    /// <summary>Whether a task in place, which is yet to be taken into account, resets the rule before some time.</summary>
    public bool IsResetBefore(in RuleState rule, long time)
    {
        for (var at = resetsTaken; at < resets.Count && resets[at].Stay.Begin < time; at++)
        {
            if (resets[at].First == rule.First && resets[at].Places.Contains(rule.Curve.Service.Rule))
                return true;
        }

        return false;
    }

    /// <summary>The failures of the whole run, once its stops are planned.</summary>
    public WearBill Wear()
    {
        var wear = worn;
        foreach (ref readonly var rule in shop.Tariff is null ? [] : Rules)
            wear += rule.WearUntil(wholeRun, wholeRun);
        return wear;
    }

    private void Renew(int first, int[] places, long end, long workDone)
    {
        foreach (var place in places)
        {
            ref var rule = ref rules[first + place];
            worn += workDone > rule.Mark ? rule.WearUntil(workDone, wholeRun) : default;
            (rule.Age, rule.Mark, rule.IsServiced) = (Age.Fresh(rule.Curve.DueAfter(end)), workDone, true);
        }

        for (var at = first; at < count && rules[at].First == first; at++)
            rules[at].FreeFrom = Math.Max(rules[at].FreeFrom, end);
    }

    // Such services could want the same person, and have no claims yet to keep them apart.
    private bool IsShared(Way service) => service.Held.Length > 1 || shop.Stations[service.Machine].Capacity is not null;

    private TimedService? Plan(ref RuleState rule, in Slot slot, bool mayPause, long crewFree)
    {
        var isNeeded = rule.Bars(slot, mayPause) || rule.IsWanted || (Foresight != Foresight.None && rule.PaysBefore(mayPause));
        if ((rule.Age.RoundedUp == 0 && !rule.Curve.GoesByCalendar) || (!isNeeded && (appointments is not null || !SavesStop(rule, slot))))
            return null;
        var (way, work) = (rule.Curve.Service, rule.ServiceTime(0, 1));
        var from = Math.Max(rule.FreeFrom, IsShared(way) ? crewFree : 0);

        // A rule that goes by the calendar lasts longest if its service comes last thing.
        var service = AsAppointed(rule, work);
        if (service.Held is null && rule.Curve.GoesByCalendar)
            service = crews.Latest(way, work, from, slot.Begin);
        if (service.Held is not null && !Lasts(rule, rule.Curve.DueAfter(service.End), slot, mayPause))
            (service, from) = (default, Math.Max(from, slot.Begin - work));
        if (service.Held is null && isNeeded)
            service = Soonest(ref rule, work, from, slot.Begin);
        else if (service.Held is null && !rule.Curve.GoesByCalendar)
            service = crews.Latest(way, work, from, slot.Begin);
        HasFailed |= service.Held is null && isNeeded;
        if (service.Held is null || (!isNeeded && service.End > slot.Begin))
            return null;
        Enter(rule, service, workDone: 0);
        Dismounted |= way.Interrupts ? 0 : 1UL << rule.Slot;
        return service;
    }

    // The services that this try has planned have no claims yet.
    private TimedService AsAppointed(in RuleState rule, long work)
    {
        if (NextAppointment(rule, rule.FreeFrom, isInRun: false) is not { } appointed
            || crews.At(appointed, work) is not { Held: not null } kept)
            return default;
        foreach (var other in Planned)
        {
            if (other.Start < kept.End && kept.Start < other.End && other.Held.AsSpan().ContainsAny(kept.Held))
                return default;
        }

        return kept;
    }

    private static bool Lasts(in RuleState rule, long due, in Slot slot, bool mayPause) =>
        rule.Curve.Strict && !rule.MayStop(mayPause) ? due >= slot.End : due > slot.Start;

    // A service that is in time where it was stays there, since looking through a busy crew's gaps is dear.
    private TimedService Soonest(ref RuleState rule, long work, long from, long wanted)
    {
        if (rule.Found is { Held: not null } found && found.Work == work && found.Start >= from)
            return found;
        foreach (ref readonly var old in rule.Curve.GoesByCalendar ? [] : before.AsSpan())
        {
            if (old.Way == rule.Curve.Service && old.Start >= from && old.End <= wanted && crews.At(old, work) is { Held: not null } kept)
                return rule.Found = kept;
        }

        return rule.Found = crews.Soonest(rule.Curve.Service, work, from);
    }

    private bool SavesStop(in RuleState rule, in Slot slot)
    {
        if (Foresight == Foresight.None || !rule.Curve.Strict || !rule.Curve.Interrupts || rule.FreeFrom >= slot.Begin)
            return false;
        var (limit, age) = (rule.Curve.Limit, rule.Age.RoundedUp);
        var savesByUse = rule.Usage > 0 && (age + rule.Usage - 1) / limit > (rule.Usage - 1) / limit;
        return (savesByUse || slot.End > rule.Age.Due) && (Foresight == Foresight.Eager || rule.LifeUsed(age, slot.Begin) >= LeastLifeUsed);
    }

    // The model lists maintenance first where steps of length zero tie, so it must not tie with an operation before it.
    private long FreeAfter(int previous) =>
        table.Times[previous].End + (previous < shop.OperationCount && table.Times[previous].Begin == table.Times[previous].End ? 1 : 0);

    /// <summary>A task in place, with the places of the rules that it resets and where its resource's rules begin.</summary>
    private readonly record struct Reset(Stay Stay, int[] Places, int First);
}
