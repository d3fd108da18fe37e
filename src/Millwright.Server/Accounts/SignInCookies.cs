using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;

namespace Millwright.Server.Accounts;

/// <summary>The two cookies of a sign-in: no script can read one, and our pages repeat the other in a header.</summary>
internal static class SignInCookies
{
    private const string Session = "millwright-session";
    private const string Page = "millwright-page";
    private const string PageHeader = "X-Millwright-Page";
    private const string SecretClaim = "sign-in";

    // The longest that browsers keep a cookie. It is the database that says when a sign-in ends.
    private static readonly TimeSpan Life = TimeSpan.FromDays(400);

    public static void Configure(CookieAuthenticationOptions options)
    {
        options.Cookie.Name = Session;
        options.Cookie.SameSite = SameSiteMode.Strict;
        options.ExpireTimeSpan = Life;
        options.SlidingExpiration = false;
        options.Events.OnSigningIn = signingIn =>
        {
            signingIn.CookieOptions.Secure = IsBehindTls(signingIn.Request);
            return Task.CompletedTask;
        };
    }

    /// <summary>The secret in the request's cookie, if it has one that a node has sealed.</summary>
    public static string? Secret(HttpContext context) => context.User.FindFirstValue(SecretClaim);

    /// <summary>Release 1.0.0 worked both cookies out from the token, which so stands in for the secret.</summary>
    public static bool AreOfFirstRelease(HttpRequest request, string token) =>
        Secrets.AreSame(request.Cookies[Session], Secrets.Seal(token, Session));

    public static async Task Give(HttpContext context, string secret, bool isLasting)
    {
        var holder = new ClaimsPrincipal(new ClaimsIdentity([new Claim(SecretClaim, secret)], Session));
        await context.SignInAsync(holder, new AuthenticationProperties { IsPersistent = isLasting });
        GivePageCookie(context, secret);
    }

    /// <summary>Without its page cookie, a browser could not even sign out.</summary>
    public static void Mend(HttpContext context, string secret)
    {
        if (context.Request.Cookies[Page] != PageToken(secret))
            GivePageCookie(context, secret);
    }

    public static async Task Withdraw(HttpContext context)
    {
        await context.SignOutAsync();
        context.Response.Cookies.Delete(Page);
    }

    /// <summary>A browser sends its cookies for any page, but only ours can read one and repeat it.</summary>
    public static bool IsFromOurPage(HttpRequest request, string secret) =>
        Secrets.AreSame(request.Headers[PageHeader], PageToken(secret));

    private static void GivePageCookie(HttpContext context, string secret) => context.Response.Cookies.Append(
        Page,
        PageToken(secret),
        new CookieOptions { SameSite = SameSiteMode.Strict, Secure = IsBehindTls(context.Request), MaxAge = Life });

    private static string PageToken(string secret) => Secrets.Seal(secret, Page);

    // The server itself speaks plain HTTP, so only the browser knows.
    private static bool IsBehindTls(HttpRequest request) =>
        request.Headers.Origin.ToString().StartsWith("https:", StringComparison.Ordinal);
}
