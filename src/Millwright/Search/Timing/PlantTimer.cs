using System.Runtime.CompilerServices;
using Millwright.Compiled;

namespace Millwright.Search.Timing;

/// <summary>
/// The part of a timetable that times steps with plant rules. Such a step gives its claims back when it is woken, and takes new
/// ones when its turn comes. Its gang is timed with it, which can wake steps that the timetable has passed already.
/// </summary>
internal sealed class PlantTimer
{
    // A gang that has not settled in so many passes, or is timed so often in one move, waits for itself.
    private const int MostPasses = 12;
    private const int MostTimings = 10;

    private readonly Timetable table;
    private readonly Shop shop;
    private readonly Journal<Entry> journal;
    private readonly Entry[] entries;
    private readonly WorkFitter work;
    private readonly MaintenanceFitter maintenance;
    private readonly Gang gang;
    private readonly long[] heldBack;
    private readonly Stay?[] before;
    private readonly StepSet inPass;
    private readonly StepSet timed;
    private readonly int[] timings;
    private readonly int[][] consumers;

    // By material: no consumer with claims starts from then on.
    private readonly long[] unclaimedFrom;
    private int lastLoad;

    // Whether the gang in hand has been timed too often.
    private bool isCaught;

    public PlantTimer(Timetable table)
    {
        (this.table, shop) = (table, table.Shop);
        var count = shop.Steps.Length + 1;
        journal = new Journal<Entry>(count);
        entries = journal.Values;
        Claims = new Claims(shop);
        var crews = new CrewFinder(table, Claims);
        (work, maintenance, gang) = (new WorkFitter(table, Claims, crews), new MaintenanceFitter(table, crews), new Gang(table));
        (heldBack, before, timings) = (new long[count], new Stay?[count], new int[count]);
        (inPass, timed) = (new StepSet(count), new StepSet(count));
        var users = shop.Flow.SelectMany(step => shop.Steps[step].Ways[0].Flows.Select(flow => (flow.Material, Step: step)))
            .ToLookup(use => use.Material, use => use.Step);
        consumers = [.. shop.Supplies.Select((supply, material) => supply.IsProduced ? users[material].ToArray() : [])];
        unclaimedFrom = new long[consumers.Length];
    }

    public Claims Claims { get; }

    /// <summary>Whether the last gang's timing has brought some end forward.</summary>
    public bool HasGained { get; private set; }

    /// <summary>While a saved plan is loaded, its stays are taken as they are.</summary>
    public bool IsAdopting { get; set; }

    /// <summary>While a schedule from elsewhere is loaded, its services keep their times where they can.</summary>
    public Appointments? Appointments { get; set; }

    public Stay? StayOf(int step) => entries[step].Stay;

    /// <summary>Neighbours in an oven with the same label are one load, as far as they fit and agree.</summary>
    public int LoadOf(int step) => entries[step].Load;

    public Habits HabitsOf(int step) => entries[step].Habits;

    /// <summary>Whether the step has claims that other work could be waiting for.</summary>
    public bool Shares(int step)
    {
        if (entries[step].Stay is not { Way.IsEmpty: false } stay)
            return false;
        foreach (var resource in stay.Held)
        {
            if (shop.Stations[resource].Capacity is not null)
                return true;
        }

        return stay.Way.Flows.Length + stay.Services.Length > 0;
    }

    public int NewLoad() => ++lastLoad;

    public void SetLoad(int step, int label)
    {
        journal.Change(step).Load = label;
        lastLoad = Math.Max(lastLoad, label);
        table.Arrangement.Touch(step);
    }

    public void SetHabits(int step, Habits habits)
    {
        journal.Change(step).Habits = habits;
        table.Arrangement.Touched.Add(step);
    }

    public void Clear()
    {
        journal.Clear();
        Claims.Clear();
        lastLoad = 0;
    }

    public void Commit()
    {
        journal.Commit();
        Claims.Commit();
    }

    public void Undo()
    {
        journal.Undo();
        Claims.Undo();
    }

    /// <summary>Gives a step the stay that it had in a saved plan.</summary>
    public void Adopt(int step, Stay stay)
    {
        Replace(step, stay);
        Claim(step);
    }

