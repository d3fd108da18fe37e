using Millwright.Conflicts;

namespace Millwright.Explaining;

/// <summary>Why a search has ended without a plan, and what would help.</summary>
internal static class NoPlanWords
{
    private const int MostViolations = 20;

    /// <summary>Sentences. The first gives the cause, and the others the remedies and what clashes.</summary>
    public static string[] Of(SolveResult result, Clock? clock) =>
        [.. result.Conflict is { } conflict ? Impossible(conflict, clock) : NotFound(result.Violations)];

    private static IEnumerable<string> Impossible(Conflict conflict, Clock? clock)
    {
        yield return $"No plan is possible: {conflict.Message}.";
        foreach (var (index, remedy) in conflict.Remedies.Index())
            yield return $"{(index == 0 ? "Remedy" : "Or else")}: {remedy.Message}.";
        if (conflict.Remedies is [{ MendsAll: false }, ..])
            yield return "That ends this clash, but other limits may clash too.";
        if (conflict.Limits.Count > 0)
            yield return $"Limits: {ConflictWording.List(conflict.Limits.Select(limit => ConflictWording.Of(limit, clock)))}.";
        if (conflict.Jobs.Count > 0)
            yield return $"Orders: {ConflictWording.List(conflict.Jobs)}.";
        if (conflict.Resources.Count > 0)
            yield return $"Resources: {ConflictWording.List(conflict.Resources)}.";
        if (!conflict.IsMinimal)
            yield return "Fewer of these limits may clash already; a longer search may tell.";
    }

    private static IEnumerable<string> NotFound(IReadOnlyList<Violation> violations)
    {
        yield return "No plan that keeps every rule was found in the time, though there may be one.";
        foreach (var violation in violations.Take(MostViolations))
            yield return $"In the best attempt, {violation.Message}.";
        if (violations.Count > MostViolations)
            yield return $"That attempt breaks {violations.Count - MostViolations} more rules.";
    }
}
