using Millwright.Explaining;

namespace Millwright.Server.Api;

/// <summary>Why a search has ended without a plan.</summary>
/// <param name="Lines">Sentences: first the cause, then the remedies or the rules that the best attempt broke.</param>
/// <param name="Conflict">Where the problem is proved impossible: the limits that clash, and the remedies.</param>
internal sealed record Failure(IReadOnlyList<string> Lines, Impossibility? Conflict)
{
    public static Failure Of(SolveResult found, Clock? clock) =>
        new(NoPlanWords.Of(found, clock), found.Conflict is { } conflict ? Impossibility.Of(conflict, clock) : null);

    public static Failure? Read(string? stored) => stored is null ? null : Wire.Read<Failure>(stored);
}
