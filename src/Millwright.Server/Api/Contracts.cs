using System.Text.Json;
using System.Text.Json.Serialization;
using Millwright.Formats.Json;
using Millwright.Runs;
using Millwright.Server.Storage;

namespace Millwright.Server.Api;

internal sealed record Page<T>(IReadOnlyList<T> Items, int Total, int Offset, int Limit);

/// <summary>What a POST has made, and what the caller should be told. A run also names its problem.</summary>
internal sealed record Receipt(string Id, [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Problem,
    IReadOnlyList<string> Notes)
{
    public IReadOnlyList<string> Notes { get; } = Remarks.Notes(Notes);

    public IReadOnlyList<string> Warnings { get; } = Remarks.Warnings(Notes);
}

internal sealed record ProblemSummary(string Id, string Name, DateTimeOffset Created, int Jobs, int Operations, string? Parent,
    string? AsOf, string[] Notes)
{
    public string[] Notes { get; } = Remarks.Notes(Notes);

    public string[] Warnings { get; } = Remarks.Warnings(Notes);
}

internal sealed record RunStatus(
    string Id, string Problem, RunState State, double? Objective, double? LowerBound, double Seconds, long Iterations,
    DateTimeOffset Created, DateTimeOffset? Ended, string? Error, string[] Notes, string? Parent, SearchRequest Options)
{
    public string[] Notes { get; } = Remarks.Notes(Notes);

    public string[] Warnings { get; } = Remarks.Warnings(Notes);

    /// <summary>Null unless the problem was proved impossible.</summary>
    public Impossibility? Conflict { get; init; }
}

internal readonly record struct TracePoint(double Seconds, double Objective);

internal sealed record CopyRequest(string? Name = null);

/// <summary>The options of <c>solve</c>, and how many nodes are to search.</summary>
internal record SearchRequest
{
    private const int MostNodes = 64;

    public double? TimeLimit { get; init; }

    public long? Iterations { get; init; }

    public int? Threads { get; init; }

    public int? Seed { get; init; }

    public string? Algorithm { get; init; }

    [Shaped(Shape.Values)]
    public Dictionary<string, JsonElement>? Parameters { get; init; }

    public int? Nodes { get; init; }

    public ISolver Solver(ServerOptions server) =>
        server.Solver(Algorithm ?? "auto", [.. Parameters?.Select(pair => $"{pair.Key}={pair.Value}") ?? []]);

    /// <exception cref="InputException">An option is out of range.</exception>
    public void Check(ServerOptions server)
    {
        (string Name, double? Value, double Least, double Most)[] ranges =
        [
            ("timeLimit", TimeLimit, 0, 1e9), ("iterations", Iterations, 0, 9e18),
            ("threads", Threads, 1, RunLimits.MostThreads), ("nodes", Nodes, 1, MostNodes),
        ];
        InputFault[] faults = [.. ranges.Where(range => range.Value < range.Least || range.Value > range.Most)
            .Select(range => new InputFault { Place = range.Name, Cause = $"must be from {range.Least} to {range.Most}" })];
        if (faults.Length > 0)
            throw new InputException(faults);
        Solver(server);
    }
}

internal sealed record RunRequest : SearchRequest
{
    /// <summary>A schedule, or the id of a run, to go on from.</summary>
    [Shaped(Shape.Start)]
    public JsonElement? Start { get; init; }
}

internal sealed record ReplanRequest : SearchRequest
{
    /// <summary>A time or a date.</summary>
    [Shaped(Shape.Instant)]
    public JsonElement? Now { get; init; }

    [Shaped(Shape.Events)]
    public JsonElement? Events { get; init; }

    /// <summary>Today's open orders.</summary>
    public ExportUpload? Export { get; init; }

    /// <summary>A duration.</summary>
    [Shaped(Shape.Duration)]
    public JsonElement? Freeze { get; init; }

    public double? Stability { get; init; }

    public ReplanOptions ToOptions(Problem problem) => new()
    {
        Now = ProblemReader.ReadTime(Now?.ToString() ?? throw new InputException(null, "is missing", "now"), problem.Clock, "now",
            isInstant: true),
        Freeze = Freeze is { } freeze ? ProblemReader.ReadTime(freeze.ToString(), problem.Clock, "freeze", isInstant: false) : 0,
        Stability = Stability is null or (>= 0 and <= Validation.Limits.Factor) ? Stability ?? 0
            : throw new InputException(null, "must be from 0 to 1000000000", "stability"),
        Export = Export?.Read(problem),
        Events = Events is { } events
            ? [.. EventFile.FromJson(events.GetRawText(), problem).Select(given => given with { Source = null })] : [],
    };
}
