using System.Runtime.CompilerServices;
using Millwright.Compiled;

namespace Millwright.Search.Stages;

/// <summary>
/// Fits one more order behind all that a line's machines have so far, holding its early stages back so that it waits
/// little.
/// </summary>
internal sealed class LineFitter
{
    private const int Never = int.MaxValue / 2;
    private const int MostPostponements = 8;

    private readonly Line line;
    private readonly int[] firstOf;
    private readonly int[] works;
    private readonly float[] rates;
    private readonly bool mustNotPause;
    private readonly Hours[] hours;
    private readonly Bay[] bays;
    private readonly Visit[] earliest;

    public LineFitter(Line line, long[] intervals)
    {
        var (shop, orders) = (line.Shop, Enumerable.Range(0, line.Orders));
        (this.line, firstOf, bays) = (line, line.FirstOf, new Bay[line.Machines.Length]);
        works = [.. orders.SelectMany(order =>
            line.Machines.Select((_, m) => line.Way(order, m) is { } way ? (int)(way.Setup + way.Run) : Never))];
        rates = [.. shop.Orders.SelectMany(order => order.Route.Select(step => (float)shop.Steps[step].HoldingCost))];
        hours = Array.ConvertAll(line.Machines, station => new Hours(shop.Calendars[shop.Calendars.Of(station)], intervals));
        mustNotPause = shop.Steps.All(step => step.Pauses == Pauses.Never);
        (earliest, Visits) = (new Visit[line.Stages], new Visit[line.Stages]);
    }

    /// <summary>The order's machine and times at each stage.</summary>
    public Visit[] Visits { get; }

    /// <summary>Sets when each machine falls free.</summary>
    public void Begin(ReadOnlySpan<int> free)
    {
        for (var machine = 0; machine < bays.Length; machine++)
        {
            ref var bay = ref bays[machine];
            bay.Free = free[machine];
            if (bay.Free >= bay.From && bay.Free < bay.Until)
                continue;
            var from = hours[machine].Open(bay.Free, out var opened, out var until);
            (bay.Free, bay.From, bay.Until) = ((int)from, (int)Math.Max(opened, 0), (int)Math.Min(until, Never));
            from = hours[machine].Open(bay.Until, out _, out until);
            (bay.NextFrom, bay.NextUntil) = ((int)Math.Min(from, Never), (int)Math.Min(until, Never));
        }
    }

    /// <summary>Times the order as early as it can be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rush(int order, int notBefore = 0)
    {
        var (ready, row) = (Math.Max(notBefore, (int)line.Shop.Orders[order].Release), order * bays.Length);
        for (var stage = 0; stage < earliest.Length; stage++)
        {
            var (best, bestBegin) = (long.MaxValue, 0);
            for (var machine = firstOf.At(stage); machine < firstOf.At(stage + 1); machine++)
            {
                ref readonly var bay = ref bays.At(machine);
                var (begin, work) = (Branchless.Max(ready, bay.Free), works.At(row + machine));
                var end = begin + work;
                if (end > bay.Until)
                {
                    if (work == Never)
                        continue;
                    begin = Math.Max(begin, mustNotPause ? bay.NextFrom : 0);
                    (begin, end) = mustNotPause && begin + work <= bay.NextUntil
                        ? (begin, begin + work)
                        : Earliest(order, stage, machine, begin);
                }

                // Of two machines that end alike, the one that has waited less.
                var rank = ((long)end << 32) | ((long)Branchless.Min(begin - bay.Free, 0xFFFFF) << 10) | (long)machine;
                bestBegin += (begin - bestBegin) & (int)((rank - best) >> 63);
                best = Branchless.Min(best, rank);
            }

            ready = (int)(best >> 32);
            earliest.At(stage) = new Visit((int)best & 1023, bestBegin, ready);
        }
    }

    /// <summary>
    /// Holds back the stages of the order last rushed, from the rear, until no wait costs more than is allowed
    /// at its stage. Returns the holding cost that is left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float HoldBack(int order, ReadOnlySpan<float> allowed)
    {
        var (row, holding) = (order * bays.Length, 0f);
        var next = Visits[^1] = earliest[^1];
        for (var stage = earliest.Length - 2; stage >= 0; stage--)
        {
            var (visit, rate) = (earliest.At(stage), rates.At((order * earliest.Length) + stage + 1));
            if ((next.Begin - visit.End) * rate > allowed[stage + 1])
                visit = Latest(order, stage, row, visit, next.Begin - (int)(allowed[stage + 1] / rate));
            holding += (next.Begin - visit.End) * rate;
            next = Visits.At(stage) = visit;
        }

        return holding;
    }

    /// <summary>
    /// Where stops have left the order some waits, enters it later until they are gone. Returns what is left of their cost.
    /// </summary>
    public float Postpone(int order, ReadOnlySpan<float> allowed)
    {
        var holding = float.MaxValue;
        for (var attempt = 0; attempt < MostPostponements && holding > 0; attempt++)
        {
            var wait = 1;
            for (var stage = 1; stage < Visits.Length; stage++)
                wait = Math.Max(wait, Visits[stage].Begin - Visits[stage - 1].End);
            Rush(order, Visits[0].Begin + wait);
            holding = HoldBack(order, allowed);
        }

        return holding;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Visit Latest(int order, int stage, int row, Visit visit, int endBy)
    {
        var (best, earliestBegin) = (visit, visit.Begin);
        for (var machine = firstOf.At(stage); machine < firstOf.At(stage + 1); machine++)
        {
            ref readonly var bay = ref bays.At(machine);
            var (end, work) = (endBy, works.At(row + machine));
            var begin = end - work;
            if (begin < Branchless.Max(bay.Free, earliestBegin))
                continue;
            if (end > bay.Until && !(begin >= bay.NextFrom && end <= bay.NextUntil))
                (begin, end) = mustNotPause && begin < bay.NextFrom
                    ? (bay.Until - work, bay.Until)
                    : LatestOverStops(order, stage, machine, end);
            if (begin >= Branchless.Max(bay.Free, earliestBegin)
                && (end > best.End || (end == best.End && bay.Free > bays.At(best.Machine).Free)))
                best = new Visit(machine, begin, end);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private (int Begin, int End) Earliest(int order, int stage, int machine, int from)
    {
        var way = line.Way(order, machine)!;
        var probe = new Probe(line.Shop.Steps[line.Step(order, stage)].Pauses, anticipatory: false);
        probe.WaitUntil(from);
        var slot = probe.Earliest(hours[machine], way.Setup, way.Run);
        return ((int)Math.Min(slot.Begin, Never), (int)Math.Min(slot.End, Never));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private (int Begin, int End) LatestOverStops(int order, int stage, int machine, int endBy)
    {
        var way = line.Way(order, machine)!;
        var begin = Probe.LatestBegin(hours[machine], endBy, way.Setup, way.Run, line.Shop.Steps[line.Step(order, stage)].Pauses);
        return ((int)begin, (int)hours[machine].Finish(begin, way.Setup + way.Run));
    }

    public readonly record struct Visit(int Machine, int Begin, int End);

    /// <summary>When a machine falls free, the stretch of working time in which it does, and the next.</summary>
    private struct Bay
    {
        public int Free;
        public int From;
        public int Until;
        public int NextFrom;
        public int NextUntil;
    }
}
