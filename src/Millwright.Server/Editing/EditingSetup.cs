using Microsoft.AspNetCore.Routing;

namespace Millwright.Server.Editing;

/// <summary>The data's tables, and importing.</summary>
internal static class EditingSetup
{
    public static void AddServices(IServiceCollection services) => services.AddSingleton<Importer>();

    /// <summary>Under <c>/api/v1/plants/{plant}</c>.</summary>
    public static void Map(RouteGroupBuilder plant)
    {
        TableRoutes.Map(plant);
        ImportRoutes.Map(plant);
    }
}
