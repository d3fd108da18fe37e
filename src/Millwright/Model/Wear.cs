using System.Text.Json.Serialization;

namespace Millwright;

/// <summary>A resource that ages with use, until a service resets its age to 0.</summary>
public sealed record Wear
{
    /// <summary>No operation begins at this age or above.</summary>
    public required long Limit { get; init; }

    /// <summary>Service time by age: linear between the points, flat outside them.</summary>
    public required IReadOnlyList<ServicePoint> Service { get; init => field = Frozen.List(value); }

    /// <summary>What the age counts.</summary>
    public WearUnit Per { get; init; }

    /// <summary>The age at time 0.</summary>
    public long Age { get; init; }

    /// <summary>Whether, in addition, no operation may end above the limit.</summary>
    public bool Strict { get; init; }

    /// <summary>Groups of resource ids: a service holds one from each.</summary>
    [JsonConverter(typeof(NeedsConverter))]
    public IReadOnlyList<IReadOnlyList<string>> Needs { get; init => field = Frozen.Groups(value); } =
        Frozen.List<IReadOnlyList<string>>();
}
