using Millwright.Compiled;
using Millwright.Search.Timing;

namespace Millwright.Search.Annealing;

/// <summary>The best ends of one thread's rounds, no two with the same score. The best plan is not always the one that leads on.</summary>
internal sealed class Elites(Shop shop)
{
    private const int Most = 4;

    private readonly List<Plan> plans = [];

    public int Count => plans.Count;

    public Plan Draw(Rng rng) => plans[rng.Below(plans.Count)];

    /// <summary>Keeps the table's plan if it earns a place. One that comes from an elite can take only that one's.</summary>
    public void Offer(Timetable table, Plan? parent)
    {
        var score = table.Ledger.Score;
        if (!score.IsSound || plans.Exists(plan => !plan.Score.Beats(score) && !score.Beats(plan.Score)))
            return;
        if (parent is null && plans.Count < Most)
            plans.Add(new Plan(shop));
        var rival = parent ?? plans.MaxBy(plan => plan.Score.Objective)!;
        if (score.Beats(rival.Score))
            table.Save(rival);
    }
}
