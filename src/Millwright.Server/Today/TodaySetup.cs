using Microsoft.AspNetCore.Routing;
using Millwright.Server.Plants.Plans;

namespace Millwright.Server.Today;

/// <summary>The present: pending events, now, and the shop floor.</summary>
internal static class TodaySetup
{
    public static void AddServices(IServiceCollection services) => services.AddSingleton<IOutlooks, Outlooks>();

    /// <summary>Under <c>/api/v1/plants/{plant}</c>.</summary>
    public static void Map(RouteGroupBuilder plant)
    {
    }
}
