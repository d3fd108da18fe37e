using Millwright.Compiled;
using Millwright.Research.Running;

namespace Millwright.Research.JobShops;

/// <summary>How the builder picks among an operation's machines.</summary>
internal enum MachineRule
{
    Given,
    EarliestEnd,
    EarliestBegin,
}

/// <summary>
/// The paper's form of Giffler and Thompson's heuristic (algorithms 3, 5 and 6): operations go by priority into the first gap
/// on their machine in which they fit.
/// </summary>
internal sealed class ScheduleBuilder(Trial trial) : Board(trial)
{
    private readonly int[] crew = new int[trial.Shop.Traits.MostHeld];

    public double Build(ReadOnlySpan<double> priorities, MachineRule rule, ReadOnlySpan<int> modes = default)
    {
        Clear();
        Open(priorities);
        for (var placed = 0; placed < Count; placed++)
        {
            var step = Next(priorities);
            var (best, rank, ready) = (default(Fit), long.MaxValue, Ready(step));
            foreach (var way in rule == MachineRule.Given ? Shop.Steps[step].Ways.AsSpan(modes[step], 1) : Shop.Steps[step].Ways)
            {
                var fit = FirstGap(step, way, ready);
                if ((rule == MachineRule.EarliestEnd ? fit.Card.End : fit.Card.Begin) is var mine && mine < rank)
                {
                    (best, rank) = (fit, mine);
                    crew.CopyTo(Held(step));
                }
            }
            if (best.Follower != Nobody)
                Cards[best.Follower] = best.FollowerCard;
            Pin(step, best.Card, best.Card.Way.Held.Length);
        }
        return Close(breach: 0);
    }

    private Fit FirstGap(int step, Way way, long ready)
    {
        var lane = Lane(way.Machine);
        var gap = lane.Length;
        while (gap > 0 && Cards[lane[gap - 1]].Start >= ready + way.Run)
            gap--;
        for (; ; gap++)
        {
            var (behind, follower) = (gap == 0 ? Nobody : lane[gap - 1], gap == lane.Length ? Nobody : lane[gap]);
            var (t, until) =
                (Math.Max(ready, behind == Nobody ? 0 : Cards[behind].End), follower == Nobody ? Calendar.Far : Cards[follower].Start);
            if (t + way.Run > until)
                continue;
            var setup = Setup(step, way, behind);
            while (t + setup + way.Run <= until)
            {
                if (Equip(way, t, setup, crew, out var card) is > 0 and var retry)
                    t = retry;
                else if (follower == Nobody)
                    return new Fit(card, Nobody, default);
                else if (Resetup(follower, step, card.End) is { } moved)
                    return new Fit(card, follower, moved);
                else
                    break;
            }
        }
    }

    // Behind a newcomer, an operation needs another setup. Its run stays where it is, so the setup must fit in front.
    private Card? Resetup(int follower, int newcomer, long from)
    {
        var card = Cards[follower];
        var setup = Setup(follower, card.Way, newcomer);
        var moved = card with { Setup = setup, Begin = setup == 0 ? card.Start : card.Calendar.Rewind(card.Start, setup) };
        if (moved.Begin < Math.Max(from, Ready(follower)))
            return null;
        foreach (var member in Held(follower)[1..card.Way.Held.Length])
        {
            if (Clash(member, moved, except: follower) > 0)
                return null;
        }
        return moved;
    }

    private readonly record struct Fit(Card Card, int Follower, Card FollowerCard);
}
