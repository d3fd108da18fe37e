using Microsoft.AspNetCore.Routing;

namespace Millwright.Server.Charting;

/// <summary>The chart, and what is asked of plans and what-ifs.</summary>
internal static class ChartingSetup
{
    public static void AddServices(IServiceCollection services) =>
        services.AddSingleton<PlanViews>().AddSingleton<Questions>();

    /// <summary>Under <c>/api/v1/plants/{plant}</c>.</summary>
    public static void Map(RouteGroupBuilder plant)
    {
        var plan = plant.MapGroup("/plans/{number:int}").Needs(Role.Viewer);
        ViewRoutes.Map(plan);
        QuestionRoutes.Map(plan);
    }
}
