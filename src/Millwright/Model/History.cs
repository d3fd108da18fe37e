namespace Millwright;

/// <summary>What has already happened. It is accepted even where it broke a rule, and the rest is judged against it.</summary>
public sealed record History
{
    /// <summary>Nothing else begins before this time.</summary>
    public long Now { get; init; }

    /// <summary>The operations that are done or under way.</summary>
    public IReadOnlyList<PastOperation> Operations { get; init => field = Frozen.List(value); } = Frozen.List<PastOperation>();

    /// <summary>The services and tasks that are done or under way.</summary>
    public IReadOnlyList<PastMaintenance> Maintenance { get; init => field = Frozen.List(value); } = Frozen.List<PastMaintenance>();

    /// <summary>Ages that were read off a meter.</summary>
    public IReadOnlyList<MeterReading> Readings { get; init => field = Frozen.List(value); } = Frozen.List<MeterReading>();

    /// <summary>A digest of each event that has been applied, so that none counts twice.</summary>
    public IReadOnlyList<string> Applied { get; init => field = Frozen.List(value); } = Frozen.List<string>();
}
