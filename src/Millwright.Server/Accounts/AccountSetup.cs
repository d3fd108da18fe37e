using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Hosting;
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
        var api = app.MapGroup("/api/v1").WithTags("Accounts").ProducesProblem(400);
        app.Services.GetRequiredService<SignInRoutes>().Map(app, api);
        app.Services.GetRequiredService<AdministrationRoutes>().Map(api);
    }

    private static void AddCookieKeys(IServiceCollection services)
    {
        services.AddScoped(provider => provider.GetRequiredService<Database>().Open());
        services.AddDataProtection().SetApplicationName("Millwright").PersistKeysToDbContext<Tables>();

        // It warns that its keys are stored as they are. They forge no sign-in, whose secret the database lacks.
        services.AddLogging(logging => logging.AddFilter(
            "Microsoft.AspNetCore.DataProtection", level => level == LogLevel.Critical));

        // Nodes that start together would each make a key, and might not learn of the others' for a day.
        // Without this service, the first sign-in makes the one key.
        services.Remove(services.Single(service => service.ServiceType == typeof(IHostedService)
            && service.ImplementationType?.Assembly == typeof(DataProtectionOptions).Assembly));
    }
}
