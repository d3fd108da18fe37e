using Millwright.Compiled;
using Millwright.Search.Timing;

namespace Millwright.Search.Moves;

/// <summary>Draws the steps that matter: the chain that holds up a broken limit, a late order or the makespan.</summary>
internal sealed class Focus(Timetable table, Rng rng)
{
    private const int LongestChain = 256;

    // Now and then the latest of so many orders is taken, so that one which is far out is soon seen to.
    private const int Rivals = 16;
    private const double ShareOfLatest = 0.25;

    // Where all tasks are overdue, this share of the chains ends in one.
    private const double ShareOfOverdue = 0.3;

    private readonly Shop shop = table.Shop;
    private readonly int[] chain = new int[LongestChain];
    private readonly bool countsMakespan = table.Shop.Goal.Counts(Measure.Makespan) || table.Shop.Goal.Counts(Measure.ExpectedMakespan);
    private readonly bool countsDueDates = table.Shop.Goal.CountsDueDates;
    private int length;
    private int drawsLeft;

    /// <summary>An operation or task, half the time from the chain.</summary>
    public int Draw() =>
        rng.Chance(0.5) && Critical() is var step && step < shop.FirstService && !IsIdle(step) ? step : Any(shop.FirstService);

    public int DrawOperation() => Draw() is var step && step < shop.OperationCount ? step : Any(shop.OperationCount);

    /// <summary>A step on the chain. A service may since have left the plan.</summary>
    public int Critical()
    {
        if (drawsLeft-- <= 0)
            Trace();
        return chain[rng.Below(length)];
    }

    /// <summary>The step that a fresh chain leads back to.</summary>
    public int Root()
    {
        Trace();
        return chain[length - 1];
    }

    /// <summary>Has the chain traced again soon, since the plan has changed.</summary>
    public void Age() => drawsLeft >>= 1;

    /// <summary>The neighbour whose end the step waits for, or <see cref="Lanes.None"/>.</summary>
    public int Blocker(int step)
    {
        var times = table.Times;
        ref readonly var own = ref times[step];
        var early = own.Anticipatory ? own.Setup : 0;
        var (blocker, latest) = (table.Lanes.None, Math.Max(own.NotBefore, Math.Max(shop.Steps[step].Release - early, 1)));
        foreach (var predecessor in shop.Steps[step].Predecessors)
        {
            if (Math.Max(times[predecessor].Frees - early, times[predecessor].End - own.Run - own.Setup) is var frees && frees >= latest)
                (blocker, latest) = (predecessor, frees);
        }

        foreach (var link in table.Lanes.Links(step))
        {
            if (times[link.Previous].End > latest
                || (times[link.Previous].End == latest && (blocker == table.Lanes.None || rng.Chance(0.5))))
                (blocker, latest) = (link.Previous, times[link.Previous].End);
        }

        return blocker;
    }

    // Moving such a step changes nothing.
    private bool IsIdle(int step) =>
        table.Plant is not null && table.Arrangement.Ways[step] is var way && (way.IsEmpty || shop.Ample?[way.Machine] == true);

    private int Any(int count)
    {
        var step = rng.Below(count);
        while (IsIdle(step))
            step = rng.Below(count);
        return step;
    }

    private double Lateness(int order)
    {
        var weight = shop.Goal.Counts(Measure.MaxTardiness) ? 1 : shop.Orders[order].Weight;
        return weight * (table.Ledger.Completions[order] - shop.Orders[order].Due);
    }

    private void Trace()
    {
        length = 0;
        for (var step = Sufferer(); step != table.Lanes.None; step = Blocker(step))
        {
            // A longer chain is sampled evenly.
            var slot = length < LongestChain ? length : rng.Below(length + 1);
            length++;
            if (slot < LongestChain)
                chain[slot] = step;
        }

        (table.Effort, drawsLeft, length) = (table.Effort + (length / 2), 4 + length, Math.Min(length, LongestChain));
    }

    private int Sufferer()
    {
        if (table.Ledger.StepBreach > 0 && rng.Chance(0.7))
        {
            for (int tried = 0, step = rng.Below(shop.FirstService); tried < shop.FirstService; tried++,
                step = (step + 1) % shop.FirstService)
            {
                if (table.Times[step].Breach > 0)
                    return step;
            }
        }

        if (table.Bills is not null && shop.Tasks.Length > 0 && shop.OperationCount + rng.Below(shop.Tasks.Length) is var task
            && table.Times[task].End > shop.Steps[task].Due && rng.Chance(ShareOfOverdue))
            return task;

        var (completions, count) = (table.Ledger.Completions, shop.Orders.Length);
        if (count == 0)
            return rng.Below(shop.FirstService);
        var order = rng.Below(count);
        var byDueDate = countsDueDates && (!countsMakespan || rng.Chance(0.9));
        var target = !countsMakespan ? 0 : table.Ledger.Guide.Overrun > 0 && rng.Chance(0.5)
            ? Math.Min(table.Ledger.Makespan - 1, table.Ledger.Guide.Target)
            : table.Ledger.Makespan - 1;
        for (var tried = 0; tried < count && completions[order] <= (byDueDate ? shop.Orders[order].Due : target); tried++)
            order = order + 1 < count ? order + 1 : 0;
        for (var rivals = byDueDate && rng.Chance(ShareOfLatest) ? Rivals : 0; rivals > 0; rivals--)
        {
            var rival = rng.Below(count);
            order = Lateness(rival) > Lateness(order) ? rival : order;
        }

        foreach (var step in shop.Orders[order].Last)
        {
            if (table.Times[step].End == completions[order])
                return step;
        }

        return shop.Orders[order].Last[0];
    }
}
