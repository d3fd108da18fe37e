using Microsoft.AspNetCore.Routing;
using Millwright.Server.Api;
using Millwright.Server.Plants.Plans;

namespace Millwright.Server.Today;

/// <summary>The present: pending events, now, and the shop floor.</summary>
internal static class TodaySetup
{
    public static void AddServices(IServiceCollection services) => services
        .AddSingleton<Presents>()
        .AddSingleton<IOutlooks>(provider => provider.GetRequiredService<Presents>())
        .AddSingleton<EventBook>();

    /// <summary>Under <c>/api/v1/plants/{plant}</c>.</summary>
    public static void Map(RouteGroupBuilder plant)
    {
        plant.MapGet("/today", Brief).Needs(Role.Viewer).WithName("getBriefing")
            .WithSummary("What is late, at risk, down or due for service: in the published plan, or in a draft.");
        NowRoutes.Map(plant);
        EventRoutes.Map(plant);
        SubjectRoutes.Map(plant);
        FloorRoutes.Map(plant);
    }

    private static async Task<Briefing> Brief(string plant, int? plan, Presents presents, PlanStore plans, Desk desk)
    {
        var present = await presents.Of(plant);
        var isPublished = plan is null || plan == present.Basis.Published?.Row.Number;
        var draft = isPublished ? null : await plans.Plan(plant, plan!.Value);
        if (draft is not null && draft.Row.Dataset != plant)
            throw new RefusedException(409, $"plan {plan} belongs to a what-if; compare it with the published one");
        return await desk.HandOut(() => Briefing.Of(present, draft));
    }
}
