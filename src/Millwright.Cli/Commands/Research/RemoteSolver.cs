using System.Collections.Concurrent;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Millwright.Research.Experiments;

namespace Millwright.Cli.Commands.Research;

/// <summary>A contender whose runs are made by a server.</summary>
internal sealed class RemoteSolver(RemoteServer server, Contender contender) : ISolver
{
    public string Name => contender.Solver.Name;

    public SolveResult Solve(Problem problem, SolveOptions? options = null, IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        var request = new JsonObject
        {
            ["algorithm"] = Name,
            ["parameters"] = new JsonObject(contender.Key.Split(' ')[1..].Select(text => text.Split('=', 2))
                .Select(pair => KeyValuePair.Create(pair[0], (JsonNode?)pair[1]))),
            ["timeLimit"] = options?.TimeLimit?.TotalSeconds,
            ["iterations"] = options?.Iterations,
            ["threads"] = options?.Threads,
            ["seed"] = options?.Seed,
        };
        string? run = null;
        try
        {
            run = $"runs/{server.Post($"problems/{server.IdOf(problem, cancellationToken)}/runs", request.ToJsonString(), Guid.NewGuid().ToString(), cancellationToken)}";
            var status = JsonNode.Parse(server.Get(run, cancellationToken))!;
            for (var pause = 50; (string)status["state"]! is "queued" or "running"; pause = Math.Min(1000, pause * 3 / 2))
            {
                Task.Delay(pause, cancellationToken).GetAwaiter().GetResult();
                status = JsonNode.Parse(server.Get(run, cancellationToken))!;
            }

            // Not a result, so that it is not saved as one.
            if ((string)status["state"]! == "cancelled" || (string?)status["error"] is { } error && !error.StartsWith("no feasible",
                StringComparison.Ordinal) && !error.StartsWith("proved", StringComparison.Ordinal))
                throw new InputException(null, (string?)status["error"] ?? "it was cancelled on the server");
            foreach (var point in JsonNode.Parse(server.Get($"{run}/trace", cancellationToken))!.AsArray())
                progress?.Report(new()
                {
                    Elapsed = TimeSpan.FromSeconds((double)point!["seconds"]!),
                    Objective = (double)point["objective"]!,
                    LowerBound = 0
                });
            return new SolveResult
            {
                Schedule = status["objective"] is null ? null : ScheduleFile.FromJson(server.Get($"{run}/schedule", cancellationToken)),
                Notes = [.. status["notes"]!.AsArray().Select(note => (string)note!)],
                Iterations = (long)status["iterations"]!,
                Elapsed = TimeSpan.FromSeconds((double)status["seconds"]!),
            };
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            if (run is not null)
                server.Abandon(run);
            return new SolveResult();
        }
    }
}

/// <summary>The calls that an experiment makes of a server. They outlast a restart and a full queue.</summary>
internal sealed class RemoteServer : IDisposable
{
    private const int MostTries = 60;

    private readonly HttpClient client;
    private readonly ConcurrentDictionary<Problem, string> problems = new(ReferenceEqualityComparer.Instance);
    private readonly string url;

    public RemoteServer(string url, CancellationToken stop)
    {
        if (!Uri.TryCreate($"{url.TrimEnd('/')}/api/v1/", UriKind.Absolute, out var address) || address.Scheme is not ("http" or "https"))
            throw new InputException(null, $"'{url}' is not an address such as http://127.0.0.1:5080", "--server");
        (this.url, client) = (url, new HttpClient(new SocketsHttpHandler { UseProxy = !address.IsLoopback }) { BaseAddress = address });
        if (Environment.GetEnvironmentVariable(ServeCommand.TokenVariable) is { Length: > 0 } token)
            client.DefaultRequestHeaders.TryAddWithoutValidation("Authorization", $"Bearer {token}");
        Send(() => new(HttpMethod.Get, "problems?limit=1"), tries: 1, stop);
    }

    public string IdOf(Problem problem, CancellationToken stop) => problems.GetOrAdd(problem, _ =>
        ProblemFile.ToJson(problem) is var json ? Post("problems", json, $"bench-{Experiment.Digest(json)}", stop) : "");

    public string Get(string path, CancellationToken stop) => Send(() => new(HttpMethod.Get, path), MostTries, stop);

    /// <summary>Returns the id of what was made.</summary>
    public string Post(string path, string json, string key, CancellationToken stop) => (string)JsonNode.Parse(Send(
        () => new(HttpMethod.Post, path)
        {
            Content = new StringContent(json, Encoding.UTF8, "application/json"),
            Headers = { { "Idempotency-Key", key } }
        }, MostTries, stop))!["id"]!;

    public void Abandon(string run) => new Faults().Try(() => Send(() => new(HttpMethod.Delete, run), tries: 1, CancellationToken.None));

    public void Dispose() => client.Dispose();

    private string Send(Func<HttpRequestMessage> make, int tries, CancellationToken stop)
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
                cause = type == "application/problem+json" ? (string?)JsonNode.Parse(text)!["detail"]
                    : $"it answers {(int)response.StatusCode}, and not as Millwright does";
                cause += response.StatusCode == HttpStatusCode.Unauthorized ? $"; set {ServeCommand.TokenVariable}" : "";
                tries = response.StatusCode == HttpStatusCode.TooManyRequests ? tries + 1 : (int)response.StatusCode < 500 ? 1 : tries;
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
