namespace Millwright;

/// <summary>Why a problem is impossible: limits that are proved not to fit together.</summary>
public sealed record Conflict
{
    /// <summary>The cause in the planner's words.</summary>
    public required string Message { get; init; }

    /// <summary>The limits that clash.</summary>
    public IReadOnlyList<HardLimit> Limits { get; init => field = Frozen.List(value); } = Frozen.List<HardLimit>();

    /// <summary>The jobs involved.</summary>
    public IReadOnlyList<string> Jobs { get; init => field = Frozen.List(value); } = Frozen.List<string>();

    /// <summary>The resources involved.</summary>
    public IReadOnlyList<string> Resources { get; init => field = Frozen.List(value); } = Frozen.List<string>();

    /// <summary>Changes that each end this clash, the smallest of those that mend everything first.</summary>
    public IReadOnlyList<Remedy> Remedies { get; init => field = Frozen.List(value); } = Frozen.List<Remedy>();

    /// <summary>Whether every one of the limits was shown to be needed for the clash. False if time ran out first.</summary>
    public bool IsMinimal { get; init; }
}
