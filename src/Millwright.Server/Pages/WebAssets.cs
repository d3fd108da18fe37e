using System.Collections.Frozen;
using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Net.Http.Headers;
using Millwright.Reports;
using Millwright.Server.Api;

namespace Millwright.Server.Pages;

/// <summary>The application's files, which are built into the program: its own Web folder, and the report's chart.</summary>
internal static partial class WebAssets
{
    private const string Index = "index.html";

    private static readonly FrozenDictionary<string, Lazy<Asset>> Assets =
        In(typeof(Report).Assembly, "").Concat(In(typeof(WebAssets).Assembly, "Web/")).ToFrozenDictionary();

    private static readonly string ImportMapHash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(
        ImportMap().Match(Encoding.UTF8.GetString(Assets[Index].Value.Content)).Groups[1].Value.ReplaceLineEndings("\n"))));

    /// <summary>The one page. An import map must stand inline, so the policy admits that text and no other.</summary>
    public static IResult Page(HttpResponse response)
    {
        response.Headers.ContentSecurityPolicy = response.Headers.ContentSecurityPolicy.ToString()
            .Replace("script-src 'self'", $"script-src 'self' 'sha256-{ImportMapHash}'", StringComparison.Ordinal);
        return Results.Bytes(Assets[Index].Value.Content, TypeOf(Index));
    }

    /// <summary>A browser keeps each file but asks whether it has changed, so an upgrade never mixes old and new.</summary>
    public static IResult File(string path, HttpResponse response)
    {
        var asset = Assets.GetValueOrDefault(path)?.Value ?? throw RefusedException.Unknown("file", path);
        response.Headers.CacheControl = "no-cache";
        return Results.Bytes(asset.Content, TypeOf(path), entityTag: asset.Tag);
    }

    private static IEnumerable<KeyValuePair<string, Lazy<Asset>>> In(Assembly assembly, string folder) =>
        assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(folder, StringComparison.Ordinal))
            .Select(name => KeyValuePair.Create(
                name[folder.Length..].Replace('\\', '/'),
                new Lazy<Asset>(() => Read(assembly, name))));

    private static Asset Read(Assembly assembly, string name)
    {
        using var stream = assembly.GetManifestResourceStream(name)!;
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return new(content, new($"\"{Convert.ToHexStringLower(SHA256.HashData(content))}\""));
    }

    private static string TypeOf(string path) => Path.GetExtension(path) switch
    {
        ".js" => "text/javascript; charset=utf-8",
        ".css" => "text/css; charset=utf-8",
        ".html" => "text/html; charset=utf-8",
        ".svg" => "image/svg+xml",
        _ => "text/plain; charset=utf-8",
    };

    [GeneratedRegex("<script type=\"importmap\">(.*?)</script>", RegexOptions.Singleline)]
    private static partial Regex ImportMap();

    private sealed record Asset(byte[] Content, EntityTagHeaderValue Tag);
}
