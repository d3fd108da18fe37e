using System.Net;

namespace Millwright.Server;

/// <summary>How one node is set up.</summary>
/// <param name="Solver">Finds an algorithm by its name and its <c>NAME=VALUE</c> parameters.</param>
internal sealed record ServerOptions(Func<string, string[], ISolver> Solver)
{
    public string[] Urls { get; init; } = ["http://127.0.0.1:5080"];

    public string Data { get; init; } = "millwright-data";

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The most runs that may wait.</summary>
    public int Queue { get; init; } = 2000;

    public int UploadMegabytes { get; init; } = 32;

    public string? Token { get; init; }

    /// <summary>PostgreSQL; null means SQLite in the data folder.</summary>
    public string? Database { get; init; }

    /// <summary>Redis; null means a lone node.</summary>
    public string? Cluster { get; init; }

    public IPAddress ClusterAddress { get; init; } = IPAddress.Loopback;

    public int ClusterPort { get; init; } = 11111;

    public LogLevel LogLevel { get; init; } = LogLevel.Information;
}
