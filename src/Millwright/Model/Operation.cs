using System.Text.Json.Serialization;

namespace Millwright;

/// <summary>One step of a job.</summary>
/// <param name="Id">Its name, unique within the job.</param>
public sealed record Operation(string Id)
{
    /// <summary>The ways to run it; the schedule picks one.</summary>
    public IReadOnlyList<Mode> Modes { get; init => field = Frozen.List(value); } = Frozen.List<Mode>();

    /// <summary>Ids of its predecessors in the job. Null means the operation listed before it.</summary>
    public IReadOnlyList<string>? After { get; init => field = value is null ? null : Frozen.List(value); }

    /// <summary>Groups of resource ids: it holds one distinct resource from each, besides the machine.</summary>
    [JsonConverter(typeof(NeedsConverter))]
    public IReadOnlyList<IReadOnlyList<string>> Needs { get; init => field = Frozen.Groups(value); } =
        Frozen.List<IReadOnlyList<string>>();

    /// <summary>Values that changeover tables look up.</summary>
    public IReadOnlyDictionary<string, string> Attributes { get; init => field = Frozen.Map(value); } =
        Frozen.Map<string, string>();

    /// <summary>Which of its parts may pause over downtime.</summary>
    public Pauses Pauses { get; init; }

    /// <summary>Its own earliest arrival.</summary>
    public long Release { get; init; }

    /// <summary>The exact start of its run.</summary>
    public long? FixedStart { get; init; }

    /// <summary>The id of the machine that it is pinned to. Its modes on others are then ruled out.</summary>
    public string? FixedMachine { get; init; }

    /// <summary>Units of the job's quantity that it need not make any more. Its cycles and its duration shrink to the rest.</summary>
    public decimal Made { get; init; }

    /// <summary>Time that must pass after it before its successors.</summary>
    public long Lag { get; init; }

    /// <summary>The share of its run, in (0, 1], after which successors may begin.</summary>
    public decimal Overlap { get; init; } = 1;

    /// <summary>The cost per unit of time that the job waits in front of it.</summary>
    public decimal HoldingCost { get; init; }

    /// <summary>The longest time from its end until each successor arrives; not below <see cref="Lag"/>.</summary>
    public long? MaxLag { get; init; }

    /// <summary>The room that each unit of its quantity takes in an oven.</summary>
    public decimal Size { get; init; } = 1;

    /// <summary>The share of what it starts that comes out good, in (0, 1]. It and the operations before it make that much more.</summary>
    public decimal Yield { get; init; } = 1;

    /// <summary>By a material's id, what it takes at the start of its run for each unit that it starts.</summary>
    public IReadOnlyDictionary<string, decimal> Consumes { get; init => field = Frozen.Map(value); } = Frozen.Map<string, decimal>();

    /// <summary>By a material's id, what it gives at its end plus its lag for each good unit.</summary>
    public IReadOnlyDictionary<string, decimal> Produces { get; init => field = Frozen.Map(value); } = Frozen.Map<string, decimal>();

    internal LotPart? Part { get; init; }

    /// <summary>In what history has left of a job: its workload, where that counts the scrap of later steps that are gone.</summary>
    internal Workload? SettledWorkload { get; init; }
}
