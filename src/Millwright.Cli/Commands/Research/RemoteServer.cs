using System.Collections.Concurrent;
using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Millwright.Research.Experiments;
using Millwright.Solving;

namespace Millwright.Cli.Commands.Research;

/// <summary>The calls that an experiment makes of a server. They outlast a restart and a full queue.</summary>
internal sealed class RemoteServer : IDisposable
{
    private const int MostTries = 60;

    private readonly HttpClient client;
    private readonly ConcurrentDictionary<Problem, string> problems = new(ReferenceEqualityComparer.Instance);
    private readonly string url;

    public RemoteServer(string url, CancellationToken stop)
    {
        if (!Uri.TryCreate($"{url.TrimEnd('/')}/api/v1/", UriKind.Absolute, out var address)
            || address.Scheme is not ("http" or "https"))
            throw new InputException(null, $"'{url}' is not an address such as http://127.0.0.1:5080", "--server");
        (this.url, client) =
            (url, new HttpClient(new SocketsHttpHandler { UseProxy = !address.IsLoopback }) { BaseAddress = address });
        if (Environment.GetEnvironmentVariable(ServeCommand.TokenVariable) is { Length: > 0 } token)
            client.DefaultRequestHeaders.TryAddWithoutValidation("Authorization", $"Bearer {token}");
        Send(() => new(HttpMethod.Get, "problems?limit=1"), tries: 1, stop);
    }

    public string IdOf(Problem problem, CancellationToken stop) => problems.GetOrAdd(problem, _ =>
        ProblemFile.ToJson(problem) is var json
            ? Post("problems", json, $"bench-{Experiment.Digest(json)}", stop)
            : "");

    /// <summary>
    /// Of the node that answers. Release 1.0.0 has no such route, and so is known only by its address.
    /// </summary>
    public Provenance ProvenanceOf(string algorithm, CancellationToken stop)
    {
        var path = $"provenance?algorithm={Uri.EscapeDataString(algorithm)}";
        var answer = Send(() => new(HttpMethod.Get, path), MostTries, stop, ifUnknown: "null");
        return JsonSerializer.Deserialize<Provenance>(answer, JsonSerializerOptions.Web)
            ?? new Provenance(
                "a server that does not tell its build", $"the server at {client.BaseAddress!.Authority}", "unknown");
    }

    public string Get(string path, CancellationToken stop) => Send(() => new(HttpMethod.Get, path), MostTries, stop);

    /// <summary>Returns the id of what was made.</summary>
    public string Post(string path, string json, string key, CancellationToken stop) => (string)JsonNode.Parse(Send(
        () => new(HttpMethod.Post, path)
        {
            Content = new StringContent(json, Encoding.UTF8, "application/json"),
            Headers = { { "Idempotency-Key", key } }
        }, MostTries, stop))!["id"]!;

    public void Abandon(string run) =>
        new Faults().Try(() => Send(() => new(HttpMethod.Delete, run), tries: 1, CancellationToken.None));

    public void Dispose() => client.Dispose();

    private string Send(Func<HttpRequestMessage> make, int tries, CancellationToken stop, string? ifUnknown = null)
    {
        for (var cause = ""; ; Task.Delay(1000, stop).GetAwaiter().GetResult())
        {
            try
            {
                using var request = make();
                using var response = client.Send(request, stop);
                var text = new StreamReader(response.Content.ReadAsStream(stop)).ReadToEnd();
                var type = response.Content.Headers.ContentType?.MediaType;
                if (response.IsSuccessStatusCode && type is null or "application/json")
                    return text;
                if (response.StatusCode == HttpStatusCode.NotFound && ifUnknown is not null)
                    return ifUnknown;
                cause = type == "application/problem+json" ? (string?)JsonNode.Parse(text)!["detail"]
                    : $"it answers {(int)response.StatusCode}, and not as Millwright does";
                cause += response.StatusCode == HttpStatusCode.Unauthorized
                    ? $"; set {ServeCommand.TokenVariable}"
                    : "";
                tries = response.StatusCode == HttpStatusCode.TooManyRequests ? tries + 1
                    : (int)response.StatusCode < 500 ? 1
                    : tries;
            }
            catch (Exception error) when (error is HttpRequestException or IOException
                || (error is OperationCanceledException && !stop.IsCancellationRequested))
            {
                cause = error.Message;
            }

            if (--tries == 0)
                throw new InputException(null, $"{url}: {cause}", "--server");
        }
    }
}
