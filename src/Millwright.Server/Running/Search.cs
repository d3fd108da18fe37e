using System.Diagnostics;
using Millwright.Replanning;
using Millwright.Runs;
using Millwright.Server.Api;
using Millwright.Server.Cluster;
using Millwright.Server.Storage;

namespace Millwright.Server.Running;

/// <summary>A stored run as a call of a solver, which goes on from the run's best plan with what is left of its time.</summary>
internal sealed class Search(RunRow run, ProblemRow row, Ticket ticket, TaskCompletionSource firstPlan)
    : IProgress<SolveProgress>
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly List<TracePoint> trace = Wire.Read<List<TracePoint>>(run.Trace);
    private RunLink link = new();
    private Func<Schedule, double> rankOf = plan => plan.Objective!.Value;
    private Func<SolveResult, SolveResult> conclude = found => found;
    private IReadOnlyList<string> warnings = [];
    private volatile Schedule? result;
    private volatile bool hasNews;
    private volatile bool hasReported;
    private volatile bool isOpen;

    /// <summary>Of the best plan that it has reported or been given.</summary>
    public double Rank { get; private set; } = run.Rank ?? double.MaxValue;

    public long Iterations { get; private set; }

    public Ending Run(ServerOptions server, CancellationToken stop)
    {
        var request = Wire.Read<SearchRequest>(run.Request);
        var solver = request.Solver(server);
        link = new RunLink { Opened = Open };
        var options = new SolveOptions
        {
            Threads = ticket.Threads,
            Seed = unchecked((request.Seed ?? 1) + ticket.Number),
            Iterations = request.Iterations,
            Link = link,
        };
        var problem = ProblemFile.FromJson(run.Before ?? row.Content);
        var start = run.Start is null ? null : ScheduleFile.FromJson(run.Start);
        if (run.Situation is { } asked)
        {
            var replan = Wire.Read<ReplanRequest>(asked).ToOptions(problem);
            var (before, old) = (problem, start!);
            var situation = new Situation(before, old, replan);
            conclude = situation.Conclude;
            warnings = situation.Warnings;
            (options, problem) = (situation.Search(options), situation.Frozen);
            start = options.Start;
            if (replan.Stability > 0)
                rankOf = plan => plan.Objective!.Value
                    + Replanner.Compare(before, old, situation.Updated, new() { Schedule = plan }, replan.Stability).StabilityCost;
        }

        if (run.Guide is not null)
        {
            var guide = Wire.Read<Guide>(run.Guide).For(problem);
            options = options with { Anchors = guide.Anchors };
            problem = guide.Searched;
            conclude = guide.Conclude;
            rankOf = guide.RankOf;
        }

        // The published algorithms take no start.
        if (run.Schedule is { } best && solver.Name is "auto" or "cp-sat")
            start = ScheduleFile.FromJson(best);
        var left = (request.TimeLimit
            ?? (request.Iterations is null ? RunLimits.DefaultTime.TotalSeconds : null)) - ticket.Seconds - clock.Elapsed.TotalSeconds;
        var found = solver.Solve(problem, options with
        {
            Start = start,
            TimeLimit = left is { } seconds ? TimeSpan.FromSeconds(Math.Max(0, seconds)) : null
        }, this, stop);
        found = conclude(found);
        (result, hasNews, Iterations) = (found.Schedule, found.Schedule is not null, found.Iterations);
        var remarks = Remarks.Of(found.Notes, warnings);
        return found.Schedule is not null ? new Ending(Wire.Write(remarks), null)
            : new Ending(Wire.Write(remarks), Desk.Storable(WhyNot(found)), Wire.Write(Failure.Of(found, problem.Clock)));
    }

    public void Report(SolveProgress value)
    {
        var point = new TracePoint(Math.Round(ticket.Seconds + clock.Elapsed.TotalSeconds, 4), value.Objective);
        lock (trace)
        {
            if (trace is [.., var before, _] && point.Seconds < 1.05 * before.Seconds)
                trace.RemoveAt(trace.Count - 1);
            trace.Add(point);
        }

        hasReported = true;
        Announce();
    }

    /// <summary>The best plan, if there has been a better one since the last call.</summary>
    public SavedPlan? News()
    {
        if (!hasNews)
            return null;
        hasNews = false;
        var plan = result ?? (link.Best() is { } best ? conclude(new() { Schedule = best }).Schedule : null);
        if (plan is null)
            return null;
        Rank = Math.Min(Rank, rankOf(plan));
        lock (trace)
            return new SavedPlan(ScheduleFile.ToJson(plan), plan.Objective!.Value, plan.LowerBound, rankOf(plan), Wire.Write(trace));
    }

    public void Adopt(string better)
    {
        var plan = ScheduleFile.FromJson(better);
        link.Offer(plan);
        Rank = Math.Min(Rank, rankOf(plan));
    }

    private static string WhyNot(SolveResult found) => found.Conflict is { } conflict
        ? $"proved impossible: {conflict.Message}{(conflict.Remedies is [var remedy, ..] ? $"; {remedy.Message}" : "")}"
        : $"no feasible schedule was found within the "
        + $"limit{(found.Violations is [var first, ..] ? $"; in the best attempt, {first.Message}" : "")}";

    private void Open()
    {
        isOpen = true;
        Announce();
    }

    // The first plan is reported before it can be fetched.
    private void Announce()
    {
        if (!isOpen || !hasReported)
            return;
        hasNews = true;
        firstPlan.TrySetResult();
    }
}
