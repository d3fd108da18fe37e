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
}

internal readonly record struct FrontPoint(double First, double Second);