    /// <summary>Begins a round of timing: the touched steps give their claims back, and tasks in place get their times first.</summary>
    public void Begin(ReadOnlySpan<int> touched)
    {
        timed.Clear();
        Array.Fill(unclaimedFrom, Calendar.Far);
        foreach (var step in IsAdopting ? [] : touched)
        {
            Release(step);
            if (entries[step].Stay is not null && !(table.Arrangement.IsPlaced(step) && table.Arrangement.Ways[step].HasPlantRules))
                Replace(step, null);
        }

        foreach (var step in IsAdopting ? [] : touched)
        {
            if (step >= shop.OperationCount && step < shop.FirstService && table.Arrangement.Ways[step] is { Interrupts: true })
                Time(step, mayFail: false);
        }
    }

    /// <summary>Gives back a step's claims, and those of the work that relies on what it produces. All of them are woken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Release(int step)
    {
        if (entries[step] is not { IsClaimed: true, Stay: { } stay })
            return false;
        journal.Change(step).IsClaimed = false;
        Claims.Take(step, stay, sign: -1);
        table.Wake(step);
        foreach (var (material, _, gives) in stay.Way.Flows)
        {
            var given = stay.End + shop.Steps[step].Lag;
            if (gives == 0 || given >= unclaimedFrom[material])
                continue;
            unclaimedFrom[material] = given;
            foreach (var consumer in consumers[material])
            {
                if (entries[consumer].Stay is { IsShort: false } taker && taker.Start >= given)
                    Release(consumer);
            }
        }

        return true;
    }

    /// <summary>
    /// Moves a step's claims as much later as others allow, up to a limit, and says how far. <see cref="DropShifted"/> must follow.
    /// </summary>
    public long ShiftLate(int step, long most)
    {
        if (entries[step] is not { IsClaimed: true, Stay: { } stay })
            return most;
        foreach (var (material, _, gives) in stay.Way.Flows)
        {
            var given = stay.End + shop.Steps[step].Lag;
            most = gives == 0 ? most : Math.Clamp(Claims.SpareUntil(material, given, gives) - given, 0, most);
        }

        if (most == 0)
            return 0;
        Claims.Take(step, stay, sign: -1);
        for (var slot = 0; slot < stay.Held.Length && most > 0; slot++)
        {
            var (from, until) = stay.SpanOf(slot);
            var busy = Claims.BusyFrom(stay.Held[slot], from + most, until + most, stay.Way.Amounts[slot]);
            if (busy < until + most)
                (most, slot) = (Math.Max(0, busy - until), -1);
        }

        Claims.Take(step, stay, sign: 1, most);
        return most;
    }

    /// <summary>Gives back the claims that <see cref="ShiftLate"/> has moved. The step must then be touched.</summary>
    public void DropShifted(int step, long shift)
    {
        if (entries[step] is not { IsClaimed: true, Stay: { } stay })
            return;
        journal.Change(step).IsClaimed = false;
        Claims.Take(step, stay, sign: -1, shift);
    }

    /// <summary>Work that a step is about to push must not stand in its way. Says whether there was any.</summary>
    public bool ReleaseFollowers(int step, long until)
    {
        if (isCaught)
            return false;
        var any = false;
        foreach (var successor in shop.Steps[step].Successors)
            any |= table.Times[successor].Begin < until && Release(successor);
        var held = table.Lanes.Held(step);
        for (var slot = 0; slot < held.Length; slot++)
        {
            for (var next = table.Lanes.Links(step)[slot].Next; next != table.Lanes.None; next = table.Lanes.LinkOn(next, held[slot]).Next)
            {
                if (entries[next].IsClaimed && table.Times[next].Begin >= until)
                    break;
                any |= Release(next);
                if (table.Times[next].Begin >= until)
                    break;
            }
        }

        return any;
    }

