namespace Millwright.CpSat;

/// <summary>Solves an exact model of the problem with OR-Tools CP-SAT, from a dispatched first plan or the given start.</summary>
/// <remarks>A million <see cref="SolveOptions.Iterations"/> stand for one unit of CP-SAT's deterministic time.</remarks>
public sealed class CpSatSolver : ISolver
{
    /// <inheritdoc/>
    public string Name => "cp-sat";

    /// <inheritdoc/>
    /// <exception cref="InputException">The problem has faults, its model would be too large, or the native library cannot
    /// load.</exception>
    public SolveResult Solve(
        Problem problem,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        new Solving.Run(problem, options, new CpSatProver(), progress, cancellationToken).Prove();
}
