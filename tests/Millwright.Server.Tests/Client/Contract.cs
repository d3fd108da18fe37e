using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;

namespace Millwright.Server.Tests;

/// <summary>Holds every request and every answer that passes against the OpenAPI document.</summary>
internal sealed partial class Contract(JsonNode document) : DelegatingHandler(new SocketsHttpHandler { UseProxy = false })
{
    private const string Components = "#/components/schemas/";

    private readonly Dictionary<JsonNode, JsonSchema> parsed = [];

    /// <summary>The ids of the operations that have succeeded.</summary>
    public HashSet<string> Called { get; } = [];

    /// <summary>False for a test that sends nonsense on purpose.</summary>
    public bool HoldsRequests { get; init; } = true;

    public static IEnumerable<(string Method, string Path, JsonNode Call)> CallsOf(JsonNode document) =>
        from path in document["paths"]!.AsObject()
        from call in path.Value!.AsObject()
        select (call.Key, path.Key, call.Value!);

    /// <summary>The places at which a value does not fit a schema of the document.</summary>
    public IEnumerable<string> Misfits(JsonNode schema, string json)
    {
        if (!parsed.TryGetValue(schema, out var rules))
            parsed[schema] = rules = WithItsComponents(schema);
        var value = JsonNode.Parse(json);
        return rules.Evaluate(value).IsValid ? []
            : rules.Evaluate(value, new() { OutputFormat = OutputFormat.List }).Details
                .Where(part => part.HasErrors && !OneOfSeveral().IsMatch(part.EvaluationPath.ToString()))
                .Select(part => $"{part.InstanceLocation}: {part.Errors!.Values.First()}")
                .DefaultIfEmpty("it fits none of its forms");
    }

    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        var call = Find(request);
        var name = (string)call["operationId"]!;
        if (HoldsRequests && request.Content is { } body && call["requestBody"] is { } takes)
            await Hold(body, takes, $"The request of {name}");
        var response = await base.SendAsync(request, cancellationToken);
        var status = $"{(int)response.StatusCode}";
        var answer = call["responses"]![status] ?? (response.IsSuccessStatusCode ? null : call["responses"]!["default"]);
        Assert.True(answer is not null, $"{name} does not say that it answers {status}.");
        await Hold(response.Content, answer, $"The answer {status} of {name}");
        if (response.IsSuccessStatusCode)
            Called.Add(name);
        return response;
    }

    [GeneratedRegex("/if$|/oneOf/0$")]
    private static partial Regex OneOfSeveral();

    [GeneratedRegex(Components + @"(\w+)")]
    private static partial Regex Reference();

    private JsonNode Find(HttpRequestMessage request)
    {
        var parts = request.RequestUri!.AbsolutePath.Split('/');
        bool Matches(string[] pattern) =>
            pattern.Length == parts.Length && pattern.Zip(parts).All(pair => pair.First.StartsWith('{') || pair.First == pair.Second);
        return CallsOf(document)
            .Where(call => request.Method == new HttpMethod(call.Method) && Matches(call.Path.Split('/')))
            .MinBy(call => call.Path.Count(letter => letter == '{')).Call;
    }

    private async Task Hold(HttpContent content, JsonNode described, string what)
    {
        if (content.Headers.ContentType?.MediaType is not { } type)
            return;
        var schema = described["content"]?[type]?["schema"];
        Assert.True(schema is not null, $"{what} is {type}, which the document does not list.");
        if (!type.EndsWith("json", StringComparison.Ordinal))
            return;
        var misfits = Misfits(schema, await content.ReadAsStringAsync()).Take(5).ToList();
        Assert.True(misfits.Count == 0, $"{what} does not fit its schema:\n{string.Join('\n', misfits)}");
    }

    private JsonSchema WithItsComponents(JsonNode schema)
    {
        var definitions = new JsonObject();
        void Gather(JsonNode user)
        {
            foreach (var name in Reference().Matches(user.ToJsonString()).Select(match => match.Groups[1].Value))
            {
                var component = document["components"]!["schemas"]![name]!;
                if (definitions.TryAdd(name, component.DeepClone()))
                    Gather(component);
            }
        }

        Gather(schema);
        var whole = schema.DeepClone();
        whole["$defs"] = definitions;
        return JsonSchema.FromText(whole.ToJsonString().Replace(Components, "#/$defs/", StringComparison.Ordinal));
    }
}
