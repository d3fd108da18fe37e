using Millwright.Compiled;
using Millwright.Search.Teamwork;
using Millwright.Search.Timing;

namespace Millwright.Search.Graph;

/// <summary>Where a thread's layouts become plans that the team can use, and the other way round.</summary>
internal sealed class LayoutDesk(Shop shop, Worker worker)
{
    private readonly Timetable table = new(shop);
    private readonly Plan plan = new(shop);

    /// <summary>The longest makespan that would meet the lower bound.</summary>
    public int Goal { get; } = shop.Traits.RacesMakespan ? shop.Goal.MakespanAt(worker.Team.LowerBound) : 0;

    /// <summary>Fills a layout with the team's best plan.</summary>
    public void Fetch(Layout layout)
    {
        worker.CatchUp();
        layout.Read(shop, worker.Best);
    }

    /// <summary>Hands in a layout with the given objective, if that is the thread's best.</summary>
    public void HandIn(Layout layout, double objective)
    {
        if (!worker.Team.Limits.SelfCheck && !new Score(0, objective).Beats(worker.Best.Score))
            return;
        Load(layout, objective);
        worker.Tick(0);
    }

    /// <summary>Hands in a layout, and gives its cost in the real shop. That is more than its objective if this one is relaxed.</summary>
    public double Appraise(Layout layout, double objective)
    {
        if (worker.Repair is null)
        {
            HandIn(layout, objective);
            return objective;
        }

        Load(layout, objective);
        table.Save(plan);
        var cost = worker.Repair(plan);
        worker.Tick(0);
        return cost;
    }

    private void Load(Layout layout, double objective)
    {
        plan.Clear();
        foreach (var step in layout.Order)
        {
            var way = shop.Steps[step].Ways[layout.Ways[step]];
            plan.Add(step, way, way.Held);
        }

        table.Load(plan);
        if (worker.Team.Limits.SelfCheck && Math.Abs(table.Ledger.Objective - objective) > 1e-6 * (1 + objective))
            throw new InvalidOperationException(
                $"Self-check failed in the graph search: the objective is {table.Ledger.Objective}, not {objective}.");
        if (table.Ledger.Score.Beats(worker.Best.Score))
            table.Save(worker.Best);
    }
}
