namespace Millwright;

/// <summary>The checker's verdict on a schedule.</summary>
public sealed record CheckResult
{
    /// <summary>Whether the schedule keeps every rule.</summary>
    public bool IsValid => Violations.Count == 0;

    /// <summary>Every rule that it breaks.</summary>
    public IReadOnlyList<Violation> Violations { get; init => field = Frozen.List(value); } = Frozen.List<Violation>();

    /// <summary>Every measure; empty where the schedule is too broken to measure.</summary>
    public IReadOnlyDictionary<Measure, double> Measures { get; init => field = Frozen.Map(value); } =
        Frozen.Map<Measure, double>();

    /// <summary>The objective; null where the schedule is too broken to measure.</summary>
    public double? Objective { get; init; }
}
