namespace Millwright;

/// <summary>A plan: where and when every operation and all maintenance take place.</summary>
public sealed record Schedule
{
    // A larger problem with neither dates nor products is a benchmark, which no export follows.
    private const int MostPlainOperationsRecorded = 5000;

    private readonly IReadOnlyList<ScheduledOperation> operations = Frozen.List<ScheduledOperation>();
    private readonly IReadOnlyList<ScheduledMaintenance> maintenance = Frozen.List<ScheduledMaintenance>();

    /// <summary>Whether it is proved optimal.</summary>
    public ScheduleStatus Status { get; init; }

    /// <summary>The problem's clock, which gives the entries their dates.</summary>
    public Clock? Clock
    {
        get;
        init
        {
            field = value;
            operations = Dated(operations);
            maintenance = Dated(maintenance);
        }
    }

    /// <summary>The objective's value, where stated.</summary>
    public double? Objective { get; init; }

    /// <summary>A value that no schedule can beat, where one is known.</summary>
    public double? LowerBound { get; init; }

    /// <summary>The measures' values, where stated.</summary>
    public IReadOnlyDictionary<Measure, double> Measures { get; init => field = Frozen.Map(value); } =
        Frozen.Map<Measure, double>();

    /// <summary>The operations. Their order settles ties between those of length zero.</summary>
    public IReadOnlyList<ScheduledOperation> Operations
    {
        get => operations;
        init => operations = Dated(Frozen.List(value));
    }

    /// <summary>Services, tasks and periodic stops.</summary>
    public IReadOnlyList<ScheduledMaintenance> Maintenance
    {
        get => maintenance;
        init => maintenance = Dated(Frozen.List(value));
    }

    /// <summary>The chosen interval of each resource with periodic stops.</summary>
    public IReadOnlyDictionary<string, long> Intervals { get; init => field = Frozen.Map(value); } =
        Frozen.Map<string, long>();

    /// <summary>The orders that it was made for, so that a replan needs only the plant. Empty where they are not recorded.</summary>
    public IReadOnlyList<Job> Orders { get; init => field = Frozen.List(value); } = Frozen.List<Job>();

    /// <summary>What had happened to those orders and to the plant by then.</summary>
    public History? History { get; init; }

    /// <summary>The same plan, with the problem's orders and history recorded.</summary>
    internal Schedule MadeFor(Problem problem) =>
        problem is { Clock: null, Products: [], History: null } && Operations.Count > MostPlainOperationsRecorded ? this
            : this with { Orders = problem.Jobs, History = problem.History };

    private IReadOnlyList<ScheduledOperation> Dated(IReadOnlyList<ScheduledOperation> entries)
    {
        var dates = new EntryDates(Clock);
        return entries.All(entry => entry.Dates.AreThoseOf(dates)) ? entries
            : Frozen.List(entries.Select(entry => entry with { Dates = dates }));
    }

    private IReadOnlyList<ScheduledMaintenance> Dated(IReadOnlyList<ScheduledMaintenance> entries)
    {
        var dates = new EntryDates(Clock);
        return entries.All(entry => entry.Dates.AreThoseOf(dates)) ? entries
            : Frozen.List(entries.Select(entry => entry with { Dates = dates }));
    }
}
