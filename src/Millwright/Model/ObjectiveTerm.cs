using System.Text.Json.Serialization;

namespace Millwright;

/// <summary>One term of the objective: a weight times the sum of some measures.</summary>
public sealed record ObjectiveTerm
{
    /// <summary>A term on the sum of the given measures.</summary>
    public ObjectiveTerm(params IEnumerable<Measure> measures) => Measures = Frozen.List(measures);

    /// <summary>The same for a list, which is what a deserialiser has.</summary>
    [JsonConstructor]
    public ObjectiveTerm(IReadOnlyList<Measure> measures) => Measures = Frozen.List(measures);

    /// <summary>The measures whose values add up.</summary>
    public IReadOnlyList<Measure> Measures { get; }

    /// <summary>The term's factor.</summary>
    public decimal Weight { get; init; } = 1;

    /// <summary>Makes it a goal: weight × (max(0, value − target) + 0.001 × value).</summary>
    public decimal? Target { get; init; }
}
