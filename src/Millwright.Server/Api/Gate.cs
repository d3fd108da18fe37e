using System.Net;

namespace Millwright.Server.Api;

/// <summary>Keeps other sites' pages out, and a server without a token on loopback. Who calls is asked later.</summary>
internal sealed class Gate
{
    private const int ShortestToken = 16;

    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
        + "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    private readonly bool hasToken;

    public Gate(ServerOptions options)
    {
        hasToken = options.Token is not null;
        var isLoopback = Array.TrueForAll(Array.ConvertAll(options.Urls, HostOf), IsLoopback);
        if (!hasToken && !isLoopback)
        {
            throw new InputException(
                null,
                "an address other than loopback needs an access token: set MILLWRIGHT_TOKEN, or give --token",
                "--urls");
        }

        if (options.Token is { } token && (token.Length < ShortestToken || !token.All(c => c is > ' ' and <= '~')))
        {
            throw new InputException(
                null, $"must be at least {ShortestToken} ASCII characters, without spaces", "--token");
        }
    }

    public Task Admit(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.XFrameOptions = "DENY";
        headers["Referrer-Policy"] = "same-origin";
        headers.CacheControl = "no-store";

        // A foreign name that leads to loopback is how another site's page would get in. A token keeps that out too.
        if (!hasToken && !IsLoopback(request.Host.Host))
            throw new RefusedException(403, "this server answers only to localhost");
        if (IsFromAnotherSite(request))
            throw new RefusedException(403, "requests from other sites are refused");
        if (request.Path.Value?.Contains('\0', StringComparison.Ordinal) == true)
            throw new RefusedException(400, "the path holds a control character");
        return next(context);
    }

    private static string HostOf(string url)
    {
        try
        {
            var address = BindingAddress.Parse(url);
            if (address is { Scheme: "http", PathBase: "", Port: >= 0 and <= 65_535, IsUnixPipe: false }
                && (address.Host is "*" or "+" || Uri.CheckHostName(address.Host) != UriHostNameType.Unknown))
                return address.Host;
        }
        catch (FormatException)
        {
            // Refused below, like any other.
        }

        throw new InputException(
            null,
            $"'{url}' is not an address such as http://127.0.0.1:5080; for https, put a proxy in front",
            "--urls");
    }

    private static bool IsLoopback(string host) => host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    // Another site may link to the first page, and so to any view of the application.
    private bool IsFromAnotherSite(HttpRequest request)
    {
        var isLink = Access.IsReading(request.Method) && request.Path == "/";
        return request.Headers.Origin.Any(origin => !IsOwn(origin, request))
            || (!isLink && request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site");
    }

    // A proxy may pass the host on without its port. A page on another port of that host still lacks the
    // anti-forgery token.
    private bool IsOwn(string? origin, HttpRequest request) => Uri.TryCreate(origin, UriKind.Absolute, out var url)
        && (url.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase)
            || (url.Host.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase)
                && (hasToken || request.Headers["Sec-Fetch-Site"] == "same-origin")));
}
