namespace Millwright.Conflicts;

/// <summary>Finds how far each limit of a clash would have to give. Every value that it names has been shown to work.</summary>
internal sealed class RemedyFinder(Problem clash, List<HardLimit> limits, Oracle oracle)
{
    private const int MostTried = 8;

    /// <summary>Letting work pause comes first, then the changes by size, and last the limits that would have to go.</summary>
    public IEnumerable<Remedy> Find() => limits.AsEnumerable().Reverse().OrderByDescending(limit => limit.Value ?? decimal.MaxValue)
        .Take(MostTried).Select(Mend).OfType<Remedy>()
        .OrderBy(remedy => remedy.Limit.Value is null ? 0 : Math.Abs((remedy.Value - remedy.Limit.Value) ?? decimal.MaxValue));

    private Remedy? Mend(HardLimit limit)
    {
        var others = limits.FindAll(other => other != limit);
        if (oracle.IsPossible(clash.WithLimits(others)) != true)
            return null;
        bool Works(decimal value) => oracle.IsPossible(clash.WithLimits([.. others, limit with { Value = value }])) == true;
        var (present, most) = (limit.Value ?? 0, Validation.Limits.Time);
        var value = limit.Kind switch
        {
            HardLimitKind.NoPause => null,
            HardLimitKind.Availability => Nearest(Math.Ceiling(present * 10_000) / 10_000, -0.0001m, 0, Works),
            HardLimitKind.FixedStart => new[] { Nearest(present, 1, most, Works), Nearest(present, -1, 0, Works) }
                .MinBy(start => Math.Abs((start - present) ?? decimal.MaxValue)),
            _ => Nearest(Math.Floor(present), 1, most, Works),
        };
        return new Remedy { Limit = limit, Value = value, Message = ConflictWording.Change(limit, value) };
    }

    // Doubling steps to a value that works, then halving back towards the last that did not.
    private decimal? Nearest(decimal from, decimal unit, decimal end, Func<decimal, bool> works)
    {
        var (most, fails, steps) = ((long)((end - from) / unit), 0L, 1L);
        for (; fails < most && !oracle.ShouldStop && !works(from + (unit * steps)); steps = Math.Min(most, 2 * steps))
            fails = steps;
        if (fails >= most || oracle.ShouldStop)
            return null;
        while (steps - fails > 1)
        {
            var middle = (fails + steps) / 2;
            (fails, steps) = works(from + (unit * middle)) ? (fails, middle) : (middle, steps);
        }

        return from + (unit * steps);
    }
}
