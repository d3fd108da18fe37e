using Microsoft.AspNetCore.Routing;
using Millwright.Solving;

namespace Millwright.Server.Api;

/// <summary>Lets an experiment that runs here record what made its runs.</summary>
internal static class ProvenanceRoute
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapGet("/provenance", Describe).Needs(Role.Viewer)
            .Named("getProvenance", "The build and the machine of the node that answers, and an algorithm's build.");

    private static Provenance Describe(string? algorithm, ServerOptions options) =>
        Provenance.Of(options.Solver(algorithm ?? "auto", []));
}
