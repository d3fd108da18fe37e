using System.Text.Json.Serialization;

namespace Millwright;

/// <summary>Planned work on a resource, done exactly once within its window.</summary>
/// <param name="Id">Its name, unique among the resource's tasks.</param>
public sealed record MaintenanceTask(string Id)
{
    /// <summary>The work that it takes.</summary>
    public required long Duration { get; init; }

    /// <summary>Its earliest start.</summary>
    public long Earliest { get; init; }

    /// <summary>A hard limit on its end.</summary>
    public long? Latest { get; init; }

    /// <summary>Groups of resource ids: it holds one from each.</summary>
    [JsonConverter(typeof(NeedsConverter))]
    public IReadOnlyList<IReadOnlyList<string>> Needs { get; init => field = Frozen.Groups(value); } =
        Frozen.List<IReadOnlyList<string>>();

    /// <summary>Whether it is done in place, with the work paused and the tool left mounted.</summary>
    public bool Interrupts { get; init; }

    /// <summary>A soft target for its end. It may lie before the plan's start.</summary>
    public long? Due { get; init; }

    /// <summary>Its factor in the maintenance delay.</summary>
    public decimal Weight { get; init; } = 1;

    /// <summary>Ids of the resource's service rules that it resets.</summary>
    public IReadOnlyList<string> Includes { get; init => field = Frozen.List(value); } = Frozen.List<string>();

    /// <summary>Its price, besides its crew's time.</summary>
    public decimal Cost { get; init; }

    /// <summary>Anything else to show with it in results, such as the number of its work order.</summary>
    public IReadOnlyDictionary<string, string> Labels { get; init => field = Frozen.Map(value); } = Frozen.Map<string, string>();
}
