using Millwright.Solving;

namespace Millwright;

/// <summary>Runs any solver without blocking the caller.</summary>
public static class SolverExtensions
{
    /// <summary>
    /// <see cref="ISolver.Solve"/> on threads of its own, none of them the pool's. Cancelling ends the search, and the
    /// task still completes with the best plan so far.
    /// </summary>
    /// <exception cref="InputException">The problem is faulty, or the starting plan does not belong to it.</exception>
    public static Task<SolveResult> SolveAsync(
        this ISolver solver,
        Problem problem,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solver);
        return Task.Factory.StartNew(
            () => solver.Solve(problem, options, progress, cancellationToken),
            CancellationToken.None,
            TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
            TaskScheduler.Default);
    }

    /// <summary>The same, and hands over better plans as they are found.</summary>
    /// <param name="solver">The solver. One that tells of no plans on its way hands over only its last.</param>
    /// <param name="problem">The problem.</param>
    /// <param name="onBetterPlan">
    /// Gets plans that have passed the checker, each better than the one before, one at a time and in the caller's
    /// synchronisation context. The search does not wait for it: the next call gets the best plan by then, and the last
    /// call one that is as good as the result. If it throws, the search ends and the task fails.
    /// </param>
    /// <param name="options">How long and how to search.</param>
    /// <param name="cancellationToken">Ends the search. The task still completes with the best plan so far.</param>
    /// <exception cref="InputException">The problem is faulty, or the starting plan does not belong to it.</exception>
    public static Task<SolveResult> WatchAsync(
        this ISolver solver,
        Problem problem,
        Func<Schedule, Task> onBetterPlan,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solver);
        ArgumentNullException.ThrowIfNull(onBetterPlan);
        return new PlanWatch(problem, onBetterPlan).Run(solver, options ?? new SolveOptions(), cancellationToken);
    }
}
