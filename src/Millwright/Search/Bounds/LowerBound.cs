using Millwright.Compiled;

namespace Millwright.Search.Bounds;

/// <summary>A value that no schedule beats. The objective never falls as a measure rises, so a bound on each will do.</summary>
internal static class LowerBound
{
    // None of these lets an order pass its route sooner than its quickest modes do.
    public const RuleSet Takes = RuleSet.FirstModel;

    public static double Of(Shop shop)
    {
        if (!shop.Rules.AreWithin(Takes))
            return 0;
        var reach = new Reach(shop);
        var figures = default(Figures);
        long makespan = 0;
        foreach (var order in shop.Orders)
        {
            var completion = order.Last.Max(step => reach.Ends[step]);
            makespan = Math.Max(makespan, completion);
            figures[(int)Measure.Tardiness] += order.Weight * Math.Max(0, completion - order.Due);
            figures[(int)Measure.LateJobs] += completion > order.Due ? order.Weight : 0;
            figures[(int)Measure.FlowTime] += order.Weight * (completion - order.Release);
        }

        if (shop.Goal.Counts(Measure.Makespan))
            figures[(int)Measure.Makespan] = Math.Max(makespan, LoadBound.Of(shop, reach));
        if (shop.Goal.Counts(Measure.SetupTime))
            figures[(int)Measure.SetupTime] = shop.Flow.Sum(step => (double)shop.Steps[step].Ways.Min(way => way.Setup));
        if (shop.Goal.Counts(Measure.ExpectedMakespan))
            figures[(int)Measure.ExpectedMakespan] = ExpectedMakespan(shop, reach);
        figures[(int)Measure.MaintenanceTime] = shop.Tasks.Sum(task => (double)task.Duration);
        return shop.Goal.Value(figures);
    }

    // A replay never begins a step before the plan does.
    private static double ExpectedMakespan(Shop shop, Reach reach) => shop.Chances.Select((chance, s) => chance * shop.Flow
        .Select(step => reach.Heads[step] + shop.Steps[step].Ways.Min(way => way.Scenarios.Length > 0 ? way.Scenarios[s].Run : way.Run))
        .DefaultIfEmpty().Max()).Sum();
}
