namespace Millwright.Checking;

/// <summary>The rules that follow from the order on each resource: no clashes, changeovers and wear.</summary>
internal static class ResourceRules
{
    /// <summary>Also works out each activity's neighbours, setup time and service time.</summary>
    public static void Check(Problem problem, Placement placement, List<Violation> violations)
    {
        var lanes = placement.Lanes;
        foreach (var activity in placement.Activities)
        {
            foreach (var resource in activity.Held)
                lanes[resource.Id].Add(activity);
        }

        foreach (var resource in problem.Resources)
        {
            lanes[resource.Id].Sort((a, b) =>
                a.Begin != b.Begin ? a.Begin.CompareTo(b.Begin) : a.End != b.End ? a.End.CompareTo(b.End) : a.Index - b.Index);
            CheckClashes(resource, lanes[resource.Id], violations);
        }

        var tables = problem.Changeovers.ToDictionary(table => table.Id);
        foreach (var resource in problem.Resources)
        {
            ChangeoverRule.Price(resource, lanes[resource.Id], [.. resource.Changeovers.Select(id => tables[id])]);
            if (resource.Wear is { } wear)
                CheckWear(resource, wear, Ageing.Along(problem, resource, lanes[resource.Id], out _), violations);
        }
    }

    private static void CheckClashes(Resource resource, List<Activity> lane, List<Violation> violations)
    {
        Activity? previous = null, lastToEnd = null, lastOpen = null;
        foreach (var activity in lane)
        {
            var slot = 0;
            while (!ReferenceEquals(activity.Held[slot], resource))
                slot++;
            activity.Previous[slot] = previous;
            // History may clash with itself.
            if ((activity.IsPast ? lastOpen : lastToEnd) is { } rival && activity.Begin < rival.End)
                violations.Add((activity.IsPast ? rival : activity)
                    .Breaks(Rule.Clash, $"{rival} and {activity} both hold {resource.Id}", resource));
            if (!activity.IsPast && (lastOpen is null || activity.End > lastOpen.End))
                lastOpen = activity;
            previous = activity;
            if (lastToEnd is null || activity.End > lastToEnd.End)
                lastToEnd = activity;
        }
    }

    private static void CheckWear(Resource resource, Wear wear, List<(Activity Activity, long, long)> ages, List<Violation> violations)
    {
        foreach (var (activity, before, age) in ages.Where(step => !step.Activity.IsPast))
        {
            if (Ageing.IsServiceOf(resource, activity))
            {
                activity.Run = ServiceTime(wear.Service, before);
            }
            else if (activity is PlacedOperation operation)
            {
                string Age(long value) => wear.Per == WearUnit.Cycle ? $"{value}" : operation.Words.Length(value);
                var fault = before >= wear.Limit ? $"begins with {resource.Id} at the age of {Age(before)}"
                    : wear.Strict && age > wear.Limit ? $"takes {resource.Id} to the age of {Age(age)}" : null;
                if (fault is not null)
                    violations.Add(operation.Breaks(Rule.Wear, $"{operation} {fault}; its limit is {Age(wear.Limit)}", resource));
            }
        }
    }

    public static long ServiceTime(IReadOnlyList<ServicePoint> points, long age)
    {
        if (age <= points[0].Age)
            return points[0].Time;
        foreach (var (from, to) in points.Zip(points.Skip(1)))
        {
            if (age <= to.Age)
                return from.Time + (long)Math.Ceiling((decimal)(to.Time - from.Time) * (age - from.Age) / (to.Age - from.Age));
        }

        return points[^1].Time;
    }
}
