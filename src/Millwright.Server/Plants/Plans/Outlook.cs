using Millwright.Replanning;

namespace Millwright.Server.Plants.Plans;

/// <summary>A basis taken forward to now with what is pending.</summary>
/// <param name="Situation">
/// Null where nothing is published and nothing has happened, so that the data is planned as it is.
/// </param>
/// <param name="Applied">
/// The ids of the pending rows that it has taken in. Publishing marks these, and no others.
/// </param>
/// <param name="Warnings">One for each pending event that no longer applies.</param>
internal sealed record Outlook(Situation? Situation, IReadOnlyList<string> Applied, IReadOnlyList<string> Warnings);

/// <summary>Knows what time it is in a plant, and what is pending there.</summary>
internal interface IOutlooks
{
    /// <summary>
    /// The options give the freeze and the stability weight, and may give a later now and an export in place of the
    /// pending one.
    /// </summary>
    Task<Outlook> Of(Basis basis, ReplanOptions options);
}
