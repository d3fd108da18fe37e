using Microsoft.AspNetCore.Routing;
using Millwright.Server.Api;

namespace Millwright.Server.Accounts;

/// <summary>Finds out who calls, and lets the request reach its route only if that role may.</summary>
internal sealed class Doorman(
    ServerOptions options, Roster roster, SignIns signIns, AccessKeys keys, ChangeRecord record)
{
    /// <summary>How long a stream of events may go on after its reader has been shut out.</summary>
    private static readonly TimeSpan LookAgainEvery = TimeSpan.FromSeconds(2);

    public async Task Admit(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        var credentials = CredentialsOf(context);

        // Whoever may read is told that a route does not exist, or takes another method.
        var route = context.GetEndpoint() as RouteEndpoint;
        if ((route is null ? Role.Viewer : Access.LeastRole(route.Metadata, request.Method)) is not { } least)
        {
            var isStrangerAtDoor = request.Path == "/" && await IsShutOut(credentials, Role.Viewer);
            await (isStrangerAtDoor ? SignInPage.Of(context.Response).ExecuteAsync(context) : next(context));
            return;
        }

        if (await Identify(credentials) is not { } pass)
        {
            if (!SignInPage.IsWantedBy(request))
                throw Stranger(credentials);
            await SignInPage.Of(context.Response).ExecuteAsync(context);
            return;
        }

        var isReading = Access.IsReading(request.Method);
        if (!isReading && pass.SignIn is { } secret && !SignInCookies.IsFromOurPage(request, secret))
            throw new RefusedException(403, "the page's anti-forgery token is missing");
        if (pass.Role < least)
            throw new RefusedException(403, $"this takes {Names.Of(least)}, and {pass.Name} is {Names.Of(pass.Role)}");

        context.Features.Set(pass);
        context.Features.Set(new Visitor(pass.Name, pass.Role));
        await (isReading ? Watch(context, next, credentials, least)
            : route is not null && Access.IsRecorded(route, request.Method) ? record.Around(context, next)
            : next(context));
    }

    private Credentials CredentialsOf(HttpContext context) => new(
        Bearer(context.Request),
        SignInCookies.Secret(context),
        options.Token is { } token && SignInCookies.AreOfFirstRelease(context.Request, token));

    private static string? Bearer(HttpRequest request) =>
        request.Headers.Authorization.ToString().Split(' ', 2) is [var scheme, var given]
        && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
            ? given.Trim()
            : null;

    private static RefusedException Stranger(Credentials credentials) => new(401, credentials switch
    {
        { Bearer: { } bearer } when AccessKeys.LooksLikeOne(bearer) =>
            "this key has been revoked, or is not this server's",
        { SignIn: not null } => "your sign-in has ended; sign in again",
        _ => "this server needs a sign-in, or a key or its access token as 'Authorization: Bearer TOKEN'",
    });

    private async Task<Pass?> Identify(Credentials credentials)
    {
        if (Secrets.AreSame(credentials.Bearer, options.Token))
            return Pass.Token;
        if (credentials.Bearer is { } bearer && AccessKeys.LooksLikeOne(bearer))
            return await keys.Find(bearer);
        if (credentials.SignIn is { } secret && await signIns.Find(secret) is { } signedIn)
            return signedIn;
        if (credentials.HasOldCookies)
            return Pass.Token with { SignIn = options.Token };

        // Without a token, the gate has let only loopback through.
        return options.Token is null && !await roster.HasAccounts() ? Pass.Local : null;
    }

    /// <summary>Breaks a long answer off once its reader may no longer have it.</summary>
    private async Task Watch(HttpContext context, RequestDelegate next, Credentials credentials, Role least)
    {
        var answering = next(context);
        while (!answering.IsCompleted)
        {
            await answering.WaitAsync(LookAgainEvery).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!answering.IsCompleted && await IsShutOut(credentials, least))
            {
                context.Abort();
                break;
            }
        }

        await answering;
    }

    // A database that does not answer shuts nobody out.
    private async Task<bool> IsShutOut(Credentials credentials, Role least)
    {
        var look = Identify(credentials);
        await ((Task)look).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return look.IsCompletedSuccessfully && (look.Result is not { } pass || pass.Role < least);
    }

    private sealed record Credentials(string? Bearer, string? SignIn, bool HasOldCookies);
}
