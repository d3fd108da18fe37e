using System.Runtime.CompilerServices;
using Millwright.Compiled;
using Millwright.Search.Timing;

namespace Millwright.Search.Moves;

/// <summary>Moves one step to another turn, nearby or anywhere, perhaps with another machine, tool or person.</summary>
internal sealed class Relocate(Workbench bench, bool isFar) : Move(bench)
{
    public override bool Try() => Try(Bench.Focus.Draw());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(int step)
    {
        var way = Shop.Steps[step].Ways.Length > 1 && Rng.Chance(0.6) ? Bench.DrawWay(step) : Ways[step];
        var present = Lanes.Held(step);
        var resource = way == Ways[step] && present.Length > 1 && Rng.Chance(0.4)
            ? present[1 + Rng.Below(present.Length - 1)]
            : way.Machine;
        var lane = Lanes[resource];
        var (ready, (first, last)) = (Bench.Ready(step), Bench.Range(step));
        var at = Lanes.CountBefore(resource, Positions[step]);
        var isOnLane = at < lane.Length && lane[at] == step;

        // The gap in front of lane[turn].
        int turn;
        if (isFar)
            turn = (int)Rng.Between(Lanes.CountBefore(resource, Math.Max(first, ReleasedAt(step))), Lanes.CountBefore(resource, last));
        else if (isOnLane && way == Ways[step] && !(way.HasChoice && Rng.Chance(0.3)))
            turn = at > 0 && (at + 1 == lane.Length || Rng.Chance(0.5)) ? at - Rng.Few() : at + 1 + Rng.Few();
        else
            turn = at + ((Rng.Few() - 1) * (Rng.Chance(0.5) ? 1 : -1));
        turn = Math.Clamp(turn, 0, lane.Length);
        var stays = isOnLane && (turn == at || turn == at + 1);
        if (stays && way == Ways[step] && present.Length == 1)
            return false;

        var previous = (stays ? at : turn) is > 0 and var behind ? lane[behind - 1] : Lanes.None;
        var next = (stays ? at + 1 : turn) is var ahead && ahead < lane.Length ? lane[ahead] : Lanes.None;
        var (low, high) = (Positions[previous] + 1, next == Lanes.None ? Table.Sequence.Count : Positions[next]);
        var length = Times[step].Setup + Times[step].Run;
        var begin = Math.Max(ready, Times[previous].End - (isOnLane && turn > at + 1 ? length : 0));
        var before = present.Length + way.Held.Length > 2 && Rng.Chance(0.25)
            ? (int)Rng.Between(low, high)
            : Table.Sequence.PositionAt(begin + Times[step].Setup);
        before = Math.Clamp(Math.Clamp(before, first, last), low, high);
        var held = Bench.Crews.Pick(step, way, begin, keep: stays && way == Ways[step] ? 0.2 : 0.6);
        if (way == Ways[step] && stays && held.SequenceEqual(present) && KeepsEveryTurn(step, before))
            return false;
        if (Bench.Allowance is { } allowance && !Shop.Traits.HasWear && Overrun(step, way, held, before, ready) > allowance)
            return false;
        if (Shop.Traits.WantsIdleTime && step < Shop.OperationCount && Rng.Chance(0.3))
            Bench.IdleTime.Release(Shop.Steps[step].Order);
        return Bench.Put(step, way, held, before);
    }

    // A little before its release, so that it may also overtake what is running by then.
    private int ReleasedAt(int step) =>
        Shop.Steps[step].Release == 0 ? 0 : Table.Sequence.PositionAt(Shop.Steps[step].Release - (long)(2 * Shop.Traits.TypicalRun));

    private bool KeepsEveryTurn(int step, int before)
    {
        foreach (var link in Lanes.Links(step))
        {
            if (Positions[link.Previous] >= before || (link.Next != Lanes.None && Positions[link.Next] < before))
                return false;
        }

        return true;
    }

    /// <summary>
    /// A hopeful guess, from heads and tails alone, at how far the longest chain through the new place passes the makespan.
    /// </summary>
    private long Overrun(int step, Way way, ReadOnlySpan<int> held, int before, long ready)
    {
        var (latestBegins, length) = (Bench.Slack.LatestBegins, Times[step].End - Times[step].Begin);
        long begin = way.Anticipatory ? 0 : ready, endBy = Bench.Slack.EndBy(step, latestBegins, Table.Ledger.Makespan), setup = 0;
        foreach (var resource in held)
        {
            var lane = Lanes[resource];
            var at = Lanes.CountBefore(resource, before);
            var previous = (at > 0 && lane[at - 1] == step ? at - 2 : at - 1) is >= 0 and var behind ? lane[behind] : Lanes.None;
            var next = (at < lane.Length && lane[at] == step ? at + 1 : at) is var ahead && ahead < lane.Length ? lane[ahead] : Lanes.None;

            // On a lane that it holds now, its own time is in the heads of those behind it and the tails of those in front.
            var relief = Lanes.Held(step).Contains(resource) ? length : 0;
            begin = Math.Max(begin, Times[previous].End - (Positions[previous] > Positions[step] ? relief : 0));
            endBy = Math.Min(endBy, latestBegins[next] + Times[next].Setup + (Positions[next] < Positions[step] ? relief : 0));
            if (resource == way.Machine && Shop.Traits.HasSetups)
                setup = Table.Changeovers.Setup(step, way, held, previous);
        }

        return Math.Max(begin + setup, ready) + way.Run - endBy;
    }
}
