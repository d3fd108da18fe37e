using Millwright.Compiled;
using Millwright.Runs;

namespace Millwright.Search.Teamwork;

/// <summary>One thread's share of a run: its random numbers, its best plan and how far along it is.</summary>
internal sealed class Worker(Shop shop, Team team, int index)
{
    private const double SecondsBetweenOffers = 0.005;

    private readonly RunLimits limits = team.Limits;
    private readonly double began = team.Limits.Elapsed;
    private readonly long betweenMeetings = Math.Clamp(team.Limits.Iterations / 64, 256, 32_768);
    private long meetings;
    private double lastOffer;
    private Score offered = Score.None;

    public int Index => index;

    public Team Team => team;

    public Rng Rng { get; } = new(team.Limits.Seed, index);

    /// <summary>The methods write their improvements here.</summary>
    public Plan Best { get; } = new(shop);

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
        var byClock = now >= limits.Seconds ? 1 : (now - began) / (limits.Seconds - began);
        var proved = Best.Score.Reaches(team.LowerBound);
        if (limits.IsCounted)
        {
            // The clock hurries a counted run only once half its time is gone, so one that is well within the limit repeats.
            Progress = Iterations >= limits.Iterations ? 1 : Math.Max(Iterations / (double)limits.Iterations, (2 * byClock) - 1);
            for (; meetings < Iterations / betweenMeetings && !IsDone && !team.IsDismissed; meetings++)
                team.Meet();
        }
        else
        {
            Progress = byClock;
            if (Best.Score.Beats(offered) && (proved || now - lastOffer > SecondsBetweenOffers))
            {
                team.Offer(Best);
                (offered, lastOffer) = (Best.Score, now);
            }

            if (index == limits.Threads - 1 && now >= team.Errands?.DueAt && !IsDone && !team.IsDismissed)
            {
                team.Offer(Best);
                team.Errands.Run();
            }
        }

        if (proved || team.IsDismissed)
            Progress = 1;
        return !IsDone;
    }

    /// <summary>Takes over the team's best plan, if it is better than this thread's.</summary>
    public bool CatchUp() => team.Lend(Best);
}
