namespace Millwright.Search.Moves;

/// <summary>Lets a critical step overtake, or give way to, the steps that it queues with.</summary>
internal sealed class Overtake(Workbench bench) : Move(bench)
{
    public override bool Try()
    {
        var step = Bench.Focus.Critical();
        if (!Table.Arrangement.IsPlaced(step))
            return false;
        var blocker = Bench.Focus.Blocker(step);
        var slot = Lanes.Links(step).Length - 1;
        while (slot >= 0 && Lanes.Links(step)[slot].Previous != blocker)
            slot--;
        if (slot < 0 || blocker == Lanes.None || Shop.Steps[step].Predecessors.AsSpan().Contains(blocker))
            return false;

        var resource = Lanes.Held(step)[slot];
        for (var further = Rng.Few(); further > 1 && Lanes.LinkOn(blocker, resource).Previous is var more && more != Lanes.None; further--)
            blocker = more;
        var forward = Rng.Chance(0.5);
        if (forward ? Bench.Range(step).First > Positions[blocker] : Bench.Range(blocker).Last <= Positions[step])
            forward = !forward;
        var (mover, before) = forward ? (step, Positions[blocker]) : (blocker, Positions[step] + 1);
        return Bench.Put(mover, Ways[mover], Bench.Crews.Pick(mover, Ways[mover], 0, keep: 1), before);
    }
}
