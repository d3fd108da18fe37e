using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Millwright.Compiled;
using Millwright.Runs;

namespace Millwright.Search.Teamwork;

/// <summary>
/// The threads of one run, with its limits and the best plan so far. In a counted run the threads see each other's
/// plans only at meetings, which fall on fixed counts, so the clock decides nothing.
/// </summary>
internal sealed class Team(Shop shop, RunLimits limits, double lowerBound, IProgress<SolveProgress>? progress)
{
    private readonly Lock gate = new();
    private readonly List<Worker> workers = [];
    private Barrier? meeting;
    private volatile bool dismissed;
    private ExceptionDispatchInfo? failure;

    public RunLimits Limits => limits;

    public double LowerBound => Volatile.Read(ref lowerBound);

    /// <summary>Of the best plan so far.</summary>
    public Score Score
    {
        get
        {
            lock (gate)
                return Best.Score;
        }
    }

    public IErrands? Errands { get; set; }

    /// <summary>Whether the run goes on from a plan that has been searched for before, and is worth keeping much of.</summary>
    public bool IsWarm { get; set; }

    /// <summary>Read it only while no thread is searching; until then use <see cref="Lend"/>.</summary>
    public Plan Best { get; } = new(shop);

    public bool IsDismissed => dismissed || limits.Cancellation.IsCancellationRequested;

    public long Iterations => workers.Sum(worker => worker.Iterations);

    /// <summary>What the threads do with each other's results, on one thread, when a counted run's threads meet.</summary>
    public Action? AtMeeting { get; set; }

    /// <summary>Runs the search on every thread, the caller's included, and waits for all of them.</summary>
    public void Run(Action<Worker> search)
    {
        if (IsDismissed)
            return;
        Worker[] own = [.. Enumerable.Range(0, limits.Threads).Select(index => new Worker(shop, this, index))];
        lock (gate)
            workers.AddRange(own);
        using var barrier = meeting = limits.IsCounted ? new Barrier(limits.Threads, _ => Guard(Confer)) : null;
        var threads = workers.Skip(1).Select(worker => new Thread(() => Work(worker, search)) { IsBackground = true }).ToList();
        threads.ForEach(thread => thread.Start());
        Work(workers[0], search);
        threads.ForEach(thread => thread.Join());
        failure?.Throw();
        workers.ForEach(worker => Offer(worker.Best));
    }

    /// <summary>A team for a relaxed shop, whose members are this team's threads. It confers whenever this one does.</summary>
    public Team SideTeam(Shop relaxed, double bound)
    {
        var side = new Team(relaxed, limits, bound, progress: null) { IsWarm = IsWarm };
        lock (gate)
            AtMeeting += side.Confer;
        return side;
    }

    /// <summary>Lets a thread of the main team work for this side team, until the given share of the main run is over.</summary>
    public Worker Enlist(Worker host, double until, Func<Plan, double> repair)
    {
        var guest = new Worker(shop, this, host, until, repair);
        lock (gate)
        {
            workers.Add(guest);
            workers.Sort((one, other) => one.Index.CompareTo(other.Index));
        }

        return guest;
    }

    public void Offer(Plan plan)
    {
        lock (gate)
        {
            if (!plan.Score.Beats(Best.Score))
                return;
            Best.CopyFrom(plan);
            dismissed |= plan.Score.Reaches(lowerBound);
            if (plan.Score.IsSound)
                progress?.Report(
                    new()
                    {
                        Elapsed = Stopwatch.GetElapsedTime(limits.Began),
                        Objective = plan.Score.Objective
                        + (shop.Remainder?.Offset ?? 0),
                        LowerBound = shop.Remainder is null ? lowerBound : 0,
                        Iterations = Iterations,
                    });
        }
    }

    /// <summary>Copies the team's best plan over the given one, if it is better.</summary>
    public bool Lend(Plan plan)
    {
        lock (gate)
        {
            var better = Best.Score.Beats(plan.Score);
            if (better)
                plan.CopyFrom(Best);
            return better;
        }
    }

    public Plan Copy()
    {
        var plan = new Plan(shop);
        Lend(plan);
        return plan;
    }

    /// <summary>Takes in a proved lower bound.</summary>
    public void Raise(double bound)
    {
        lock (gate)
        {
            lowerBound = Math.Max(lowerBound, bound);
            dismissed |= Best.Score.Reaches(lowerBound);
        }
    }

    public void Dismiss() => dismissed = true;

    public void Meet() => meeting!.SignalAndWait(CancellationToken.None);

    private void Confer()
    {
        foreach (var worker in workers)
            Offer(worker.Best);
        AtMeeting?.Invoke();
    }

    private void Work(Worker worker, Action<Worker> search)
    {
        Guard(() => search(worker));
        meeting?.RemoveParticipant();
    }

    private void Guard(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error)
        {
            Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            dismissed = true;
        }
    }
}