    /// <summary>
    /// Times a step with its gang, and wakes what that reaches. Where they wait for each other it fails if it may, and otherwise
    /// breaks their loads up and lets their waits run over.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Time(int step, bool mayFail)
    {
        HasGained = false;

        // A service that the loaded plan lacked has no stay, and may move all that follows.
        IsAdopting &= entries[step].Stay is not null;
        if (IsAdopting)
        {
            table.Record(step, entries[step].Stay!);
            return true;
        }

        gang.Gather(step);
        var steps = gang.Steps;
        isCaught = false;
        foreach (var member in steps)
        {
            timings[member] = timed.Add(member) ? 1 : timings[member] + 1;
            isCaught |= timings[member] > MostTimings + steps.Length;

            // A move may have pencilled in other times, which a gang that looked ahead has then seen.
            before[member] = entries[member].Stay is { } stay
                && (table.Times[member].Start, table.Times[member].End) != (stay.Start, stay.End)
                ? stay with { Start = -1 }
                : entries[member].Stay;
        }

        if (isCaught || !Settle(steps))
        {
            if (mayFail)
                return false;
            Untie(steps);
        }

        foreach (var member in steps)
            Announce(member);
        return true;
    }

    private bool Settle(ReadOnlySpan<int> steps)
    {
        foreach (var step in steps)
            heldBack[step] = 0;
        for (var pass = 0; pass < MostPasses; pass++)
        {
            // A load's first member looks ahead to what the others wait for, so only a pass that changes nothing confirms it.
            var hasChanged = Pass(steps) || pass == 0;
            if (steps.Length == 1 || (!HoldBack(steps) && !(hasChanged && gang.HasLoads && HasInnerArcs(steps))))
                return true;
        }

        return false;
    }

    private bool HasInnerArcs(ReadOnlySpan<int> steps)
    {
        foreach (var step in steps)
        {
            foreach (var predecessor in shop.Steps[step].Predecessors)
            {
                if (gang.Contains(predecessor))
                    return true;
            }
        }

        return false;
    }

    private void Untie(ReadOnlySpan<int> steps)
    {
        foreach (var step in steps)
        {
            heldBack[step] = 0;
            journal.Change(step).Load = NewLoad();
        }

        Pass(steps);

        // What goes on waiting for material that it holds up itself has to do without.
        foreach (var step in isCaught ? steps : [])
        {
            if (timings[step] > 2 * (MostTimings + steps.Length) && entries[step].Stay is { Way.Flows.Length: > 0 } stay)
                GoShort(step, stay);
        }
    }

    private void GoShort(int step, Stay stay)
    {
        Release(step);
        var fitted = work.Fit([step], heldBack, ignoresStock: true);
        Adopt(step, fitted with { IsShort = true, Breach = fitted.Breach + stay.Way.Run + 1 });
    }

    /// <summary>Times each step or load once, and says whether any end has changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Pass(ReadOnlySpan<int> steps)
    {
        foreach (var step in steps)
            Release(step);
        inPass.Clear();
        var hasChanged = false;
        foreach (var step in steps)
        {
            if (inPass.Contains(step))
                continue;
            var members = gang.LoadFrom(step);
            var stay = step >= shop.OperationCount ? maintenance.Fit(step)
                : table.Arrangement.Ways[step].IsEmpty ? Empty(step)
                : work.Fit(members, heldBack);
            foreach (var member in members)
            {
                inPass.Add(member);
                hasChanged |= table.Times[member].End != stay.End;
                Adopt(member, members.Length == 1 ? stay : AsMember(stay, members, member));
            }
        }

        return hasChanged;
    }

    private Stay AsMember(Stay load, ReadOnlySpan<int> members, int member)
    {
        var company = 0;
        foreach (var other in members)
            company = (31 * company) + shop.Steps[other].Original + 1;
        return member == members[0]
            ? load with { Company = company }
            : load with
            {
                Way = table.Arrangement.Ways[member],
                Setup = 0,
                Breach = 0,
                HoldsResources = false,
                Services = [],
                Wear = default,
                Company = company,
            };
    }

    // It only passes on the order of the sequence.
    private Stay Empty(int step)
    {
        long time = 0;
        foreach (var predecessor in shop.Steps[step].Predecessors)
            time = Math.Max(time, table.Times[predecessor].Start);
        var way = table.Arrangement.Ways[step];
        return new Stay { Way = way, Held = way.Held, Begin = time, SetupEnd = time, Start = time, End = time, HandOver = time };
    }

