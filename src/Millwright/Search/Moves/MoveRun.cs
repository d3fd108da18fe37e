namespace Millwright.Search.Moves;

/// <summary>Moves a run of neighbours on a machine, such as one family, or trades it for a run on another machine.</summary>
internal sealed class MoveRun(Workbench bench) : Move(bench)
{
    private const int LongestRun = 16;

    private readonly int[] ours = new int[LongestRun];
    private readonly int[] theirs = new int[LongestRun];

    public override bool Try()
    {
        var seed = Bench.Focus.DrawOperation();
        var (from, to) = (Lanes.Machine(seed), Bench.DrawWay(seed).Machine);
        var shape = (Shape)Rng.Below(Shop.Traits.HasChangeovers ? 4 : 2);
        var run = Gather(seed, shape, ours);
        var lane = Lanes[to];
        var turn = Rng.Chance(Shop.Traits.HasPrecedences || shape == Shape.Tail ? 0.1 : 0.6)
            ? Rng.Below(lane.Length + 1)
            : Math.Clamp(Lanes.CountBefore(to, Positions[run[0]]) + ((Rng.Few() - 1) * (Rng.Chance(0.5) ? 1 : -1)), 0, lane.Length);
        var target = turn < lane.Length ? lane[turn] : Lanes.None;
        var trades = from != to && target < Shop.OperationCount && Lanes.Machine(target) == to && (shape == Shape.Tail || Rng.Chance(0.5));
        var back = trades ? Gather(target, shape, theirs) : [];
        if (run.Length + back.Length < 2 || run.Contains(target) || !CanRunOn(run, to) || !CanRunOn(back, from))
            return false;

        var (gap, gapBack) = (Gap(to, trades ? back[0] : target), Gap(from, run[0]));
        foreach (var step in run)
            Table.Arrangement.Lift(step);
        foreach (var step in back)
            Table.Arrangement.Lift(step);
        if (!Shop.Traits.HasPrecedences && Rng.Chance(0.1))
            run.Reverse();
        return Settle(run, to, gap) && Settle(back, from, gapBack);
    }

    private Span<int> Gather(int seed, Shape shape, int[] buffer)
    {
        var (machine, count) = (Lanes.Machine(seed), 0);
        for (var further = LongestRun / 2; shape >= Shape.Family && further > 0 && IsFamily(seed); further--)
        {
            if (Lanes.Links(seed)[0].Previous is var previous && !IsOn(previous, machine))
                break;
            seed = previous;
        }

        var most = shape == Shape.Few ? Math.Min(Rng.Few() + Rng.Below(2), LongestRun) : LongestRun;
        for (var step = seed; step != Lanes.None && count < most; step = Lanes.LinkOn(step, machine).Next)
        {
            if (!IsOn(step, machine))
                continue;
            if (count > 0 && shape >= Shape.Family && !IsFamily(step))
                break;
            buffer[count++] = step;
        }

        return buffer.AsSpan(0, count);
    }

    private bool IsOn(int step, int machine) => step < Shop.OperationCount && Lanes.Machine(step) == machine;

    // Its changeover is well below that of a machine set up for nothing.
    private bool IsFamily(int step) =>
        2 * (Times[step].Setup - Ways[step].Setup) <= Table.Changeovers.Setup(step, Ways[step], Lanes.Held(step),
            Lanes.None) - Ways[step].Setup;

    private bool CanRunOn(Span<int> run, int machine)
    {
        foreach (var step in run)
        {
            if (Bench.WayOn(step, machine) is null)
                return false;
        }

        return true;
    }

    /// <summary>What stands in front of a step on a lane, or last on it.</summary>
    private int Gap(int machine, int step) =>
        step != Lanes.None ? Lanes.LinkOn(step, machine).Previous : Lanes[machine] is [.., var last] ? last : Lanes.None;

    private bool Settle(Span<int> run, int machine, int previous)
    {
        var time = Times[previous].End;
        foreach (var step in run)
        {
            var way = Bench.WayOn(step, machine)!;
            var lane = Lanes[machine];
            var turn = Lanes.CountBefore(machine, Positions[previous] + 1);
            time = Math.Max(time, Bench.Ready(step));
            var (first, last) = Bench.Range(step);
            var before = Math.Max(first, Math.Min(Table.Sequence.PositionAt(time), last));
            before = Math.Clamp(before, Positions[previous] + 1, turn < lane.Length ? Positions[lane[turn]] : Table.Sequence.Count);
            if (!Bench.Put(step, way, Bench.Crews.Pick(step, way, time, keep: 0.8), before))
                return false;
            (previous, time) = (step, time + way.Run);
        }

        return true;
    }

    // Where there are changeovers, half of all runs are families.
    private enum Shape
    {
        Few,
        Tail,
        Family,
    }
}
