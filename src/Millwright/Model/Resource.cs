namespace Millwright;

/// <summary>A machine, mould, tool or person. It does one thing at a time.</summary>
/// <param name="Id">Its name, unique among the resources.</param>
public sealed record Resource(string Id)
{
    /// <summary>A label for reports.</summary>
    public ResourceKind Kind { get; init; }

    /// <summary>The id of the calendar outside whose hours it does no work. Null means round the clock.</summary>
    public string? Calendar { get; init; }

    /// <summary>Spans in which it does no work. They may overlap.</summary>
    public IReadOnlyList<TimeRange> Downtime { get; init => field = Frozen.List(value); } = Frozen.List<TimeRange>();

    /// <summary>Ids of the tables that apply when it is an operation's machine.</summary>
    public IReadOnlyList<string> Changeovers { get; init => field = Frozen.List(value); } = Frozen.List<string>();

    /// <summary>The attribute values that it is set up for at time 0.</summary>
    public IReadOnlyDictionary<string, string> Initial { get; init => field = Frozen.Map(value); } =
        Frozen.Map<string, string>();

    /// <summary>Whether it may be set up before the job is released or arrives.</summary>
    public bool Anticipatory { get; init; }

    /// <summary>Values that an operation takes on while it holds this resource.</summary>
    public IReadOnlyDictionary<string, string> Attributes { get; init => field = Frozen.Map(value); } =
        Frozen.Map<string, string>();

    /// <summary>How it wears; the solver decides when to service it.</summary>
    public Wear? Wear { get; init; }

    /// <summary>A recurring stop whose interval the solver chooses.</summary>
    public PeriodicStop? Periodic { get; init; }

    /// <summary>Planned work, each done once within its window.</summary>
    public IReadOnlyList<MaintenanceTask> Tasks { get; init => field = Frozen.List(value); } = Frozen.List<MaintenanceTask>();

    /// <summary>How often it fails and how long repairs take.</summary>
    public Reliability? Reliability { get; init; }
}
