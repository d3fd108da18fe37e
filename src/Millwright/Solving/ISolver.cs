namespace Millwright;

/// <summary>A method of planning. An implementation keeps no state between calls.</summary>
public interface ISolver
{
    /// <summary>The name that <c>--algorithm</c> selects it by.</summary>
    string Name { get; }

    /// <summary>Searches for a good schedule. Cancelling ends the search and returns the best one so far.</summary>
    /// <exception cref="InputException">The problem is faulty, or the starting plan does not belong to it.</exception>
    SolveResult Solve(
        Problem problem,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default);
}
