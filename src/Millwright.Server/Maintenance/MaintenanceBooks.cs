using System.Runtime.CompilerServices;
using Millwright.Server.Api;
using Millwright.Server.Plants.Plans;

namespace Millwright.Server.Maintenance;

/// <summary>Finds a plan's maintenance, and keeps it for as long as the node keeps the plan.</summary>
internal sealed class MaintenanceBooks(PlanStore plans, Desk desk)
{
    private readonly ConditionalWeakTable<Schedule, Lazy<MaintenanceBook>> books = [];

    /// <summary>The plan with this number, or else the published one.</summary>
    public async Task<PlantPlan> Plan(string plant, int? number) => number is { } given ? await plans.Plan(plant, given)
        : await plans.Published(plant)
            ?? throw new RefusedException(409, "no plan is published; name a draft in 'plan'");

    public async Task<MaintenanceBook> Of(PlantPlan plan)
    {
        var book = books.GetValue(plan.Schedule, _ => new(() => new MaintenanceBook(plan.Problem, plan.Schedule)));
        return book.IsValueCreated ? book.Value : await desk.HandOut(() => book.Value);
    }
}
