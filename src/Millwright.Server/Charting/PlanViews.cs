using Millwright.Analysis;
using Millwright.Server.Plants.Plans;

namespace Millwright.Server.Charting;

/// <summary>Checks a plan once for all the views that a page asks of it.</summary>
internal sealed class PlanViews(PlanStore plans, Desk desk)
{
    private const int KeptPlans = 6;

    private readonly Recent<string, Checked> kept = new(KeptPlans);

    public async Task<T> Of<T>(string plant, int number, Func<PlanFacts, T> view)
    {
        var plan = await plans.Plan(plant, number);
        var known = Find(plan);
        return await desk.HandOut(() =>
        {
            // The facts fill in their parts as they are asked, which only one thread may do.
            lock (known)
                return view(known.Facts.Value);
        });
    }

    private Checked Find(PlantPlan plan)
    {
        lock (kept)
        {
            if (kept.TryGet(plan.Row.Run, out var known) && ReferenceEquals(known.Schedule, plan.Schedule))
                return known;
            known = new Checked(plan.Schedule, new(() => new PlanFacts(plan.Problem, plan.Schedule)));
            kept.Keep(plan.Row.Run, known);
            return known;
        }
    }

    private sealed record Checked(Schedule Schedule, Lazy<PlanFacts> Facts);
}
