namespace Millwright;

/// <summary>A method of planning. An implementation keeps no state between calls.</summary>
/// <remarks>
/// While a caller watches for plans, the progress that an implementation is given is also an
/// <see cref="IProgress{T}"/> of <see cref="Schedule"/>, to which it may report each better one.
/// </remarks>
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
