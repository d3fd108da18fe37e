using Millwright.Compiled;

namespace Millwright.Search.Bounds;

/// <summary>A value that no schedule beats. The objective never falls as a measure rises, so a bound on each will do.</summary>
internal static class LowerBound
{
    // None of these lets an order pass its route sooner than its smallest lot does in its quickest modes.
    public const RuleSet Takes = RuleSet.FirstModel | RuleSet.PlantRules | RuleSet.CostRules;

    // Each narrows a range by a third, so these leave nothing of it.
    private const int Narrowings = 100;

    public static double Of(Shop shop) => shop.Rules.AreWithin(Takes) ? WithFigures(shop, new Reach(shop)).Bound : 0;

    /// <summary>The bound of a shop whose rules it takes, and the least of each measure that went into it.</summary>
    public static (double Bound, Figures Least) WithFigures(Shop shop, Reach reach)
    {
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

        if (shop.Goal.Counts(Measure.Makespan) || shop.Goal.Counts(Measure.MaxTardiness))
            makespan = Math.Max(Math.Max(makespan, LoadBound.Of(shop, reach)), ByMaterials(reach));
        figures[(int)Measure.Makespan] = makespan;
        if (shop.Goal.Counts(Measure.MaxTardiness))
            figures[(int)Measure.MaxTardiness] = MaxTardiness(shop, reach, makespan);
        if (shop.Goal.Counts(Measure.MaintenanceDelay))
            figures[(int)Measure.MaintenanceDelay] = TaskDelay.Of(shop);
        if (shop.Goal.Counts(Measure.SetupTime))
            figures[(int)Measure.SetupTime] = SetupTime(shop, reach.Least);
        if (shop.Goal.Counts(Measure.ExpectedMakespan))
            figures[(int)Measure.ExpectedMakespan] = ExpectedMakespan(shop, reach);
        figures[(int)Measure.MaintenanceTime] = shop.Tasks.Sum(task => (double)task.Duration);
        var bound = shop.Rules.Has(RuleSet.Failures | RuleSet.Cost | RuleSet.DeferredCost)
            ? WithMoney(shop.Goal, figures, new MoneyBound(shop, reach.Least))
            : shop.Goal.Value(figures);
        return (bound, figures);
    }

    // Some order ends with the makespan, and its due date is the last at best.
    private static long MaxTardiness(Shop shop, Reach reach, long makespan) => shop.Orders.Length == 0 ? 0 : Math.Max(
        Math.Max(0, makespan - shop.Orders.Max(order => order.Due)),
        shop.Orders.Max(order => order.Last.Max(step => reach.Ends[step]) - order.Due));

    // What the two sums of money must come to beyond their own bounds may fall on either. The objective is convex in that split.
    private static double WithMoney(Goal goal, Figures figures, MoneyBound money)
    {
        figures[(int)Measure.Failures] = money.Failures;
        var excess = money.Together - money.Cost - money.DeferredCost;
        double ValueAt(double paidNow)
        {
            figures[(int)Measure.Cost] = money.Cost + paidNow;
            figures[(int)Measure.DeferredCost] = money.DeferredCost + (excess - paidNow);
            return goal.Value(figures);
        }

        var (low, high) = (0.0, excess);
        for (var round = 0; round < Narrowings; round++)
        {
            var third = (high - low) / 3;
            if (ValueAt(low + third) < ValueAt(high - third))
                high -= third;
            else
                low += third;
        }

        return Math.Min(ValueAt(low), ValueAt(high));
    }

    // Of any set of consumers, the last to start waits until there has been enough for all.
    private static long ByMaterials(Reach reach)
    {
        long Rest(int step) => reach.Least.WaysOf(step).Min(way => way.Run) + reach.Tails[step];
        long bound = 0;
        foreach (var inflow in reach.Inflows)
        {
            long taken = 0;
            foreach (var (step, amount) in inflow.Consumers.OrderByDescending(consumer => Rest(consumer.Step)))
                bound = Math.Max(bound, inflow.FirstWith(taken += amount) + Rest(step) ?? 0);
        }

        return bound;
    }

    // A load is set up once for all its members.
    private static double SetupTime(Shop shop, LeastWork least) =>
        shop.Flow.Where(step => least.Counts(step) && !least.MayBeInOven(step)).Sum(step => (double)least.FirstSetupOf(step));

    // A replay never begins a step before the plan does.
    private static double ExpectedMakespan(Shop shop, Reach reach) => shop.Chances.Select((chance, s) => chance * shop.Flow
        .Select(step => reach.Heads[step] + reach.Least.WaysOf(step).Min(way => way.Scenarios.Length > 0 ? way.Scenarios[s].Run : way.Run))
        .DefaultIfEmpty().Max()).Sum();
}
