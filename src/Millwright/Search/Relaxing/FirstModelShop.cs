using Millwright.Compiled;
using Millwright.Search.Starting;
using Millwright.Search.Timing;

namespace Millwright.Search.Relaxing;

/// <summary>A shop without its plant rules, which every method can search. Its plans are sketches for the real one.</summary>
internal sealed class FirstModelShop : Relaxation
{
    // No one repair suits every plan, so each draws its rule.
    private const double ShareByClock = 0.3;

    // Times the share of waits that have a limit, this is the chance that a repair goes order by order.
    private const double OrderByOrderPerTie = 1.5;

    private readonly FirstModelProblem wording;
    private readonly Way[] ways;

    private FirstModelShop(Shop real, Way[] ways, FirstModelProblem wording) : base(real, ShopCompiler.Compile(wording.Problem))
    {
        (this.ways, this.wording) = (ways, wording);
        Relaxed.ServicesOnlyWhenDue = real.ServicesOnlyWhenDue;
        if (real.Anchors is { } anchors)
            Relaxed.Anchors = new Anchors(anchors, Relaxed, [.. wording.RealSteps.Take(Relaxed.OperationCount)]);
    }

    /// <summary>A first plan of the relaxed shop.</summary>
    public Plan Dispatched => field ??= Dispatch(CancellationToken.None);

    /// <summary>With the lots of a real plan, and deliveries shared out as there. Without one, they go by due date.</summary>
    public static FirstModelShop Of(Shop shop, Plan? guide, bool sharesDeliveries = true)
    {
        Way[] ways = [.. shop.Steps.Take(shop.OperationCount).Select(step => step.Ways[0])];
        var turns = guide is null
            ? [.. shop.Flow.OrderBy(step => Math.Min(shop.Steps[step].Deadline, shop.Orders[shop.Steps[step].Order].Due))]
            : new List<int>();
        long? charged = guide is null ? null : 0;
        foreach (ref readonly var entry in guide is null ? [] : guide.Entries)
        {
            if (entry.Step >= shop.OperationCount)
                continue;
            ways[entry.Step] = entry.Way;
            turns.Add(entry.Step);
            charged += entry.Stay?.Services.Where(service =>
                service.Way != FirstModelProblem.KeptRule(shop.Stations[service.Way.Machine])?.Service)
                .Sum(service => service.Work) ?? 0;
        }

        return new FirstModelShop(shop, ways, new FirstModelProblem(shop, ways, sharesDeliveries ? turns : [], charged));
    }

    /// <summary>The share of a laid-out plan's cost that the plant rules add to <see cref="Dispatched"/>.</summary>
    public (FirstModelShop Shop, double Loss) WithBlindLoss()
    {
        var (table, plan) = (new Timetable(Real), new Plan(Real));
        Restore(Dispatched, table, new Rng(1), plan);
        var (blind, real) = (Dispatched.Score.Objective - Relaxed.Traits.Unavoidable, plan.Score.Objective - Real.Traits.Unavoidable);
        return (this, 1 - (blind / Math.Max(real, double.Epsilon)));
    }

    public Plan Dispatch(CancellationToken cancellationToken, DispatchRule? rule = null)
    {
        var (table, plan) = (new Timetable(Relaxed), new Plan(Relaxed));
        FirstPlan.Fill(table, plan, cancellationToken, rule);
        Relaxed.Traits.Rescale(Relaxed, table.Ledger.Figures);
        return plan;
    }

