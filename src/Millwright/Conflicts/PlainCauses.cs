using Millwright.Compiled;
using Millwright.Dates;

namespace Millwright.Conflicts;

/// <summary>A reason that needs no solver, with the orders that it concerns.</summary>
internal sealed record PlainCause(string Message, int[] Orders);

/// <summary>Finds what makes a shop impossible even if every operation had its resources to itself, or could be split at will.</summary>
internal sealed class PlainCauses
{
    // Under all of these, an operation is done in one piece, and no maintenance interrupts it.
    public const RuleSet Takes = RuleSet.FirstModel;

    private readonly Shop shop;
    private readonly CalendarBook calendars;
    private readonly TimeWords words;
    private readonly long[] heads;
    private readonly long[] ends;
    private readonly long[] frees;

    private PlainCauses(Shop shop)
    {
        (this.shop, calendars) = (shop, new CalendarBook(shop.Calendars));
        words = new TimeWords(shop.Problem.Clock);
        (heads, ends, frees) = (new long[shop.FirstService], new long[shop.FirstService], new long[shop.FirstService]);
    }

    public static PlainCause? Find(Shop shop)
    {
        if (!shop.Rules.AreWithin(Takes))
            return null;
        var causes = new PlainCauses(shop);
        return shop.Flow.Concat(Enumerable.Range(shop.OperationCount, shop.Tasks.Length)).Select(causes.OnItsOwn)
            .FirstOrDefault(cause => cause is not null)
            ?? Overload.Find(shop, causes.heads)
            ?? causes.Unavailability();
    }

    public static string NameOf(Shop shop, int step)
    {
        ref readonly var spec = ref shop.Steps[step];
        if (spec.Order < 0)
            return $"task {shop.Tasks[step - shop.OperationCount].Id} of {shop.Problem.Resources[spec.Ways[0].Machine].Id}";
        var job = shop.Problem.Jobs[spec.Order];
        return job.Operations.Count == 1 ? job.Id : $"{job.Id}/{job.Operations[step - shop.Orders[spec.Order].First].Id}";
    }

    /// <summary>The resources that a way cannot do without.</summary>
    public static IEnumerable<int> Musts(Way way) =>
        way.Needs.Where(group => group.Length == 1).Select(group => group[0]).Prepend(way.Machine);

    private PlainCause? OnItsOwn(int step)
    {
        var spec = shop.Steps[step];
        var (head, endFrom) = (spec.Release, 0L);
        foreach (var before in spec.Predecessors)
            (head, endFrom) = (Math.Max(head, frees[before]), Math.Max(endFrom, ends[before] + shop.Steps[before].Lag));
        (heads[step], ends[step], frees[step]) = (head, Calendar.Far, Calendar.Far);
        string? fault = null;
        foreach (var way in spec.Ways)
        {
            var why = spec.Order < 0 ? null : WearsOut(way) ?? FindsNoRoom(spec, way, head);
            var (end, handOver) = why is null ? Time(spec, way, head, out why) : default;
            fault ??= why;
            if (why is null)
                (ends[step], frees[step]) = (Math.Min(ends[step], Math.Max(end, endFrom)), Math.Min(frees[step], handOver + spec.Lag));
        }

        if (ends[step] < Calendar.Far)
        {
            var limit = spec.Order < 0 ? "its window closes at" : "its deadline is";
            fault = ends[step] > spec.Deadline
                ? $"cannot end before {words.Until(ends[step])}, but {limit} {words.Until(spec.Deadline)}"
                : null;
        }
        else if (spec.Ways.Length > 1)
        {
            fault += ", and its other modes fail too";
        }

        return fault is null ? null : new PlainCause($"{NameOf(shop, step)} {fault}", spec.Order < 0 ? [] : [spec.Order]);
    }

