namespace Millwright.Compiled;

/// <summary>The availability floor, as the longest makespan that some periodic intervals allow.</summary>
internal sealed class AvailabilityLimit
{
    private readonly Member[][] groups;
    private readonly double floor;

    public AvailabilityLimit(AvailabilityFloor rule, IReadOnlyList<Resource> resources, Dictionary<string, int> numbers)
    {
        // Half the model's tolerance, so that rounding cannot set the search and the checker at odds.
        floor = (double)rule.Minimum - 0.5e-9;
        groups = [.. rule.Groups.Select(group => group.Select(id => Member.Of(numbers[id], resources[numbers[id]])).ToArray())];
    }

    /// <summary>The last instant up to which the floor holds, looking no further than <paramref name="horizon"/>.</summary>
    public long HoldsUntil(long[] intervals, long horizon)
    {
        if (Holds(intervals, horizon, atWorst: true))
            return horizon;
        for (long sound = -1; sound < horizon;)
        {
            // Availability only falls until the next stop ends.
            var next = horizon;
            foreach (var group in groups)
            {
                foreach (var member in group)
                    next = Math.Min(next, member.NextReset(intervals, sound));
            }

            if (!Holds(intervals, next, atWorst: false))
                return LastSound(intervals, sound, next);
            sound = next;
        }

        return horizon;
    }

    /// <summary>
    /// For an instant at which the floor is broken: ages, as low as it can find, such that it is broken whenever each resource
    /// with periodic stops is at least that old.
    /// </summary>
    public Dictionary<int, long> FatalAges(long[] intervals, long t)
    {
        var ages = groups.SelectMany(group => group).Where(member => member.Stop is not null).Distinct()
            .ToDictionary(member => member.Resource, member => member.Age(intervals, t, atWorst: false));
        bool IsBroken() => floor > groups.Aggregate(1.0, (line, group) =>
            line * (1 - group.Aggregate(1.0, (allDown, member) => allDown * member.Down(ages.GetValueOrDefault(member.Resource, t)))));
        foreach (var resource in ages.Keys.ToList())
        {
            var (sound, broken) = (-1L, ages[resource]);
            while (broken - sound > 1)
            {
                var middle = ages[resource] = (sound + broken) / 2;
                (sound, broken) = IsBroken() ? (sound, middle) : (middle, broken);
            }

            ages[resource] = broken;
        }

        return ages;
    }

    private long LastSound(long[] intervals, long sound, long broken)
    {
        while (broken - sound > 1)
        {
            var middle = sound + ((broken - sound) / 2);
            (sound, broken) = Holds(intervals, middle, atWorst: false) ? (middle, broken) : (sound, middle);
        }

        return sound;
    }

    private bool Holds(long[] intervals, long t, bool atWorst)
    {
        var line = 1.0;
        foreach (var group in groups)
        {
            var allDown = 1.0;
            foreach (var member in group)
                allDown *= member.Down(member.Age(intervals, t, atWorst));
            line *= 1 - allDown;
        }

        return line >= floor;
    }

    private readonly record struct Member(int Resource, PeriodicStop? Stop, double Rate, double DownInTheEnd)
    {
        public static Member Of(int number, Resource resource)
        {
            if (resource.Reliability is not { } reliability)
                return new Member(number, null, 0, 0);
            var (failure, repair) = (1 / (double)reliability.MeanTimeToFailure, 1 / (double)reliability.MeanTimeToRepair);
            return new Member(number, resource.Periodic, failure + repair, failure / (failure + repair));
        }

        public double Down(long age) => DownInTheEnd * (1 - Math.Exp(-Rate * age));

        public long NextReset(long[] intervals, long after) => Stop is not { } stop ? Calendar.Far
            : FirstEnd(intervals) + (stop.CountBefore(after + 1 - stop.Duration, intervals[Resource]) * intervals[Resource]);

        public long Age(long[] intervals, long t, bool atWorst) =>
            Stop is null || t <= FirstEnd(intervals) ? t - (Stop?.LastEnded ?? 0)
            : atWorst ? Math.Max(intervals[Resource], FirstEnd(intervals) - (Stop.LastEnded ?? 0))
            : ((t - FirstEnd(intervals) - 1) % intervals[Resource]) + 1;

        private long FirstEnd(long[] intervals) => Stop!.FirstStart(intervals[Resource]) + Stop.Duration;
    }
}
