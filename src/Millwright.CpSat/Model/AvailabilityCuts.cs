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
            // The nth stop ends before the instant, and less than that age before it.
            var (stop, isFresher) = (model.Shop.Stations[station].Periodic!, model.Flag());
            var lastStart = instant - stop.Duration - 1;
            long[][] intervals = [.. Enumerable.Range(1, (int)Math.Max(0, lastStart / stop.MinInterval))
                .Select(n => new[] { (Math.Max(0, instant - age - stop.Duration) / n) + 1, lastStart / n })
                    .Where(range => range[0] <= range[1])];
            if (intervals.Length == 0)
                continue;
            model.Cp.AddLinearExpressionInDomain(model.Downtime.Intervals[station], Domain.FromIntervals(intervals))
                .OnlyEnforceIf(isFresher);
            ways.Add(isFresher);
        }

        model.Cp.AddBoolOr(ways);
    }
}
