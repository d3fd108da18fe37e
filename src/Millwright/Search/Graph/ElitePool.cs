using Millwright.Search.Teamwork;

namespace Millwright.Search.Graph;

/// <summary>
/// The elites of all threads. They are kept apart by a distance that shrinks to nothing as the run goes on, so the
/// pool converges when the time is up and no sooner.
/// </summary>
internal sealed class ElitePool
{
    // The most elites, the share of the run for gathering them, and their least distance as a share of the first.
    private readonly int most;
    private readonly double filling;
    private readonly double apart;
    private readonly Lock gate = new();
    private readonly List<Elite> elites = [];
    private readonly List<(Elite Elite, double Progress)>[]? waiting;
    private double firstDistance = -1;

    public ElitePool(Team team, bool racesMakespan)
    {
        (most, filling, apart) = racesMakespan ? (24, 0.12, 0.35) : (160, 0.01, 0.5);
        if (!team.Limits.IsCounted)
            return;
        waiting = [.. Enumerable.Range(0, team.Limits.Threads).Select(_ => new List<(Elite, double)>())];
        team.AtMeeting += () =>
        {
            foreach (var list in waiting)
            {
                list.ForEach(entry => Admit(entry.Elite, entry.Progress));
                list.Clear();
            }
        };
    }

    /// <summary>Two different elites, or null while the pool wants fresh ones.</summary>
    public (Elite From, Elite To)? Draw(Rng rng, double progress)
    {
        lock (gate)
        {
            if (IsFilling(progress))
                return null;
            var first = rng.Below(elites.Count);
            return (elites[first], elites[(first + 1 + rng.Below(elites.Count - 1)) % elites.Count]);
        }
    }

    public void Submit(Worker worker, Elite elite, double progress)
    {
        if (waiting is null)
            Admit(elite, progress);
        else
            waiting[worker.Index].Add((elite, progress));
    }

    private bool IsFilling(double progress) =>
        elites.Count < Math.Max(2, most / 8) || (firstDistance < 0 && elites.Count < most && progress < filling);

    private void Admit(Elite elite, double progress)
    {
        lock (gate)
        {
            if (IsFilling(progress))
            {
                elites.Add(elite);
                return;
            }

            if (firstDistance < 0)
                firstDistance = elites.Skip(1).Zip(elites).Average(pair => pair.First.DistanceTo(pair.Second));
            var least = 1 + (apart * firstDistance * (1 - progress));
            var near = elites.FindAll(other => other.DistanceTo(elite) < least);
            var rival = near.Count > 0 ? near.MinBy(other => other.Cost)! : elites.MaxBy(other => other.Cost)!;
            if (elite.Cost <= rival.Cost)
                elites[elites.IndexOf(rival)] = elite;
        }
    }
}
