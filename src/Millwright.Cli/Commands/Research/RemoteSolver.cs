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
            var runs = $"problems/{server.IdOf(problem, cancellationToken)}/runs";
            run = $"runs/{server.Post(runs, request.ToJsonString(), Guid.NewGuid().ToString(), cancellationToken)}";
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
