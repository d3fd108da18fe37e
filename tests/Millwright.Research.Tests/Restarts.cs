namespace Millwright.Research.Tests;

/// <summary>The solver that the page on experiments shows.</summary>
internal sealed class Restarts : ISolver
{
    public string Name => "restarts";

    public int Tries { get; init; } = 4;

    public SolveResult Solve(
        Problem problem, SolveOptions? options, IProgress<SolveProgress>? progress, CancellationToken cancellationToken)
    {
        var share = options! with { Iterations = options.Iterations / Tries };
        return Enumerable.Range(share.Seed * Tries, Tries)
            .Select(seed => new AutoSolver().Solve(problem, share with { Seed = seed }, null, cancellationToken))
            .MinBy(result => result.Schedule?.Objective ?? double.MaxValue)!;
    }
}
