namespace Millwright.Server.Storage;

/// <summary>Where a run stands. The numbers are stored.</summary>
internal enum RunState
{
    Queued = 0,
    Running = 1,
    Finished = 2,
    Failed = 3,
    Cancelled = 4,
}

/// <summary>Something that a POST makes. Ids sort by the time of making; times are milliseconds since 1970.</summary>
internal abstract class Made
{
    private static long lastMade;

    public string Id { get; init; } = NewId();

    public long Created { get; init; } = Moments.Now;

    /// <summary>A digest of the caller's idempotency key.</summary>
    public string? Key { get; set; }

    /// <summary>A digest of the request that came with the key.</summary>
    public string? Fingerprint { get; set; }

    public static string NewId()
    {
        // Within one millisecond too, what comes first is first in the queue.
        long last, ticks;
        do
        {
            last = Volatile.Read(ref lastMade);
            ticks = Math.Max(DateTime.UtcNow.Ticks, last + 1);
        }
        while (Interlocked.CompareExchange(ref lastMade, ticks, last) != last);
        return $"{ticks:x15}{System.Security.Cryptography.RandomNumberGenerator.GetHexString(9, lowercase: true)}";
    }
}

internal sealed class ProblemRow : Made
{
    public required string Name { get; init; }

    /// <summary>The problem that it is a copy or an update of.</summary>
    public string? Parent { get; init; }

    /// <summary>The time of its history, in words.</summary>
    public string? AsOf { get; init; }

    public int Jobs { get; init; }

    public int Operations { get; init; }

    /// <summary>A JSON list.</summary>
    public required string Notes { get; init; }

    /// <summary>As a problem file.</summary>
    public required string Content { get; init; }
}

internal sealed class RunRow : Made
{
    public required string Problem { get; init; }

    public RunState State { get; set; }

    public bool IsCancelled { get; set; }

    public long? Ended { get; set; }

    public double? Objective { get; set; }

    public double? LowerBound { get; set; }

    /// <summary>What plans of this run are compared by: the objective, and any cost of moving work.</summary>
    public double? Rank { get; set; }

    public string? Error { get; set; }

    /// <summary>The run that it replans.</summary>
    public string? Parent { get; init; }

    /// <summary>The search's options, as JSON.</summary>
    public required string Request { get; init; }

    /// <summary>A JSON list.</summary>
    public string Notes { get; set; } = "[]";

    /// <summary>The best objective over time, as JSON.</summary>
    public string Trace { get; set; } = "[]";

    /// <summary>The best plan so far, as a schedule file.</summary>
    public string? Schedule { get; set; }

    /// <summary>The plan to start from. It is a copy, so that deleting its run harms nothing.</summary>
    public string? Start { get; init; }

    /// <summary>Of a replan: the problem before the events.</summary>
    public string? Before { get; init; }

    /// <summary>Of a replan: the time, the events, the freeze and the stability weight, as JSON.</summary>
    public string? Situation { get; init; }

    /// <summary>Of a plant's plan: the work that is frozen, and what it costs to move the rest, as JSON.</summary>
    public string? Guide { get; init; }

    /// <summary>Where there is no plan: the conflict or the broken rules, as JSON.</summary>
    public string? Failure { get; set; }
}

/// <summary>One node's part in a run. Most runs have one.</summary>
internal sealed class ShareRow
{
    public required string Run { get; init; }

    public int Number { get; init; }

    /// <summary>Queued, running, or finished in whatever way.</summary>
    public RunState State { get; set; }

    /// <summary>0 means all that the node has.</summary>
    public int Threads { get; init; }

    public string? Node { get; set; }

    /// <summary>Counts its claims. Only the latest claimant may write.</summary>
    public int Attempt { get; set; }

    /// <summary>Counts its signs of life, so that no two clocks need agree.</summary>
    public long Beat { get; set; }

    public double Seconds { get; set; }

    public long Iterations { get; set; }
}
