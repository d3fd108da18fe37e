using Google.OrTools.Sat;
using Millwright.Compiled;
using Millwright.Search;

namespace Millwright.CpSat.Model;

/// <summary>Reads a plan from the values of a model's variables.</summary>
internal sealed class Solution(ShopModel model, IList<long> values)
{
    public Plan ToPlan()
    {
        var (shop, plan) = (model.Shop, new Plan(model.Shop));
        var free = new long[shop.Stations.Length];
        foreach (var (station, interval) in model.Downtime.Intervals)
            plan.Intervals[station] = Value(interval);

        // Of those that start together, the runs that take no time come first, each in its turn.
        var activities = model.Activities.Where(activity => IsTrue(activity.Present)).OrderBy(activity =>
            (Value(activity.Planned.Start), Value(activity.Planned.End), activity.Rank is null ? 0 : Value(activity.Rank)));
        foreach (var activity in activities)
        {
            var (times, (way, held)) = (activity.Planned, activity.Pool is null ? Choices(activity) : FromPool(activity, free));
            ref var entry = ref plan.Add(activity.Step, way, held, shop.Traits.WantsIdleTime ? Value(times.Begin) : 0);
            (entry.Begin, entry.Start, entry.End) = (Value(times.Begin), Value(times.Start), Value(times.End));
        }

        return plan;
    }

    private long Value(IntVar variable) => values[variable.Index];

    private bool IsTrue(ILiteral literal) =>
        literal.GetIndex() is >= 0 and var index ? values[index] == 1 : values[~literal.GetIndex()] == 0;

    private (Way Way, int[] Held) Choices(Activity activity)
    {
        var option = activity.Options.Find(option => IsTrue(option.On))!;
        int[] held = [.. option.Held];
        foreach (var pick in activity.Picks.Where(pick => IsTrue(pick.On)))
            held[pick.Slot] = pick.Station;
        return (option.Way, held);
    }

    private (Way Way, int[] Held) FromPool(Activity activity, long[] free)
    {
        var way = activity.Spec.Ways.MinBy(way => free[way.Machine])!;
        free[way.Machine] = Value(activity.Planned.End);
        return (way, way.Held);
    }
}
