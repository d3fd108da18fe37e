using Microsoft.AspNetCore.Routing;
using Millwright.Server.Charting;
using Millwright.Server.Editing;
using Millwright.Server.Maintenance;
using Millwright.Server.Plants;
using Millwright.Server.Plants.Data;
using Millwright.Server.Plants.Plans;
using Millwright.Server.Plants.Routes;
using Millwright.Server.Today;

namespace Millwright.Server;

/// <summary>The planner's application: all that is under <c>/api/v1/plants</c>.</summary>
internal static class Application
{
    public static void AddServices(IServiceCollection services)
    {
        services.AddSingleton<PlantStore>().AddSingleton<DataStore>().AddSingleton<PlanStore>()
            .AddSingleton<Planner>().AddSingleton<Publisher>().AddSingleton<PlanList>()
            .AddSingleton<Founder>().AddSingleton<Restorer>().AddSingleton<MaintenanceBooks>();
        EditingSetup.AddServices(services);
        TodaySetup.AddServices(services);
        ChartingSetup.AddServices(services);
    }

    public static void Map(RouteGroupBuilder api)
    {
        var plants = api.MapGroup("/plants").ProducesProblem(409).AddEndpointFilter(TellClashes);
        var plant = plants.MapGroup("/{plant}");
        PlantRoutes.Map(plants, plant);
        RevisionRoutes.Map(plant);
        WhatIfRoutes.Map(plant);
        PlanningRoutes.Map(plant);
        MaintenanceRoutes.Map(plant);
        FeedRoutes.Map(plant);
        EditingSetup.Map(plant);
        TodaySetup.Map(plant);
        ChartingSetup.Map(plant);
    }

    private static async ValueTask<object?> TellClashes(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        try
        {
            return await next(context);
        }
        catch (ClashException clash)
        {
            var details = new Dictionary<string, object?> { ["clashes"] = clash.Clashes, ["revision"] = clash.Revision };
            return Results.Problem(clash.Message, statusCode: StatusCodes.Status409Conflict, extensions: details);
        }
    }
}
