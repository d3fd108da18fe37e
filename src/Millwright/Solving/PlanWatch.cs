using System.Diagnostics;
using System.Threading.Channels;
using Millwright.Runs;

namespace Millwright.Solving;

/// <summary>
/// Follows one search from outside. The search only rings a bell; fetching, checking and handing over a plan happen
/// on other threads, so a slow listener misses some plans but never holds the search up.
/// </summary>
internal sealed class PlanWatch(Problem problem, Func<Schedule, Task> listener)
    : IProgress<SolveProgress>, IProgress<Schedule>
{
    // After checking a plan it rests so many times as long, which leaves the cores to the search.
    private const int RestFactor = 4;

    private readonly Channel<bool> bell = Channel.CreateBounded<bool>(1);
    private Schedule? reported;
    private Schedule? best;

    public void Report(SolveProgress value) => Ring();

    public void Report(Schedule value)
    {
        Volatile.Write(ref reported, value);
        Ring();
    }

    public async Task<SolveResult> Run(ISolver solver, SolveOptions options, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var link = new RunLink { Opened = Ring };
        var search = solver.SolveAsync(problem, options with { Link = link }, this, stop.Token);
        try
        {
            await Follow(search, link);
        }
        catch
        {
            await stop.CancelAsync();
            await Task.WhenAny(search);
            throw;
        }

        var result = await search;
        await HandOver(await Task.Run(() => Checked(result.Schedule), CancellationToken.None));

        // Dropping needless services may have gained more in an earlier plan than in the last.
        return best is null || result.Schedule?.Objective <= best.Objective || result.Schedule is { Objective: null }
            ? result
            : result with { Schedule = best, Violations = [] };
    }

    private void Ring() => bell.Writer.TryWrite(true);

    private async Task Follow(Task<SolveResult> search, RunLink link)
    {
        while (await Task.WhenAny(search, bell.Reader.ReadAsync().AsTask()) != search)
        {
            var began = Stopwatch.GetTimestamp();
            var plan = await Task.Run(() => Checked(Interlocked.Exchange(ref reported, null) ?? link.Best()));
            var rest = Task.Delay(RestFactor * Stopwatch.GetElapsedTime(began));
            await HandOver(plan);
            await Task.WhenAny(search, rest);
        }
    }

    // Nothing is taken on trust: a solver of somebody else's may have searched a stand-in for the problem.
    private Schedule? Checked(Schedule? plan) =>
        plan is null ? null : Certificate.Issue(problem, plan, claimedSound: false, plan.LowerBound).Schedule;

    private Task HandOver(Schedule? plan)
    {
        if (plan is null || plan.Objective >= best?.Objective)
            return Task.CompletedTask;
        best = plan;
        return listener(plan);
    }
}
