namespace Millwright.Server.Storage;

/// <summary>Something that a person has made in a plant. Times are milliseconds since 1970.</summary>
internal abstract class Authored
{
    public required string Author { get; init; }

    public long Created { get; init; } = Moments.Now;

    /// <summary>A digest of the request and its idempotency key, by which a repeat is recognised.</summary>
    public string? Key { get; init; }
}

/// <summary>What a plant takes the present to be. The numbers are stored.</summary>
internal enum NowSource
{
    Clock = 0,
    Events = 1,
}

internal sealed class PlantRow : Authored
{
    public string Id { get; init; } = Made.NewId();

    public required string Name { get; set; }

    /// <summary>Counts every change to the plant. To raise it is also to lock the plant until the transaction ends.</summary>
    public long Version { get; set; }

    public long Changed { get; set; } = Moments.Now;

    /// <summary>The number of the published plan.</summary>
    public int? Published { get; set; }

    public NowSource NowFollows { get; set; }

    public long? Deleted { get; set; }

    public string? DeletedBy { get; set; }
}

/// <summary>A plant's own data, which has the plant's id, or a what-if.</summary>
internal sealed class DatasetRow : Authored
{
    public string Id { get; init; } = Made.NewId();

    public required string Plant { get; init; }

    public required string Name { get; set; }

    /// <summary>Of a what-if: the number of the plan that was published when it was begun.</summary>
    public int? Base { get; init; }

    /// <summary>The number of the newest revision.</summary>
    public int Revision { get; set; }

    public int Orders { get; set; }

    public int Resources { get; set; }

    /// <summary>Of a what-if: its revision that was last taken into the plant's data.</summary>
    public int? Adopted { get; set; }

    public long? Deleted { get; set; }

    public bool IsWhatIf => Id != Plant;
}

/// <summary>It never changes once it is stored.</summary>
internal sealed class RevisionRow : Authored
{
    public required string Dataset { get; init; }

    /// <summary>From 1.</summary>
    public int Number { get; init; }

    public required string Summary { get; init; }

    /// <summary>The number of the plan that was published or taken back with it.</summary>
    public int? Plan { get; set; }

    /// <summary>How many more characters of changes may follow before a whole copy is stored again.</summary>
    public long Room { get; init; }

    /// <summary>What has gone or moved, as JSON; null for a whole copy.</summary>
    public string? Outline { get; init; }

    /// <summary>A problem file with all that is new or changed.</summary>
    public required string Content { get; init; }
}

/// <summary>What waits for the next plan. The numbers are stored.</summary>
internal enum PendingKind
{
    Event = 0,
    Export = 1,

    /// <summary>It only moves now.</summary>
    Mark = 2,

    /// <summary>An event that is still to come, such as announced downtime, and so does not move now.</summary>
    Ahead = 3,
}

/// <summary>It is pending until a plan that has it is published, or somebody withdraws it.</summary>
internal sealed class EventRow : Authored
{
    public string Id { get; init; } = Made.NewId();

    public required string Dataset { get; init; }

    public PendingKind Kind { get; init; }

    /// <summary>The number of the published plan that has applied it.</summary>
    public int? Plan { get; set; }

    public long? Withdrawn { get; set; }

    public string? WithdrawnBy { get; set; }

    /// <summary>In words.</summary>
    public required string Summary { get; init; }

    public required string Content { get; init; }
}

/// <summary>A run that belongs to a plant, and what it was made from.</summary>
internal sealed class PlanRow : Authored
{
    public required string Plant { get; init; }

    /// <summary>From 1 in each plant. No row is ever removed, so none is used twice.</summary>
    public int Number { get; set; }

    public required string Dataset { get; init; }

    public string Name { get; set; } = "";

    public required string Run { get; init; }

    public required string Problem { get; init; }

    /// <summary>The dataset's revision that it was made from.</summary>
    public int Revision { get; init; }

    /// <summary>The number of the published plan that it takes forward.</summary>
    public int? Base { get; init; }

    /// <summary>The time that it was made for, in words.</summary>
    public string? AsOf { get; init; }

    public long? Deleted { get; set; }

    public long? Published { get; set; }

    public string? PublishedBy { get; set; }

    /// <summary>The revision that publishing it made.</summary>
    public int? PublishedRevision { get; set; }

    /// <summary>The ids of the pending events that it has applied, as a JSON list.</summary>
    public required string Events { get; init; }

    /// <summary>Notes and warnings from before the search, as a JSON list.</summary>
    public required string Notes { get; init; }

    /// <summary>What was concluded from an export, as a JSON list.</summary>
    public required string Findings { get; init; }
}
