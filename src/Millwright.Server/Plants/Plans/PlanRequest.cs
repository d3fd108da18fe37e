using Millwright.Formats.Json;
using Millwright.Server.Api;
using Millwright.Validation;

namespace Millwright.Server.Plants.Plans;

/// <summary>How to make a plan. Everything may be left out.</summary>
internal sealed record PlanRequest : SearchRequest
{
    // A replan starts from a good plan, and somebody is waiting for it.
    private const double ReplanSeconds = 1.5;
    private const double FirstPlanSeconds = 5;
    private const double SecondsPerOperation = 0.0005;

    public string? Name { get; init; }

    /// <summary>The number of a plan to search on from, in place of the published one.</summary>
    public int? From { get; init; }

    /// <summary>What begins within this time from now stays as published, such as "4 h".</summary>
    public string? Freeze { get; init; }

    /// <summary>The cost of moving a start by one unit of time.</summary>
    public double? Stability { get; init; }

    public ReplanOptions ToOptions(Basis basis) => new()
    {
        Now = basis.Since,
        Freeze = string.IsNullOrWhiteSpace(Freeze) ? 0
            : ProblemReader.ReadTime(Freeze, basis.Problem.Clock, "freeze", isInstant: false),
        Stability = Stability is null or (>= 0 and <= Limits.Factor) ? Stability ?? 0
            : throw new InputException(null, $"must be from 0 to {Limits.Factor}", "stability"),
    };

    /// <summary>With a time limit, unless the search is counted.</summary>
    public SearchRequest ToSearch(int operations, bool hasStart)
    {
        if (TimeLimit > PlantLimits.SearchSeconds)
            throw new InputException(null, $"must be from 0 to {PlantLimits.SearchSeconds}", "timeLimit");
        var seconds = (hasStart ? ReplanSeconds : FirstPlanSeconds) + (SecondsPerOperation * operations);
        return Iterations is null ? this with { TimeLimit = TimeLimit ?? Math.Round(seconds, 1) } : this;
    }
}
