namespace Millwright.Compiled;

/// <summary>When a resource must be serviced, and how long that takes.</summary>
internal sealed class WearCurve(Wear wear, Way service)
{
    private readonly ServicePoint[] points = [.. wear.Service];
    private readonly bool perCycle = wear.Per == WearUnit.Cycle;

    public ServicePoint[] Points => points;

    public long ShortestService => points.Min(point => point.Time);

    public long LongestService => points.Max(point => point.Time);

    public long InitialAge { get; } = wear.Age;

    public long Limit { get; } = wear.Limit;

    public bool Strict { get; } = wear.Strict;

    /// <summary>The resource and the crew that a service holds.</summary>
    public Way Service => service;

    /// <summary>The service time for each unit of use, where every service comes at the limit.</summary>
    public double TimePerUse => (double)ServiceTime(Limit) / Limit;

    public long Usage(Way way) => perCycle ? way.Cycles : way.Run;

    public bool IsDue(long age, long usage) => age >= Limit || (Strict && age > 0 && age + usage > Limit);

    public long ServiceTime(long age)
    {
        if (age <= points[0].Age)
            return points[0].Time;
        for (var p = 1; p < points.Length; p++)
        {
            if (age > points[p].Age)
                continue;
            var (rise, along, width) = (points[p].Time - points[p - 1].Time, age - points[p - 1].Age, points[p].Age - points[p - 1].Age);
            // Division cuts towards zero, which already rounds a falling line up.
            var roundUp = rise > 0 ? width - 1 : 0;
            return points[p - 1].Time + ((Math.Abs(rise) | along) < int.MaxValue
                ? ((rise * along) + roundUp) / width
                : (long)((((Int128)rise * along) + roundUp) / width));
        }

        return points[^1].Time;
    }
}