    public override void Project(Plan realPlan, Plan relaxedPlan)
    {
        var relaxedSteps = wording.RealSteps.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var freeFrom = new long[Relaxed.Stations.Length];
        relaxedPlan.Clear();
        realPlan.Intervals.CopyTo(relaxedPlan.Intervals, 0);
        for (var at = 0; at < realPlan.Entries.Length; at++)
        {
            var (entry, held) = (realPlan.Entries[at], realPlan.Held(at).ToArray());
            var step = entry.Step < Real.FirstService ? relaxedSteps.GetValueOrDefault(entry.Step, -1)
                : Real.Stations[entry.Way.Machine].Wear is null ? -1 : Relaxed.FirstService;
            if (step < 0)
                continue;

            // Of a pool's like machines, it takes the one that has been free longest.
            var way = step >= Relaxed.FirstService ? Relaxed.Stations[entry.Way.Machine].Wear!.Service
                : Relaxed.Steps[step].Ways.Where(own =>
                    step >= Relaxed.OperationCount || wording.RealWays[step][own.Mode].Mode == entry.Way.Mode)
                    .MinBy(own => freeFrom[own.Machine])!;
            freeFrom[way.Machine] = entry.End;
            relaxedPlan.Add(step, way, [way.Machine, .. FirstModelProblem.KeptSlots(Real, entry.Way).Select(slot => held[slot])],
                entry.NotBefore);
        }
    }

    public override void Restore(Plan relaxedPlan, Timetable table, Rng rng, Plan realPlan)
    {
        var rule = new LayoutRule
        {
            GoesByClock = !Real.Traits.RacesMakespan ? rng.Chance(0.8) : rng.Chance(ShareByClock),
            Deferral = rng.Chance(0.5) ? 1 : rng.Fraction(),
        };
        if (Real.Traits.ShareTied > 0 && rng.Chance(OrderByOrderPerTie * Real.Traits.ShareTied))
            rule = LayoutRule.OrderByOrder;
        TakeIntervals(relaxedPlan, realPlan);
        var sketch = SketchOf(relaxedPlan);
        PlantLayout.Fill(table, sketch, rule, realPlan, CancellationToken.None);
        if (!realPlan.Score.IsSound && Real.Tasks.Length > 0)
            PlantLayout.Fill(table, sketch, rule with { TaskMargin = 0.5 + (0.5 * rng.Fraction()) }, realPlan, CancellationToken.None);
    }

    public void TakeIntervals(Plan relaxedPlan, Plan realPlan) =>
        relaxedPlan.Intervals.AsSpan(0, Real.Stations.Length).CopyTo(realPlan.Intervals);

    public Sketch SketchOf(Plan relaxedPlan)
    {
        var sketch = new Sketch(Real);
        for (var step = 0; step < Real.FirstService; step++)
        {
            var way = step < Real.OperationCount ? ways[step] : Real.Steps[step].Ways[0];
            sketch.Items[step] = new Sketch.Item { Way = way, Held = way.Held, Start = Real.Steps[step].AimedEnd };
        }

        var serviced = new int[]?[Real.Stations.Length];
        for (var at = 0; at < relaxedPlan.Entries.Length; at++)
        {
            var entry = relaxedPlan.Entries[at];
            if (entry.Step >= Relaxed.FirstService)
            {
                serviced[entry.Way.Machine] = relaxedPlan.Held(at).ToArray();
                continue;
            }

            ref var item = ref sketch.Items[wording.RealSteps[entry.Step]];
            item.Way = entry.Step < Relaxed.OperationCount ? wording.RealWays[entry.Step][entry.Way.Mode] : item.Way;
            (item.Held, item.Start, item.NotBefore) = (RealHeld(item.Way, relaxedPlan.Held(at)), entry.Start, entry.NotBefore);
            foreach (var resource in entry.Step < Relaxed.OperationCount ? item.Held : [])
            {
                if (serviced[resource] is not { } crew)
                    continue;
                var service = FirstModelProblem.KeptRule(Real.Stations[resource])!.Service;
                (item.Services ??= []).Add((service, RealHeld(service, crew)));
                serviced[resource] = null;
            }
        }

        return sketch;
    }

    // A member that the relaxed shop has picked may be the one that a group left out of it starts with.
    private int[] RealHeld(Way way, ReadOnlySpan<int> relaxed)
    {
        if (!way.HasChoice)
            return way.Held;
        int[] held = [.. way.Held];
        var next = 1;
        foreach (var slot in FirstModelProblem.KeptSlots(Real, way))
            held[slot] = relaxed[next++];
        return FirstModelProblem.KeptSlots(Real, way).Any(slot => held.Count(held[slot]) > 1) ? way.Held : held;
    }
}
