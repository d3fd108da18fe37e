namespace Millwright.Reports;

/// <summary>What a report shows besides the plan.</summary>
public sealed record ReportOptions
{
    /// <summary>The improvements that the search reported, in order.</summary>
    public IReadOnlyList<SolveProgress> Progress { get; init => field = Frozen.List(value); } = Frozen.List<SolveProgress>();

    /// <summary>The replan that made the plan.</summary>
    public ReplanResult? Replan { get; init; }

    /// <summary>A simulation of the plan.</summary>
    public Simulation? Simulation { get; init; }

    /// <summary>An explanation of the plan.</summary>
    public Explanation? Explanation { get; init; }

    /// <summary>The trade-off that the plan is one of.</summary>
    public Tradeoff? Tradeoff { get; init; }
}
