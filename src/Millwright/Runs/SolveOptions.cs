using Millwright.Runs;

namespace Millwright;

/// <summary>How long and how to search.</summary>
public sealed record SolveOptions
{
    /// <summary>Counts from the call; the first plan is always completed. Null means 10 s, or none with <see cref="Iterations"/>.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Ends the search after about this many moves on each thread, and makes the run repeatable.</summary>
    public long? Iterations { get; init; }

    /// <summary>Search threads. Null means one per core.</summary>
    public int? Threads { get; init; }

    /// <summary>The seed of the random choices.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>
    /// A plan to go on from. If it keeps the rules, the result is no worse. The problem may have gained or lost orders,
    /// machines and maintenance since; <see cref="SolveResult.Notes"/> then says what was changed.
    /// </summary>
    public Schedule? Start { get; init; }

    /// <summary>Holds every incremental result against a fresh one, and throws where they differ. Very slow.</summary>
    public bool SelfCheck { get; init; }

    /// <summary>The places of an earlier plan, and the cost of each unit of time that an operation is moved from them.</summary>
    internal (IReadOnlyList<ScheduledOperation> Places, double Weight)? Anchors { get; init; }

    internal bool ServicesOnlyWhenDue { get; init; }

    /// <summary>For comparison only: the first plan is blind to weights, changeovers and fitters.</summary>
    internal bool DispatchesByDueDateAlone { get; init; }

    internal RunLink? Link { get; init; }
}
