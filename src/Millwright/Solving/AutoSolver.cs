namespace Millwright;

/// <summary>
/// Millwright's own search. It takes any mix of the rules and measures, and picks its methods from the shop's structure.
/// </summary>
public sealed class AutoSolver : ISolver
{
    /// <inheritdoc/>
    public string Name => "auto";

    /// <inheritdoc/>
    public SolveResult Solve(
        Problem problem,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        new Solving.Run(problem, options, prover: null, progress, cancellationToken).Search();
}
