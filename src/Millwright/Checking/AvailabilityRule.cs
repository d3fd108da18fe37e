using static System.FormattableString;

namespace Millwright.Checking;

/// <summary>The line's availability must keep its floor until the makespan.</summary>
internal static class AvailabilityRule
{
    public static void Check(Problem problem, Dictionary<string, long> intervals, long makespan, List<Violation> violations)
    {
        if (problem.Availability is not { } floor)
            return;
        var resources = problem.Resources.ToDictionary(resource => resource.Id);
        Resource[][] groups = [.. floor.Groups.Select(group => group.Select(id => resources[id]).ToArray())];
        var least = (double)floor.Minimum - 1e-9;
        if (Availability(groups, resource => Unavailability(resource, LongestAge(resource))) >= least)
            return;

        // Availability only falls between stops, so its low points are the ends of stops and the makespan.
        var lowPoints = groups.SelectMany(group => group).Where(resource => resource.Periodic is not null).SelectMany(StopEnds);
        foreach (var t in lowPoints.Append(makespan))
        {
            var availability = Availability(groups, resource => Unavailability(resource, Age(resource, t)));
            if (availability < least)
            {
                var when = new Dates.TimeWords(problem.Clock).At(t);
                var message = Invariant($"the availability falls to {availability:0.######} at {when}, below its floor of {floor.Minimum}");
                violations.Add(new Violation { Rule = Rule.Availability, Message = message, When = new TimeRange(t, t) });
                return;
            }
        }

        IEnumerable<long> StopEnds(Resource resource) =>
            resource.Periodic!.StopsBefore(makespan - resource.Periodic.Duration, intervals[resource.Id]).Select(stop => stop.End);

        long LongestAge(Resource resource) =>
            resource.Periodic is { } stop ? Math.Min(makespan, intervals[resource.Id] + stop.Duration) - (stop.LastEnded ?? 0) : makespan;

        long Age(Resource resource, long t) =>
            resource.Periodic is { } stop && stop.CountBefore(t - stop.Duration, intervals[resource.Id]) is >= 1 and var ended
                ? t - stop.FirstStart(intervals[resource.Id]) - ((ended - 1) * intervals[resource.Id]) - stop.Duration
                : t - (resource.Periodic?.LastEnded ?? 0);
    }

    private static double Availability(Resource[][] groups, Func<Resource, double> unavailability) =>
        groups.Aggregate(1.0, (line, group) => line * (1 - group.Aggregate(1.0, (all, member) => all * unavailability(member))));

    private static double Unavailability(Resource resource, long age)
    {
        if (resource.Reliability is not { } reliability)
            return 0;
        var (failure, repair) = (1 / (double)reliability.MeanTimeToFailure, 1 / (double)reliability.MeanTimeToRepair);
        return failure / (failure + repair) * (1 - Math.Exp(-(failure + repair) * age));
    }
}
