using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Millwright.Server.Api;

namespace Millwright.Server.Accounts;

/// <summary>Signing in and out, and one's own password.</summary>
internal sealed class SignInRoutes(
    ServerOptions options, Roster roster, Passwords passwords, SignIns signIns, ChangeRecord record)
{
    private const string WrongToken = "that is not this server's token";
    private const string NoToken = "this server was started without a token";

    public void Map(IEndpointRouteBuilder app, RouteGroupBuilder api)
    {
        api.MapGet("/me", Me).Needs(Role.Viewer)
            .Named("getMe", "Who calls, and in which role.");
        api.MapPost("/me/password", ChangePassword).Takes<PasswordChange>().Needs(Role.Viewer)
            .Named("changePassword", "Change one's own password. The account's other sign-ins end.");
        api.MapGet("/sign-in", Ways).NeedsNoSignIn()
            .Named("getSignInWays", "Whether this server has accounts, and whether it has an access token.");
        api.MapPost("/sign-in", SignIn).Takes<SignInRequest>().NeedsNoSignIn().ProducesProblem(423)
            .Named("signIn", "Give a browser its cookies, for a name and password or for the token.");
        api.MapPost("/sign-out", (Delegate)SignOut).Needs(Role.Viewer)
            .Named("signOut", "End this browser's sign-in.");
        app.MapPost("/sign-in", (Delegate)SignInByForm).NeedsNoSignIn().ExcludeFromDescription();
    }

    private static CallerView Me(HttpContext context)
    {
        var pass = Pass.Of(context);
        if (pass.SignIn is { } secret)
            SignInCookies.Mend(context, secret);
        return pass.View();
    }

    private async Task<SignInWays> Ways() => new(await roster.HasAccounts(), options.Token is not null);

    private async Task<CallerView> SignIn(HttpContext context, SmallBody<SignInRequest> body)
    {
        var request = body.Value;
        if (request.Token is not null)
            return await Welcome(context, await WithToken(request.Token), request.Remember);
        var account = await passwords.Verify(context, request.Name, request.Password)
            ?? throw new RefusedException(401, "the name or the password is wrong");
        if (account.IsDisabled)
            throw new RefusedException(403, "this account is disabled; an administrator can enable it");
        return await Welcome(context, await signIns.Begin(account), request.Remember);
    }

    /// <summary>As the page of release 1.0.0 did, and scripts may still.</summary>
    private async Task<IResult> SignInByForm(HttpContext context)
    {
        var request = context.Request;
        request.Body = new MemoryStream((await SmallBody.Read(request)).ToArray());
        string? token;
        try
        {
            token = request.HasFormContentType ? (await request.ReadFormAsync())["token"].ToString() : null;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw new RefusedException(400, "the form cannot be read");
        }

        if (!IsToken(token))
            return SignInPage.Of(context.Response);
        await Welcome(context, await signIns.Begin(account: null), isLasting: false);
        return Results.LocalRedirect("/");
    }

    private bool IsToken(string? given) => Secrets.AreSame(given?.Trim(), options.Token);

    private Task<Pass> WithToken(string given) => IsToken(given)
        ? signIns.Begin(account: null)
        : throw new RefusedException(401, options.Token is null ? NoToken : WrongToken);

    private async Task<CallerView> Welcome(HttpContext context, Pass pass, bool isLasting)
    {
        if (SignInCookies.Secret(context) is { } earlier)
            await signIns.End(earlier);
        await SignInCookies.Give(context, pass.SignIn!, isLasting);
        await record.Add(context, pass.Name, "Signed in");
        return pass.View();
    }

    private async Task<NoContent> SignOut(HttpContext context)
    {
        await signIns.End(Pass.Of(context).SignIn ?? throw new RefusedException(409, "there is no sign-in to end"));
        await SignInCookies.Withdraw(context);
        context.Visitor().Did("Signed out");
        return TypedResults.NoContent();
    }

    private async Task<NoContent> ChangePassword(HttpContext context, SmallBody<PasswordChange> body)
    {
        var pass = Pass.Of(context);
        if (pass.Kind != CallerKind.Account)
            throw new RefusedException(409, "only an account has a password");
        await passwords.Change(context, pass, body.Value);
        context.Visitor().Did("Changed their password");
        return TypedResults.NoContent();
    }
}
