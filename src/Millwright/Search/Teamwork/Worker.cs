using Millwright.Compiled;
using Millwright.Runs;

namespace Millwright.Search.Teamwork;

/// <summary>One thread's share of a run: its random numbers, its best plan and how far along it is.</summary>
internal sealed class Worker(Shop shop, Team team, int index)
{
    private const double SecondsBetweenOffers = 0.005;

    // As a share of the main run. A search that improves at every move must not spend its time on repairs.
    private const double BetweenRepairs = 0.02;

    private readonly RunLimits limits = team.Limits;
    private readonly double began = team.Limits.Elapsed;
    private readonly long betweenMeetings = Math.Clamp(team.Limits.Iterations / 64, 256, 32_768);
    private readonly (Worker Host, double From, double Until)? loan;
    private long meetings;
    private double lastOffer;
    private Score offered = Score.None;
    private double lastRepair;
    private Score repaired = Score.None;

    /// <summary>A worker on a relaxed shop, on loan from the main run. Its whole run is a stretch of its host's.</summary>
    public Worker(Shop relaxed, Team side, Worker host, double until, Func<Plan, double> repair) : this(relaxed, side, host.Index)
    {
        loan = (host, host.Progress, until);
        (Rng, Repair, lastRepair) = (host.Rng, repair, host.Progress);
    }

    public int Index => index;

    public Team Team => team;

    public Rng Rng { get; } = new(team.Limits.Seed, index);

    /// <summary>The methods write their improvements here.</summary>
    public Plan Best { get; } = new(shop);

    /// <summary>On a relaxed shop: makes a plan of the real one, offers it to the host, and gives its cost there.</summary>
    public Func<Plan, double>? Repair { get; }

    public long Iterations { get; private set; }

    /// <summary>The share of the run that is over, from 0 to 1.</summary>
    public double Progress { get; private set; }

    public bool IsDone => Progress >= 1;

    /// <summary>Counts some moves, shares the best plan when it is time to, and says whether to go on.</summary>
    public bool Tick(long iterations)
    {
        if (IsDone)
            return false;
        Iterations += iterations;
        var now = limits.Elapsed;
        var proved = Best.Score.Reaches(team.LowerBound);
        if (!limits.IsCounted && Best.Score.Beats(offered) && (proved || now - lastOffer > SecondsBetweenOffers))
        {
            team.Offer(Best);
            (offered, lastOffer) = (Best.Score, now);
        }

        if (loan is var (host, from, until))
            AdvanceHost(host, iterations, from, until);
        else if (limits.IsCounted)
            AdvanceByCount(now);
        else
            AdvanceByClock(now);
        if (proved || team.IsDismissed)
            Progress = 1;
        return !IsDone;
    }

    /// <summary>Takes over the team's best plan, if it is better than this thread's.</summary>
    public bool CatchUp() => team.Lend(Best);

    private double ShareOfTime(double now) => now >= limits.Seconds ? 1 : (now - began) / (limits.Seconds - began);

    private void AdvanceHost(Worker host, long iterations, double from, double until)
    {
        if (host.Progress - lastRepair > BetweenRepairs && Best.Score.Beats(repaired))
        {
            (lastRepair, repaired) = (host.Progress, Best.Score);
            Repair!(Best);
        }

        host.Tick(iterations);
        Progress = host.Progress >= until ? 1 : (host.Progress - from) / (until - from);
    }

    // The clock hurries a counted run only once half its time is gone, so one that is well within the limit repeats.
    private void AdvanceByCount(double now)
    {
        Progress = Iterations >= limits.Iterations ? 1 : Math.Max(Iterations / (double)limits.Iterations, (2 * ShareOfTime(now)) - 1);
        for (; meetings < Iterations / betweenMeetings && !IsDone && !team.IsDismissed; meetings++)
            team.Meet();
    }

    private void AdvanceByClock(double now)
    {
        Progress = ShareOfTime(now);
        if (index != limits.Threads - 1 || !(now >= team.Errands?.DueAt) || IsDone || team.IsDismissed)
            return;
        team.Offer(Best);
        team.Errands.Run();
    }
}
