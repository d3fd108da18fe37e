using Millwright.Compiled;
using Millwright.Dates;

namespace Millwright.Conflicts;

/// <summary>Finds a stretch of time in which more work must be done on a resource, or a pool of them, than it has room for.</summary>
internal static class Overload
{
    // Under all of these, a resource does one thing at a time, and is held from the setup to the end.
    public const RuleSet Takes = RuleSet.FirstModel;

    // Trying every begin with every end is quadratic, so a long list tries only some begins.
    private const int MostBegins = 300;

    public static PlainCause? Find(Shop shop, long[] heads)
    {
        if (!shop.Rules.AreWithin(Takes))
            return null;
        var latest = LatestEnds(shop);
        var demands =
            from step in Enumerable.Range(0, shop.FirstService)
            where latest[step] < Calendar.Far / 2
            let spec = shop.Steps[step]
            let isFixed = spec.FixedStart != Step.NotFixed
            let work = spec.Ways.Min(way => way.Run + (way.Anticipatory && !isFixed ? 0 : way.Setup))
            let begin = !isFixed ? heads[step] : shop.Calendars.AllOpen
                ? spec.FixedStart - spec.Ways.Max(way => way.Setup)
                : spec.FixedStart
            from pool in Pools(spec)
            group new Demand(step, begin, latest[step], isFixed && !shop.Calendars.AllOpen ? spec.Ways.Min(way => way.Run) : work)
                by string.Join(',', pool);
        return demands.Select(pool =>
            Tightest(shop, Array.ConvertAll(pool.Key.Split(','), int.Parse), [.. pool.OrderBy(demand => demand.End)]))
            .OfType<PlainCause>().MinBy(cause => cause.Orders.Length);
    }

    private static IEnumerable<int[]> Pools(Step spec) => Enumerable.Range(0, spec.Ways.Min(way => way.Held.Length))
        .Select(slot => spec.Ways.SelectMany(way => slot == 0 ? [way.Machine] : way.Needs[slot - 1]).Distinct().Order().ToArray())
        .DistinctBy(pool => string.Join(',', pool));

    private static long[] LatestEnds(Shop shop)
    {
        var latest = Array.ConvertAll(shop.Steps[..shop.FirstService], step => step.Deadline);
        foreach (var step in shop.Flow.Reverse())
        {
            var spec = shop.Steps[step];
            if (spec.FixedStart != Step.NotFixed && (shop.Calendars.AllOpen || spec.Pauses == Pauses.Never))
                latest[step] = Math.Min(latest[step], spec.FixedStart + spec.Ways.Max(way => way.Run));
            var overlaps = spec.Ways.Any(way => way.HandOver < way.Run);
            foreach (var next in spec.Successors)
                latest[step] = Math.Min(latest[step], latest[next] - spec.Lag - (overlaps ? 0 : shop.Steps[next].Ways.Min(way => way.Run)));
        }

        return latest;
    }

    private static PlainCause? Tightest(Shop shop, int[] pool, List<Demand> demands)
    {
        // Maintenance may use its own resource's downtime.
        var usesDowntime = demands.Exists(demand => demand.Step >= shop.OperationCount);
        long Room(long from, long until) => until <= from ? 0
            : pool.Sum(station => usesDowntime ? until - from : shop.Calendars[shop.Calendars.Of(station)].WorkBetween(from, until));
        var begins = demands.Select(demand => demand.Begin).Distinct().OrderDescending().ToList();
        foreach (var begin in begins.Where((_, at) => (begins.Count - 1 - at) % (1 + (begins.Count / MostBegins)) == 0))
        {
            var (inside, work) = (new List<Demand>(), 0L);
            foreach (var demand in demands.Where(demand => demand.Begin >= begin && demand.Work > 0))
            {
                inside.Add(demand);
                if ((work += demand.Work) > Room(begin, demand.End))
                    return Describe(shop, pool, inside, begin, Room(begin, demand.End));
            }
        }

        return null;
    }

    private static PlainCause Describe(Shop shop, int[] pool, List<Demand> inside, long begin, long room)
    {
        var names = inside.Select(demand => demand.Step).Order().Select(step => PlainCauses.NameOf(shop, step)).ToList();
        var (end, verb) = (inside[^1].End, names.Count == 1 ? "needs" : names.Count == 2 ? "both need" : "all need");
        var words = new TimeWords(shop.Problem.Clock);
        var when = begin <= 0 ? $"by {words.Until(end)}" : $"between {words.At(begin)} and {words.Until(end)}";
        var resources = ConflictWording.List(pool.Select(station => shop.Problem.Resources[station].Id), "or");
        return new PlainCause(
            $"{ConflictWording.List(names)} {verb} {resources}, {words.Length(inside.Sum(demand => demand.Work))} in all, {when}"
                + (room == end - begin ? "" : $", where there is room for {words.Length(room)}"),
            [.. inside.Select(demand => shop.Steps[demand.Step].Order).Where(order => order >= 0).Distinct()]);
    }

    private readonly record struct Demand(int Step, long Begin, long End, long Work);
}
