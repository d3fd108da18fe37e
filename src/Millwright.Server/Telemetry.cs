using System.Diagnostics.Metrics;

namespace Millwright.Server;

/// <summary>What a node logs and counts.</summary>
internal sealed partial class Telemetry
{
    public const string Name = "Millwright";

    private readonly ILogger logger;

    public Telemetry(ILoggerFactory loggers, IMeterFactory meters)
    {
        var meter = meters.Create(Name);
        logger = loggers.CreateLogger(Name);
        Accepted = meter.CreateCounter<long>("millwright.runs.accepted", "{run}");
        Refused = meter.CreateCounter<long>("millwright.runs.refused", "{run}", "Those that met a full queue.");
        Busy = meter.CreateUpDownCounter<long>("millwright.threads.busy", "{thread}");
        Searches = meter.CreateHistogram<double>("millwright.search.duration", "s", "By outcome.");
    }

    public Counter<long> Accepted { get; }

    public Counter<long> Refused { get; }

    public UpDownCounter<long> Busy { get; }

    public Histogram<double> Searches { get; }

    [LoggerMessage(LogLevel.Information, "Run {Run} of problem {Problem} is queued")]
    public partial void Queued(string run, string problem);

    [LoggerMessage(LogLevel.Information, "Run {Run} share {Share} begins attempt {Attempt} on {Threads} threads")]
    public partial void Began(string run, int share, int attempt, int threads);

    [LoggerMessage(LogLevel.Information, "Run {Run} share {Share} is {Outcome} after {Seconds} s")]
    public partial void Ended(string run, int share, string outcome, double seconds);

    [LoggerMessage(LogLevel.Warning, "Run {Run} share {Share} has lost its node, and is queued again")]
    public partial void Orphaned(string run, int share);

    [LoggerMessage(LogLevel.Warning, "{Work} did not succeed and is tried again: {Cause}")]
    public partial void Retrying(string work, string cause);

    [LoggerMessage(LogLevel.Error, "{Work} failed")]
    public partial void Failed(string work, Exception error);
}