    private string? WearsOut(Way way) => way.Needs.Prepend([way.Machine])
        .Where(group => group.All(station => shop.Stations[station].Wear is { Strict: true } wear && wear.Usage(way) > wear.Limit))
        .Select(group => (shop.Problem.Resources[group[0]].Id, Wear: shop.Stations[group[0]].Wear!))
        .Select(worn => $"alone wears {worn.Id} by {Use(worn.Id, worn.Wear.Usage(way))}, "
            + $"past its strict limit of {Use(worn.Id, worn.Wear.Limit)}")
        .FirstOrDefault();

    private string Use(string resource, long amount) =>
        shop.Problem.Resources[shop.StationNumbers[resource]].Wear!.Per == WearUnit.Cycle ? $"{amount}" : words.Length(amount);

    private string? FindsNoRoom(Step spec, Way way, long head)
    {
        var unbroken = spec.Pauses == Pauses.Always ? 0 : way.Setup + (spec.Pauses == Pauses.Never ? way.Run : Math.Min(way.Run, 1));
        var begin = Math.Max(0, Math.Max(spec.FixedStart - way.Setup, way.Anticipatory ? head - way.Setup : head));
        return Musts(way).Where(station => shop.Stations[station].Periodic is { Duration: > 0 } stop
                && unbroken > stop.MaxInterval - stop.Duration && begin + unbroken > stop.FirstStart(stop.MaxInterval))
            .Select(station => $"needs {words.Length(unbroken)} without a pause, "
                + $"which fits between no two stops of {shop.Problem.Resources[station].Id}")
            .FirstOrDefault();
    }

    // Only fixed downtime and the mode's own setup count, since nothing else could make it earlier.
    private (long End, long HandOver) Time(Step spec, Way way, long head, out string? fault)
    {
        var calendar = calendars[calendars.Of([.. Musts(way).Skip(spec.Order < 0 ? 1 : 0)])];
        var hours = new Hours(calendar.WithoutStops, []);
        var probe = new Probe(spec, way.Anticipatory);
        probe.ArriveAt(head);
        var slot = probe.Earliest(hours, way.Setup, way.Run);

        // Shifts are laid out only so far. Work that begins or lasts beyond that is not thereby impossible.
        if (slot.End > calendar.End)
        {
            var isNeverOpen = new Calendar([], [], calendar.Rosters).WorkBetween(0, calendar.End) == 0;
            fault = isNeverOpen ? "finds no working time that the shifts of its resources have in common" : null;
            return (probe.StartFrom + way.Run, probe.StartFrom + way.HandOver);
        }

        var unbroken = way.Setup + (spec.Pauses == Pauses.Never ? way.Run : 1);
        fault = slot.NoRoom ? $"needs {words.Length(unbroken)} without a pause, which fits into no shift"
            : spec.FixedStart != Step.NotFixed && slot.Start > spec.FixedStart
            ? $"is fixed to start at {words.At(spec.FixedStart)}, but cannot before {words.At(slot.Start)}"
            : null;
        return (slot.End, hours.Finish(slot.Start, way.HandOver));
    }

    // Until the first stop can have ended, the intervals make no difference.
    private PlainCause? Unavailability()
    {
        if (shop.Availability is not { } floor)
            return null;
        var makespan = Math.Max(ends.Take(shop.OperationCount).DefaultIfEmpty().Max(),
            Search.Bounds.LoadBound.Of(shop, new Search.Bounds.Reach(shop)));
        var members = shop.Problem.Availability!.Groups.SelectMany(group => group)
            .Select(id => shop.Problem.Resources[shop.StationNumbers[id]]);
        var certain = members.Where(member => member.Reliability is not null)
            .Min(member => member.Periodic?.FirstStart(member.Periodic.MinInterval) + member.Periodic?.Duration);
        var horizon = Math.Min(makespan, certain ?? makespan);
        var until = floor.HoldsUntil([.. shop.Stations.Select(station => station.Periodic?.MinInterval ?? 0)], horizon);
        return until >= horizon ? null : new PlainCause(
            FormattableString.Invariant($"the availability falls below {shop.Problem.Availability.Minimum} after {words.At(until)}, ")
                + $"but the work takes until {words.Until(makespan)} at least",
            [.. Enumerable.Range(0, shop.Orders.Length)]);
    }
}
