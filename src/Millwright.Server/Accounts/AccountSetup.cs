using Microsoft.AspNetCore.Routing;

namespace Millwright.Server.Accounts;

/// <summary>Wires accounts into a node.</summary>
internal static class AccountSetup
{
    public static IServiceCollection AddAccounts(this IServiceCollection services) => services;

    /// <summary>Comes after routing, since a route says which role it needs.</summary>
    public static void UseAccounts(this WebApplication app)
    {
        RouteGroupBuilder api = app.MapGroup("/api/v1");
        api.MapGet("/me", (Visitor visitor) => new { visitor.Name, visitor.Role, Kind = "local" });
    }
}
