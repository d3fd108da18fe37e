using System.Net.Http.Headers;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.Extensions.DependencyInjection;

namespace Millwright.Server.Tests;

/// <summary>Every route that the node has, against every role and every way of being let in.</summary>
[Collection(nameof(GuardedNode))]
public class RoleTests(GuardedNode node)
{
    private const string SignOut = "POST sign-out";

    private List<Call> Calls =>
    [
        .. node.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            .SelectMany(route => route.Metadata.GetRequiredMetadata<IHttpMethodMetadata>().HttpMethods
                .Select(method => new Call(method, route))),
    ];

    [Fact]
    public void Every_route_has_a_stated_role()
    {
        var unstated = Calls.Where(call => !StatedRoles.All.ContainsKey(call.Name) && call.OwnWord is null);
        var names = string.Join('\n', unstated.Select(call => call.Name));
        Assert.True(names.Length == 0, $"Give these .Needs(role), or list them in StatedRoles:\n{names}");
        Assert.Empty(StatedRoles.All.Keys.Except(Calls.Select(call => call.Name)));
    }

    [Fact]
    public async Task Every_route_admits_its_role_and_those_above_and_nobody_else()
    {
        List<(string Title, Role? Role, Holder Holder)> callers =
        [
            ("a stranger", null, node.Stranger),
            ("a wrong token", null, Holder.Bearing(node.Api, "not-the-token-of-this-node")),
            ("the token", Role.Administrator, node.WithToken),
        ];
        foreach (var role in Enum.GetValues<Role>())
        {
            var word = role.ToString().ToLowerInvariant();
            await node.Add($"Any {word}", word);
            var key = await node.Issue($"Any {word}", word);
            callers.Add(($"the {word}'s account", role, await node.SignIn($"Any {word}")));
            callers.Add(($"the {word}'s key", role, Holder.Bearing(node.Api, (string)key["secret"]!)));
        }

        List<string> faults = [];
        foreach (var call in Calls.OrderBy(call => call.Name == SignOut))
        {
            var least = StatedRoles.All.GetValueOrDefault(call.Name, call.OwnWord ?? Role.Administrator);
            foreach (var (title, role, holder) in callers)
            {
                var expected = least is null || role >= least ? "admitted" : role is null ? "401" : "403";
                if (await Outcome(call, holder) is var found && found != expected)
                    faults.Add($"{call.Name} for {title}: {found} instead of {expected}");
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Fact]
    public async Task The_description_gives_each_call_its_role()
    {
        var paths = (await node.WithToken.Send("GET", "openapi.json"))["paths"]!;
        Assert.EndsWith("Needs an administrator.", (string)paths["/api/v1/keys"]!["get"]!["description"]!);
        Assert.EndsWith("Needs a planner.", (string)paths["/api/v1/plants"]!["post"]!["description"]!);
    }

    /// <summary>"admitted" if the route itself has answered, be it that it knows no such plant.</summary>
    private static async Task<string> Outcome(Call call, Holder holder)
    {
        using var request = call.Request(holder.Api);
        foreach (var (name, value) in holder.Headers)
            request.Headers.Add(name, value);
        using var answer = await holder.Api.SendAsync(request);
        var text = await answer.Content.ReadAsStringAsync();
        var isRefusal = answer.Content.Headers.ContentType?.MediaType == "application/problem+json" && text.Length > 0;
        var cause = isRefusal ? (string?)JsonNode.Parse(text)!["detail"] ?? "" : "";
        var status = (int)answer.StatusCode;
        return status switch
        {
            // The page asks for a sign-in, and the sign-in for the right password.
            401 when call.Name == "GET /" || call.Name.EndsWith("sign-in", StringComparison.Ordinal) =>
                cause.Contains("needs a sign-in", StringComparison.Ordinal) ? "401" : "admitted",
            401 or 403 or >= 500 => $"{status}",
            _ when cause.EndsWith("that takes this request", StringComparison.Ordinal) => $"no route ({status})",
            _ => "admitted",
        };
    }

    private sealed record Call(string Method, RouteEndpoint Route)
    {
        /// <summary>Such as "POST plants/{}/restore".</summary>
        public string Name => $"{Method} {Path("{}").Replace("/api/v1/", "", StringComparison.Ordinal)}";

        /// <summary>The role that the route asks for by itself. To be open to all, it must be in the list.</summary>
        public Role? OwnWord => Access.StatesRole(Route.Metadata) ? Access.LeastRole(Route.Metadata, Method) : null;

        /// <summary>Nothing has the id 0, so no call changes what another finds.</summary>
        public HttpRequestMessage Request(Caller api)
        {
            var type = Route.Metadata.GetMetadata<IAcceptsMetadata>()?.ContentTypes is [var first, ..]
                ? first
                : "application/json";
            var content = Access.IsReading(Method) ? null : new StringContent("{}", new MediaTypeHeaderValue(type));
            return new HttpRequestMessage(new(Method), api.At(Path("0"))) { Content = content };
        }

        private string Path(string blank) => "/" + string.Join('/', Route.RoutePattern.PathSegments.Select(segment =>
            string.Concat(segment.Parts.Select(part => part switch
            {
                RoutePatternLiteralPart literal => literal.Content,
                RoutePatternSeparatorPart separator => separator.Content,
                _ => blank,
            }))));
    }
}
