using Google.OrTools.Sat;
using Google.OrTools.Util;
using Millwright.Search;

namespace Millwright.CpSat.Model;

/// <summary>The availability floor is not linear, so the model learns it from the plans that break it.</summary>
internal static class AvailabilityCuts
{
    /// <summary>Requires that the plan ends before the floor broke, or that some resource is fresher by then.</summary>
    public static void Add(ShopModel model, Plan plan)
    {
        var floor = model.Shop.Availability!;
        var instant = floor.HoldsUntil(plan.Intervals, plan.Makespan) + 1;
        var endsBefore = model.Flag();
        model.Require(model.Measures.Makespan < instant, endsBefore);
        var ways = new List<ILiteral> { endsBefore };
        foreach (var (station, age) in floor.FatalAges(plan.Intervals, instant))
        {
            var (stop, isFresher) = (model.Shop.Stations[station].Periodic!, model.Flag());
            long[][] intervals = [.. FresherIntervals(stop, instant - age - stop.Duration + 1, instant - stop.Duration - 1)
                .Where(range => range[0] <= range[1])];
            if (intervals.Length == 0)
                continue;
            model.Cp.AddLinearExpressionInDomain(model.Downtime.Intervals[station], Domain.FromIntervals(intervals))
                .OnlyEnforceIf(isFresher);
            ways.Add(isFresher);
        }

        model.Cp.AddBoolOr(ways);
    }

    /// <summary>The intervals with which some stop begins between two instants, and so ends in time to make the resource fresher.</summary>
    private static IEnumerable<long[]> FresherIntervals(PeriodicStop stop, long first, long last)
    {
        static long Up(long value, long n) => (Math.Max(1, value) + n - 1) / n;
        for (long n = 1; last >= 0 && n <= (last / stop.MinInterval) + 1; n++)
        {
            // An interval above the lead puts the nth stop at nP - lead, and a shorter one at (n - 1)P.
            yield return [Math.Max(stop.Lead, Up(first + stop.Lead, n)), (last + stop.Lead) / n];
            if (n > 1 || first <= 0)
                yield return n == 1 ? [1, stop.Lead] : [Up(first, n - 1), Math.Min(stop.Lead, last / (n - 1))];
        }
    }
}
