namespace Millwright.Research.Experiments;

/// <summary>A solver that has more to tell an experiment than a <see cref="SolveResult"/> holds.</summary>
internal interface IDetailedSolver
{
    RunDetails SolveInDetail(
        Problem problem, SolveOptions options, IProgress<SolveProgress>? progress, CancellationToken cancellation);
}

internal sealed record RunDetails(SolveResult Result)
{
    /// <summary>What the parameters that were left to the algorithm came to in this run.</summary>
    public IReadOnlyDictionary<string, string> Resolved { get; init; } = new Dictionary<string, string>();

    /// <summary>The plans that no other beats on both of two aims.</summary>
    public IReadOnlyList<FrontPoint> Front { get; init; } = [];

    /// <summary>The names of those aims.</summary>
    public (string First, string Second) FrontAxes { get; init; } = ("first aim", "second aim");

    /// <summary>How the run went wrong, if it did; the result's notes then say more.</summary>
    public RunStatus? Failure { get; init; }

    /// <summary>The end of what a program printed, or the stack of a solver's exception.</summary>
    public string Log { get; init; } = "";

    /// <summary>The schedule file as a program wrote it, to be kept if it is unsound.</summary>
    public byte[]? Written { get; init; }

    public static RunDetails Failed(RunStatus failure, string cause) =>
        new(new SolveResult { Notes = [cause] }) { Failure = failure };
}

internal readonly record struct FrontPoint(double First, double Second);
