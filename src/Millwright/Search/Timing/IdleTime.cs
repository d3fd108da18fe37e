using Millwright.Compiled;

namespace Millwright.Search.Timing;

/// <summary>Holds work back where that cuts waiting or earliness and delays no completion that counts.</summary>
internal sealed class IdleTime
{
    // A move that reaches more orders than this is all but sure to fail anyway.
    private const int MostOrders = 12;

    private readonly Timetable table;
    private readonly Shop shop;
    private readonly Slack slack;
    private readonly bool[] gainsByWaiting;
    private readonly long[] latestBegins;
    private readonly StepSet orders;

    public IdleTime(Timetable table, Slack slack)
    {
        (this.table, shop, this.slack) = (table, table.Shop, slack);
        (latestBegins, orders) = (new long[shop.Steps.Length], new StepSet(shop.Orders.Length));
        gainsByWaiting = new bool[shop.Steps.Length];
        var holding = shop.Goal.Weight(Measure.HoldingCost) + (shop.Traits.HasBudget ? 1 / shop.Traits.TypicalHoldingCost : 0);
        double Rate(int step) =>
            !shop.Steps[step].Waits ? 0 : shop.Goal.Weight(Measure.QueueTime) + (holding * shop.Steps[step].HoldingCost);
        foreach (var step in shop.Flow)
        {
            var spec = shop.Steps[step];
            var earliness = spec.IsLast ? shop.Goal.Weight(Measure.Earliness) * shop.Orders[spec.Order].EarlinessWeight : 0;
            gainsByWaiting[step] = earliness + spec.Successors.Sum(Rate) > Rate(step);
        }
    }

    /// <summary>Whether waiting costs less in front of the step than behind it.</summary>
    public bool GainsByWaiting(int step) => gainsByWaiting[step];

    /// <summary>Moves the orders that the move has reached into the free time behind their steps. It pushes no other order.</summary>
    public void TightenChanged()
    {
        orders.Clear();
        foreach (var step in table.Changed)
        {
            if (step < shop.OperationCount && orders.Add(shop.Steps[step].Order) && orders.Count == MostOrders)
                break;
        }

        var makespan = table.Ledger.Makespan;
        foreach (var order in orders.Members)
            Tighten(order, makespan);
    }

    /// <summary>Uses up all the slack in the plan, which must be fresh.</summary>
    public void TightenAll()
    {
        foreach (var step in shop.Flow)
            HoldUntil(step, slack.LatestBegins[step]);
    }

    /// <summary>Lets an order begin as early as it can.</summary>
    public void Release(int order)
    {
        foreach (var step in shop.Orders[order].Route)
            table.SetNotBefore(step, 0);
    }

    private void Tighten(int order, long makespan)
    {
        var (route, times) = (shop.Orders[order].Route, table.Times);
        for (var i = route.Length - 1; i >= 0; i--)
        {
            var step = route[i];
            ref readonly var spec = ref shop.Steps[step];
            if (spec.IsLast)
            {
                foreach (var successor in spec.Successors)
                    latestBegins[successor] = times[successor].Begin;
            }

            var end = slack.EndBy(step, latestBegins, makespan);
            foreach (var link in table.Lanes.Links(step))
            {
                if (link.Next != table.Lanes.None)
                    end =
                        Math.Min(end, i + 1 < route.Length && link.Next == route[i + 1] ? latestBegins[link.Next] : times[link.Next].Begin);
            }

            HoldUntil(step, latestBegins[step] = slack.BeginBy(step, end));
        }

        table.Effort += route.Length;
    }

    private void HoldUntil(int step, long begin)
    {
        if (gainsByWaiting[step] && begin > table.Times[step].Begin)
            table.SetNotBefore(step, begin);
    }
}
