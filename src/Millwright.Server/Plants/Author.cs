using System.Security.Cryptography;
using System.Text;
using Millwright.Server.Api;

namespace Millwright.Server.Plants;

/// <summary>Who makes a change. A route gets it as a parameter.</summary>
/// <param name="Name">As the history shows it.</param>
/// <param name="Key">The same for a repeat of the same request with the same idempotency key; null without one.</param>
internal sealed record Author(string Name, string? Key = null)
{
    private Visitor? Visitor { get; init; }

    public static async ValueTask<Author?> BindAsync(HttpContext context)
    {
        var request = context.Request;
        var author = new Author(context.Visitor().Name) { Visitor = context.Visitor() };
        if (request.Headers[Intake.KeyHeader] is not [{ Length: > 0 } given, ..])
            return author;
        var body = await DigestOfBody(request);
        var call = $"{given}\n{author.Name}\n{request.Method} {request.Path}{request.QueryString}\n{body}";
        return author with { Key = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(call))) };
    }

    /// <summary>Words the change for the record of who changed what.</summary>
    public void Did(string deed, string plant) => Visitor?.Did(deed, plant);

    // A browser sends the same form with other boundaries each time, so there the key must do alone.
    private static async Task<string> DigestOfBody(HttpRequest request)
    {
        if (request.HasFormContentType)
            return "";
        request.EnableBuffering();
        var digest = await SHA256.HashDataAsync(request.Body, request.HttpContext.RequestAborted);
        request.Body.Position = 0;
        return Convert.ToHexStringLower(digest);
    }
}
