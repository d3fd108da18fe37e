using Millwright.Search.Starting;
using Millwright.Search.Timing;

namespace Millwright.Search.Relaxing;

/// <summary>The first plan of any shop. With plant rules, it is dispatched without them and then laid out with them.</summary>
internal static class FirstPlantPlan
{
    // Each is tried if those before it have broken a hard limit.
    private static readonly LayoutRule[] Rules =
    [
        new() { GoesByClock = true },
        new() { TaskMargin = 0.5 },
        new() { GoesByClock = true, TaskMargin = 1 },
        new() { KeepsChainsWhole = true, TaskMargin = 1 },
    ];

    /// <summary>Makes the plan on a spare timetable, and leaves it loaded.</summary>
    public static void Fill(Timetable table, Plan plan, CancellationToken cancellationToken, DispatchRule? dispatchRule = null)
    {
        if (!table.Shop.Traits.HasPlantRules)
        {
            FirstPlan.Fill(table, plan, cancellationToken, dispatchRule);
            return;
        }

        var simple = FirstModelShop.Of(table.Shop, guide: null);
        LayOut(simple, simple.Dispatch(cancellationToken, dispatchRule), table, plan, cancellationToken);
    }

    /// <summary>Lays a plan that breaks a hard limit out anew, keeping its lots, its machines and roughly its order.</summary>
    public static void Mend(Timetable table, Plan plan, CancellationToken cancellationToken)
    {
        var simple = FirstModelShop.Of(table.Shop, guide: plan);
        var (simpleTable, projected) = (new Timetable(simple.Relaxed), new Plan(simple.Relaxed));
        simple.Project(plan, projected);
        simpleTable.Load(projected);
        simpleTable.Save(projected);
        LayOut(simple, projected, table, plan, cancellationToken);
    }

    private static void LayOut(FirstModelShop simple, Plan simplePlan, Timetable table, Plan plan, CancellationToken cancellationToken)
    {
        var attempt = new Plan(table.Shop);
        simple.TakeIntervals(simplePlan, attempt);
        var sketch = simple.SketchOf(simplePlan);
        plan.Clear();
        LayoutRule[] forWaits = table.Shop.Traits.ShareTied > 0 ? [LayoutRule.OrderByOrder] : [];
        foreach (var rule in Rules.Take(1).Concat(forWaits).Concat(Rules.Skip(1).TakeWhile(_ => !plan.Score.IsSound)))
        {
            PlantLayout.Fill(table, sketch, rule, attempt, cancellationToken);
            if (attempt.Score.Beats(plan.Score))
                plan.CopyFrom(attempt);
        }

        table.Load(plan);
        table.Save(plan);
    }
}
