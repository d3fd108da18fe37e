using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Millwright.Server.Tests;

public partial class ClientTests(ClientTests.Served served) : IClassFixture<ClientTests.Served>
{
    private static readonly string[] Telling = ["type", "$ref", "oneOf", "anyOf", "enum", "if"];

    private JsonNode Document => served.Document;

    private Caller Api => served.Node.Caller;

    [Fact]
    public async Task A_generated_client_runs_the_manual_and_a_whole_job_and_all_that_passes_fits_the_document()
    {
        var everyCall = File.ReadAllText(Checkout.PathOf("tests", "Millwright.Server.Tests", "Client", "EveryCall.cs"));
        var program = await GeneratedClient.Compile(Document.ToJsonString(), everyCall, Manual());
        using var contract = new Contract(Document);
        using var http = new HttpClient(contract);
        Task Run(string name, object argument) =>
            (Task)program.GetType($"Planning.{name}")!.GetMethod("Run")!.Invoke(null, [http, argument])!;

        using var printed = new StringWriter();
        await Run("Manual", printed);
        await Run("EveryCall", LocalNode.Example(""));

        Assert.Equal(Blocks("text").Single().Trim(), printed.ToString().ReplaceLineEndings("\n").Trim());
        var ofRuns = Contract.CallsOf(Document)
            .Where(call => call.Path.Split('/')[3] is "problems" or "runs" or "examples" or "fits");
        Assert.Empty(ofRuns.Select(call => (string)call.Call["operationId"]!).Except(contract.Called));
    }

    [Fact]
    public void Every_route_has_a_name_and_says_what_it_takes_and_gives()
    {
        var calls = Contract.CallsOf(Document).ToList();
        var schemas = Document["components"]!["schemas"]!.AsObject();
        var names = calls.CountBy(call => $"{call.Call["operationId"]}");

        AssertNone([
            .. calls.SelectMany(call => Faults(call.Call).Select(fault => $"{call.Method} {call.Path} {fault}")),
            .. names.Where(name => name.Value > 1).Select(name => $"{name.Key} names two calls"),
            .. schemas.SelectMany(component => EmptyParts(component.Value)),
            .. schemas.Select(component => component.Key).Where(name => name.Contains("Anonymous", StringComparison.Ordinal)),
        ]);
    }

    [Fact]
    public async Task Whatever_can_be_read_of_a_plant_fits_the_document()
    {
        var plant = await Api.NewPlant("workshop");
        await Api.PublishNew(plant);
        var whatIf = (string)(await Api.Send("POST", $"{plant}/what-ifs", "{ 'name': 'Saturday' }"))["id"]!;
        await Api.MakePlan(plant, whatIf);
        using var contract = new Contract(Document);
        var readings = Contract.CallsOf(Document).Where(call => call.Method == "get"
            && call.Path.StartsWith("/api/v1/plants", StringComparison.Ordinal)
            && call.Call["responses"]!["200"]?["content"]?["application/json"] is not null);
        var paths = readings.Select(call => call.Path
            .Replace("plants/{plant}", plant, StringComparison.Ordinal)
            .Replace("what-ifs/{id}", $"what-ifs/{whatIf}", StringComparison.Ordinal));

        AssertNone(await Misfits(contract, paths.Select(path => ("get", $"{Blank().Replace(path, "1")}?iterations=10"))));
        Assert.Superset(new HashSet<string> { "getPlant", "getPlan", "getWhatIf", "listRevisions" }, contract.Called);
    }

    [Fact]
    public async Task Every_route_refuses_nonsense_as_the_document_says()
    {
        using var contract = new Contract(Document) { HoldsRequests = false };
        var calls = Contract.CallsOf(Document).Where(call => Blank().IsMatch(call.Path) || call.Call["requestBody"] is not null);

        AssertNone(await Misfits(contract, calls.Select(call => (call.Method, Blank().Replace(call.Path, "0")))));
        Assert.Empty(contract.Called);
    }

