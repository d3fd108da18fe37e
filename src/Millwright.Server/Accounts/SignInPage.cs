using Millwright.Server.Pages;

namespace Millwright.Server.Accounts;

/// <summary>
/// What a stranger's browser gets at any address: the application, which asks for a sign-in and then follows the link.
/// </summary>
internal static class SignInPage
{
    /// <summary>Whether a browser is following a link, and would show problem details as raw JSON.</summary>
    public static bool IsWantedBy(HttpRequest request) => HttpMethods.IsGet(request.Method)
        && request.Headers.UpgradeInsecureRequests == "1"
        && request.Headers.Accept.ToString().StartsWith("text/html", StringComparison.Ordinal);

    public static IResult Of(HttpResponse response)
    {
        response.StatusCode = StatusCodes.Status401Unauthorized;
        response.Headers.WWWAuthenticate = "Bearer";
        return WebAssets.Page(response);
    }
}
