namespace Millwright.CpSat;

/// <summary>
/// <see cref="AutoSolver"/> with CP-SAT at hand, to prove small problems optimal, raise their bounds and explain impossible
/// ones. If the native library cannot load, it carries on and says so in <see cref="SolveResult.Notes"/>.
/// </summary>
public sealed class HybridSolver : ISolver
{
    /// <inheritdoc/>
    public string Name => "auto";

    /// <inheritdoc/>
    public SolveResult Solve(
        Problem problem,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        new Solving.Run(problem, options, new CpSatProver(), progress, cancellationToken).Search();
}