    [Fact]
    public void The_examples_fit_the_document_and_a_damaged_one_does_not()
    {
        using var contract = new Contract(Document);
        var problem = Document["components"]!["schemas"]!["Problem"]!;
        var damaged = """{ "jobs": [], "resources": [{ "id": "saw", "wear": { "limit": 5 } }] }""";

        foreach (var example in Directory.GetFiles(LocalNode.Example(""), "*.json"))
            Assert.Empty(contract.Misfits(problem, File.ReadAllText(example)));
        Assert.NotEmpty(contract.Misfits(problem, damaged));
    }

    [GeneratedRegex(@"\{\w+\}")]
    private static partial Regex Blank();

    private static void AssertNone(List<string> faults) => Assert.True(faults.Count == 0, string.Join('\n', faults));

    private static IEnumerable<string> Blocks(string language) =>
        File.ReadAllText(Checkout.PathOf("docs", "api.md")).Split($"```{language}").Skip(1).Select(rest => rest.Split("```")[0]);

    private static string Manual() => $$"""
        using System;
        using System.Linq;
        using System.Net.Http;
        using System.Threading.Tasks;
        namespace Planning;
        public static class Manual
        {
            public static async Task Run(HttpClient http, System.IO.TextWriter Console)
            {
                {{string.Concat(Blocks("csharp"))}}
            }
        }
        """;

    private static IEnumerable<string> Faults(JsonNode call)
    {
        if ((string?)call["operationId"] is not { } name || !name.All(char.IsAsciiLetter))
            yield return "has no operationId of plain letters";
        if (call["summary"] is null)
            yield return "has no summary";
        var successes = call["responses"]!.AsObject().Where(answer => answer.Key[0] == '2').ToList();
        if (successes.Count == 0 || successes.Exists(answer => answer.Key != "204" && answer.Value!["content"] is null))
            yield return "does not say what it answers";
        var bodies = successes.Select(answer => answer.Value).Append(call["requestBody"])
            .SelectMany(body => body?["content"]?.AsObject() ?? []).Select(media => media.Value);
        if (bodies.Concat(call["parameters"]?.AsArray() ?? []).Any(part => EmptyParts(part!["schema"]).Any()))
            yield return "has an empty schema";
    }

    private static IEnumerable<string> EmptyParts(JsonNode? schema)
    {
        if (schema is not JsonObject keywords || !Telling.Any(keywords.ContainsKey))
            return [$"{schema?.GetPath()} is empty"];
        var inner = keywords.SelectMany(keyword => keyword switch
        {
            { Key: "properties", Value: JsonObject fields } => fields.Select(field => field.Value),
            { Key: "oneOf" or "anyOf", Value: JsonArray forms } => forms,
            { Key: "items" or "additionalProperties" or "if" or "else", Value: JsonObject part } => [part],
            _ => [],
        });
        var isBareList = $"{keywords["type"]}".Contains("array", StringComparison.Ordinal) && keywords["items"] is null;
        return isBareList ? [$"{schema.GetPath()} does not say what it lists"] : inner.SelectMany(EmptyParts);
    }

    /// <summary>Makes each call, with a body that is cut off where it may have one.</summary>
    private async Task<List<string>> Misfits(Contract contract, IEnumerable<(string Method, string Path)> calls)
    {
        using var http = new HttpClient(contract, disposeHandler: false);
        List<string> misfits = [];
        foreach (var (method, path) in calls)
        {
            using var request = new HttpRequestMessage(HttpMethod.Parse(method), Api.At(path));
            request.Content = method is "get" or "delete" ? null : new StringContent("{", null, "application/json");
            var error = await Record.ExceptionAsync(async () =>
            {
                using var response = await http.SendAsync(request);
                Assert.True((int)response.StatusCode < 500, await response.Content.ReadAsStringAsync());
            });
            if (error is not null)
                misfits.Add($"{method} {path}: {error.Message}");
        }

        return misfits;
    }

    /// <summary>One node and its document, for all these tests.</summary>
    public sealed class Served : IAsyncLifetime
    {
        internal LocalNode Node { get; private set; } = null!;

        internal JsonNode Document { get; private set; } = null!;

        public async Task InitializeAsync()
        {
            Node = await LocalNode.Start();
            Document = await Node.Caller.Get("openapi.json");
        }

        public async Task DisposeAsync() => await Node.DisposeAsync();
    }
}
