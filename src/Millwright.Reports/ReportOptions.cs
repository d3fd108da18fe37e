namespace Millwright.Reports;

/// <summary>What a report shows besides the plan.</summary>
public sealed record ReportOptions
{
    /// <summary>The improvements that the search reported, in order.</summary>
    public IReadOnlyList<SolveProgress> Progress { get; init => field = Frozen.List(value); } = Frozen.List<SolveProgress>();
}
