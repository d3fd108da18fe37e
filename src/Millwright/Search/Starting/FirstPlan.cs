using Millwright.Compiled;
using Millwright.Search.Timing;

namespace Millwright.Search.Starting;

/// <summary>Dispatches a plan that keeps the hard limits if it can, with the longest intervals that keep the availability.</summary>
internal static class FirstPlan
{
    private const int MostAttempts = 4;

    /// <summary>Makes the plan on a spare timetable.</summary>
    public static void Fill(Timetable table, Plan plan, CancellationToken cancellationToken, DispatchRule? rule = null)
    {
        rule ??= DispatchRule.For(table.Shop);
        Attempt(table, plan, rule, cancellationToken);
        if (plan.Score.IsSound || !table.Shop.Rules.Has(RuleSet.HardTimes))
            return;

        var other = new Plan(table.Shop);
        Attempt(table, other, rule.Cautious(), cancellationToken);
        if (other.Score.Beats(plan.Score))
            plan.CopyFrom(other);
    }

    private static void Attempt(Timetable table, Plan plan, DispatchRule rule, CancellationToken cancellationToken)
    {
        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            Dispatcher.Fill(table, plan, rule, cancellationToken);

            // More stops make the plan longer, so each attempt allows for another quarter.
            if (table.Ledger.Unavailable == 0 || !Shorten(table.Shop, plan.Intervals, table.Ledger.Makespan * (5 + attempt) / 4))
                break;
        }

        table.Save(plan);
    }

    private static bool Shorten(Shop shop, long[] intervals, long horizon)
    {
        const int Steps = 1024;
        void Set(int share)
        {
            foreach (var r in shop.Periodic)
            {
                var stop = shop.Stations[r].Periodic!;
                intervals[r] = stop.MinInterval + ((stop.MaxInterval - stop.MinInterval) * share / Steps);
            }
        }

        var (sound, broken) = (0, Steps);
        while (broken - sound > 1)
        {
            var middle = (sound + broken) / 2;
            Set(middle);
            (sound, broken) = shop.Availability!.HoldsUntil(intervals, horizon) >= horizon ? (middle, broken) : (sound, middle);
        }

        Set(sound);
        return shop.Periodic.Length > 0;
    }
}
