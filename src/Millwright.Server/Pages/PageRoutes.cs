using Microsoft.AspNetCore.Routing;
using Millwright.Server.Api;

namespace Millwright.Server.Pages;

/// <summary>The application's files. They hold no plant's data: all of that comes through the API.</summary>
internal static class PageRoutes
{
    public static void Map(RouteGroupBuilder pages, Gate? gate = null)
    {
        pages.MapGet("/", WebAssets.Page).NeedsNoSignIn();
        pages.MapGet("/app/{**path}", WebAssets.File).NeedsNoSignIn();
    }
}