    /// <summary>Holds back the steps whose successors arrive too late, from the last to the first. Says whether there were any.</summary>
    private bool HoldBack(ReadOnlySpan<int> steps)
    {
        var (any, times) = (false, table.Times);
        for (var at = steps.Length - 1; at >= 0; at--)
        {
            var step = steps[at];
            foreach (var successor in shop.Steps[step].MaxLag == Calendar.Far ? [] : shop.Steps[step].Successors)
            {
                if (!gang.IsTied(step, successor))
                    continue;

                // Over downtime, work that is held back may arrive sooner than its end suggests.
                ref readonly var next = ref times[successor];
                var shift = next.Calendar == 0 ? Math.Max(0, heldBack[successor] - next.End) : 0;
                var end = (next.Anticipatory ? next.Start : next.Begin) + shift - shop.Steps[step].MaxLag;
                if (end > times[step].End)
                    (heldBack[step], any) = (Math.Max(heldBack[step], end), true);
            }
        }

        return any;
    }

    private void Claim(int step)
    {
        var stay = entries[step].Stay!;
        journal.Change(step).IsClaimed = true;
        Claims.Take(step, stay, sign: 1);
        foreach (var flow in stay.Way.Flows)
            unclaimedFrom[flow.Material] = Math.Max(unclaimedFrom[flow.Material], stay.Start + 1);
    }

    private void Replace(int step, Stay? stay)
    {
        var servicing = (stay?.Servicing ?? 0) - (entries[step].Stay?.Servicing ?? 0);
        if (servicing != 0)
        {
            table.Ledger.Add(Measure.MaintenanceTime, servicing);
            table.Ledger.AddWork(servicing);
        }

        table.Bills?.Price(step, entries[step].Stay, stay);
        journal.Change(step).Stay = stay;
        if (stay is not null)
            table.Pencil(step, stay);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Announce(int step)
    {
        var (stay, old) = (entries[step].Stay!, before[step]);
        table.Record(step, stay);
        if (entries[step].IsClaimed)
            table.Rest(step);
        if (stay.Way.Interrupts)
        {
            if (old is null || (old.Begin, old.End) != (stay.Begin, stay.End))
                WakeWorkAround(stay.Way.Machine, old ?? stay, stay);
            return;
        }

        HasGained |= stay.End < old?.End;
        var isAged = old is null || !stay.Ages.AsSpan().SequenceEqual(old.Ages);
        if (!isAged && (old!.Begin, old.Start, old.End, old.HandOver, old.Company) == (stay.Begin, stay.Start, stay.End, stay.HandOver,
            stay.Company))
            return;
        foreach (var successor in shop.Steps[step].Successors)
            WakeOutsider(successor);
        var held = table.Lanes.Held(step);
        for (var slot = 0; slot < held.Length; slot++)
        {
            var next = table.Lanes.Links(step)[slot].Next;
            WakeOutsider(next);
            if (next >= shop.OperationCount && next != table.Lanes.None && step < shop.OperationCount)
                WakeOutsider(table.Lanes.NextOperation(step, held[slot]));
        }

        if (shop.Steps[step].Resets.Length > 0)
            WakeOutsider(table.Lanes.NextOperation(step, stay.Way.Machine));
    }

    private void WakeOutsider(int step)
    {
        if (step != table.Lanes.None && !gang.Contains(step))
            table.Wake(step);
    }

    // Work that a stop has put off begins behind it, so each operation counts from the end of the one before.
    private void WakeWorkAround(int resource, Stay old, Stay stop)
    {
        long from = 0;
        foreach (var step in table.Lanes[resource])
        {
            var end = table.Times[step].End;
            if ((from <= old.End && end >= old.Begin) || (from <= stop.End && end >= stop.Begin))
                table.Wake(step);
            from = end;
        }
    }

    private struct Entry
    {
        public Stay? Stay;
        public bool IsClaimed;
        public int Load;
        public Habits Habits;
    }
}
