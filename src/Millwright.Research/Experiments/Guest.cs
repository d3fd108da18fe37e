using System.Diagnostics;
using static System.FormattableString;

namespace Millwright.Research.Experiments;

/// <summary>
/// Runs a researcher's own solver, so that neither its exceptions nor its hanging end the experiment.
/// </summary>
internal static class Guest
{
    private const double GraceShare = 0.1;

    private static readonly TimeSpan LeastGrace = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(int.MaxValue);

    /// <summary>How long after its limit a run may take to hand in its schedule.</summary>
    public static TimeSpan GraceAfter(TimeSpan limit) =>
        limit * GraceShare > LeastGrace ? limit * GraceShare : LeastGrace;

    /// <summary>The time as a wait takes it. More than some weeks is for ever.</summary>
    public static TimeSpan Wait(TimeSpan? time) => time < LongestWait ? time.Value : Timeout.InfiniteTimeSpan;

    public static string Overran(TimeSpan limit, TimeSpan grace) =>
        Invariant($"it was still running {grace.TotalSeconds:0.###} s after its limit of {limit.TotalSeconds:0.###} s");

    public static RunDetails Solve(
        ISolver solver, Problem problem, SolveOptions options, IProgress<SolveProgress> progress,
        CancellationToken stop)
    {
        // Not disposed, since a solver that hangs goes on holding the token.
        var timeUp = new CancellationTokenSource();
        var clock = Stopwatch.StartNew();
        var run = Task.Factory.StartNew(
            () => solver.Solve(problem, options, progress, timeUp.Token),
            CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        WaitHandle[] ends = [((IAsyncResult)run).AsyncWaitHandle, stop.WaitHandle];
        var limit = options.TimeLimit ?? TimeSpan.Zero;
        WaitHandle.WaitAny(ends, Wait(options.TimeLimit));
        if (!run.IsCompleted)
        {
            // What the solver has registered on the token runs on another thread, where it cannot hold this one up.
            _ = timeUp.CancelAsync();
            WaitHandle.WaitAny(ends, Wait(GraceAfter(limit)));
        }

        var details = run.IsCompleted ? Ending(run)
            : RunDetails.Failed(
                RunStatus.Timeout, $"{Overran(limit, GraceAfter(limit))}, and may still be using a core");
        return details with { Result = details.Result with { Elapsed = clock.Elapsed } };
    }

    private static RunDetails Ending(Task<SolveResult> run) => run.Exception?.InnerException switch
    {
        null => new RunDetails(run.Result ?? new SolveResult()),
        InputException refusal => throw refusal,
        OperationCanceledException =>
            RunDetails.Failed(RunStatus.Timeout, "at its limit it threw, and gave no schedule"),
        var error => RunDetails.Failed(RunStatus.Crashed, $"it threw {error.GetType().Name}: {error.Message}") with
        {
            Log = error.ToString(),
        },
    };
}
