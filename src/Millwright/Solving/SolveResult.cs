namespace Millwright;

/// <summary>What a search found.</summary>
public sealed record SolveResult
{
    /// <summary>The best plan, which has passed the checker; null if none was found.</summary>
    public Schedule? Schedule { get; init; }

    /// <summary>Where there is no schedule, the rules that the best attempt broke.</summary>
    public IReadOnlyList<Violation> Violations { get; init => field = Frozen.List(value); } = Frozen.List<Violation>();

    /// <summary>Where the problem is proved impossible, why. Null if it is not, or if merely no plan was found.</summary>
    public Conflict? Conflict { get; init; }

    /// <summary>What the user should be told about how the run went.</summary>
    public IReadOnlyList<string> Notes { get; init => field = Frozen.List(value); } = Frozen.List<string>();

    /// <summary>The moves tried, over all threads.</summary>
    public long Iterations { get; init; }

    /// <summary>How long it took.</summary>
    public TimeSpan Elapsed { get; init; }
}
