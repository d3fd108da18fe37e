using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace Millwright.Server.Api;

/// <summary>Decides who is let in: on loopback whoever asks for it by that name, and with a token whoever has that.</summary>
internal sealed class Gate
{
    public const string SignIn = "/sign-in";

    private const int ShortestToken = 16;
    private const string Session = "millwright-session";
    private const string Forgery = "millwright-page";
    private const string ForgeryHeader = "X-Millwright-Page";

    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
        + "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    private readonly string? token;

    public Gate(ServerOptions options)
    {
        token = options.Token;
        var isLoopback = Array.TrueForAll(Array.ConvertAll(options.Urls, HostOf), IsLoopback);
        if (token is null && !isLoopback)
            throw new InputException(null, "an address other than loopback needs an access token: set MILLWRIGHT_TOKEN, or give --token",
                "--urls");
        if (token is not null && (token.Length < ShortestToken || !token.All(c => c is > ' ' and <= '~')))
            throw new InputException(null, $"must be at least {ShortestToken} ASCII characters, without spaces", "--token");
    }

    public Task Admit(HttpContext context, RequestDelegate next)
    {
        var (request, headers) = (context.Request, context.Response.Headers);
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers.XFrameOptions) = (Policy, "nosniff", "DENY");
        (headers["Referrer-Policy"], headers.CacheControl) = ("same-origin", "no-store");

        // A foreign name that leads to loopback is how another site's page would get in. A token keeps that out too.
        if (token is null && !IsLoopback(request.Host.Host))
            throw new RefusedException(403, "this server answers only to localhost");
        var isChange = !HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method);
        if (request.Headers.Origin.Any(origin => !IsOwn(origin, request))
            || (request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site" && (isChange || request.Path != "/")))
            throw new RefusedException(403, "requests from other sites are refused");
        if (request.Path.Value?.Contains('\0', StringComparison.Ordinal) == true)
            throw new RefusedException(400, "the path holds a control character");
        context.Features.Set(new Visitor(token is null ? "Local user" : "Access token", Role.Administrator));
        if (token is null || request.Path.Value is "/healthz" or SignIn or "/app/page.css" or "/app/app.css" || IsToken(Bearer(request)))
            return next(context);
        if (!Same(request.Cookies[Session], Seal(Session)))
        {
            throw new RefusedException(401, "this server needs its access token, as 'Authorization: Bearer TOKEN'");
        }

        // A browser sends its cookies for any page, but only ours can read one and repeat it.
        return isChange && !Same(request.Headers[ForgeryHeader], Seal(Forgery))
            ? throw new RefusedException(403, "the page's anti-forgery token is missing") : next(context);
    }

    /// <summary>Gives the browser its cookies, if it has the token. They hold nothing from which the token could be told.</summary>
    public bool TrySignIn(HttpContext context, string? given)
    {
        if (!IsToken(given))
            return false;
        foreach (var name in (string[])[Session, Forgery])
            context.Response.Cookies.Append(name, Seal(name), new()
            {
                HttpOnly = name == Session,
                SameSite = SameSiteMode.Strict,
                Secure = context.Request.Headers.Origin.ToString().StartsWith("https:", StringComparison.Ordinal)
            });
        return true;
    }

    private static string HostOf(string url)
    {
        try
        {
            var address = BindingAddress.Parse(url);
            if (address is
                {
                    Scheme: "http", PathBase: "", Port: >= 0 and <= 65_535,
                    IsUnixPipe: false
                } && (address.Host is "*" or "+" || Uri.CheckHostName(address.Host) != UriHostNameType.Unknown))
                return address.Host;
        }
        catch (FormatException)
        {
            // Refused below, like any other.
        }

        throw new InputException(null, $"'{url}' is not an address such as http://127.0.0.1:5080; for https, put a proxy in front",
            "--urls");
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost",
            StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static string? Bearer(HttpRequest request) =>
        request.Headers.Authorization.ToString()
            .Split(' ', 2) is [var scheme, var given] && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) ? given : null;

    private static bool Same(string? given, string secret) => given is not null
        && CryptographicOperations.FixedTimeEquals(SHA256.HashData(Encoding.UTF8.GetBytes(given)),
        SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    // A proxy may pass the host on without its port. A page on another port of that host still lacks the anti-forgery token.
    private bool IsOwn(string? origin, HttpRequest request) => Uri.TryCreate(origin, UriKind.Absolute, out var url)
        && (url.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase)
            || (url.Host.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase)
                && (token is not null || request.Headers["Sec-Fetch-Site"] == "same-origin")));

    private bool IsToken(string? given) => token is not null && Same(given?.Trim(), token);

    private string Seal(string purpose) =>
        Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes(token!), Encoding.UTF8.GetBytes(purpose)));
}
