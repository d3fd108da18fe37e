using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.Extensions.Hosting;
using Microsoft.OpenApi;
using Millwright.Server.Storage;

namespace Millwright.Server.Accounts;

/// <summary>Wires accounts into a node.</summary>
internal static class AccountSetup
{
    public static IServiceCollection AddAccounts(this IServiceCollection services)
    {
        services.AddIdentityCore<AccountRow>(Passwords.Configure);
        services.AddAuthentication(IdentityConstants.ApplicationScheme)
            .AddCookie(IdentityConstants.ApplicationScheme, SignInCookies.Configure);
        AddCookieKeys(services);
        return services
            .ConfigureAll<OpenApiOptions>(description => description.AddOperationTransformer(TellRole))
            .AddSingleton<AccountStore>()
            .AddSingleton<Roster>()
            .AddSingleton<Passwords>()
            .AddSingleton<SignIns>()
            .AddSingleton<AccessKeys>()
            .AddSingleton<SecretAddresses>()
            .AddSingleton<ChangeRecord>()
            .AddSingleton<Doorman>()
            .AddSingleton<SignInRoutes>()
            .AddSingleton<AdministrationRoutes>();
    }

    /// <summary>Comes after routing, since a route says which role it needs.</summary>
    public static void UseAccounts(this WebApplication app)
    {
        app.UseAuthentication();
        app.Use(app.Services.GetRequiredService<Doorman>().Admit);
        var api = app.MapGroup("/api/v1").ProducesProblem(400);
        app.Services.GetRequiredService<SignInRoutes>().Map(app, api);
        app.Services.GetRequiredService<AdministrationRoutes>().Map(api);
    }

    private static void AddCookieKeys(IServiceCollection services)
    {
        services.AddScoped(provider => provider.GetRequiredService<Database>().Open());
        services.AddDataProtection()
            .SetApplicationName("Millwright")
            .SetDefaultKeyLifetime(CookieKeyMaker.KeyLife)
            .PersistKeysToDbContext<Tables>();

        // It warns that its keys are stored as they are. They forge no sign-in, whose secret the database lacks.
        services.AddLogging(logging => logging.AddFilter(
            "Microsoft.AspNetCore.DataProtection", level => level == LogLevel.Critical));

        // The framework's own service makes a key without waiting for the other nodes.
        services.Remove(services.Single(service => service.ServiceType == typeof(IHostedService)
            && service.ImplementationType?.Assembly == typeof(DataProtectionOptions).Assembly));
        services.AddHostedService<CookieKeyMaker>();
    }

    private static Task TellRole(OpenApiOperation call, OpenApiOperationTransformerContext context, CancellationToken _)
    {
        var route = context.Description;
        var least = Access.LeastRole(route.ActionDescriptor.EndpointMetadata, route.HttpMethod!);
        var need = least is { } role ? $"Needs {Names.Of(role)}." : "Needs no sign-in.";
        call.Description = $"{call.Description} {need}".TrimStart();
        return Task.CompletedTask;
    }
}
