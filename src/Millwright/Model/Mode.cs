using System.Text.Json.Serialization;

namespace Millwright;

/// <summary>One way to run an operation. Its run time is duration + cycles × cycle time, rounded up.</summary>
/// <param name="Machine">The id of the resource that it runs on.</param>
public sealed record Mode(string Machine)
{
    /// <summary>Run time that does not depend on the quantity.</summary>
    public decimal Duration { get; init; }

    /// <summary>In place of <see cref="Duration"/>, one per scenario. The plan uses their weighted mean.</summary>
    public IReadOnlyList<decimal> Durations { get; init => field = Frozen.List(value); } = Frozen.List<decimal>();

    /// <summary>The time of one cycle.</summary>
    public decimal CycleTime { get; init; }

    /// <summary>Units made in one cycle, such as a mould's cavities.</summary>
    public decimal UnitsPerCycle { get; init; } = 1;

    /// <summary>Setup time that does not depend on the sequence.</summary>
    public long Setup { get; init; }

    /// <summary>Replaces the operation's needs, unless null.</summary>
    [JsonConverter(typeof(NeedsConverter))]
    public IReadOnlyList<IReadOnlyList<string>>? Needs { get; init => field = value is null ? null : Frozen.Groups(value); }

    /// <summary>The price of each operation or lot that is run in this way.</summary>
    public decimal Cost { get; init; }
}
