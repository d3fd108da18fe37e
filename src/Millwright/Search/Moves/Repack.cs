using Millwright.Compiled;

namespace Millwright.Search.Moves;

/// <summary>
/// Shares out anew the work of a few stretches on one machine, where a stretch ends at a stop that work cannot pause for or at
/// a service under a strict limit. It fills each as tightly as it can, which gathers the lost time in the last. Single
/// exchanges seldom find that, since nothing is gained until a whole operation fits.
/// </summary>
internal sealed class Repack(Workbench bench) : Move(bench)
{
    private const int MostStretches = 6;
    private const int MostOperations = 32;
    private const int MostSubsetsTried = 300;

    private readonly Stretch[] stretches = new Stretch[bench.Shop.OperationCount];
    private readonly int[] chosen = new int[MostStretches];
    private readonly int[] pool = new int[MostOperations];
    private readonly long[] sizes = new long[MostOperations];
    private readonly long[] ranks = new long[MostOperations];
    private readonly int[] targets = new int[MostOperations];
    private int tried;
    private (long Left, uint Subset) tightest;

    /// <summary>On routes, work seldom has the freedom to go to another stretch.</summary>
    public static bool Suits(Shop shop) => !shop.Traits.HasPrecedences
        && (shop.Stations.Any(station => station.Wear is { Strict: true })
            || (shop.Rules.Has(RuleSet.LimitedPauses) && !shop.Calendars.AllOpen));

    public override bool Try()
    {
        var machine = Lanes.Machine(Bench.Focus.DrawOperation());
        var wear = Shop.Stations[machine].Wear is { Strict: true } strict && (Shop.Calendars.AllOpen || Rng.Chance(0.5)) ? strict : null;
        var count = Survey(machine, wear);
        if (count < 2)
            return false;
        var picked = chosen.AsSpan(0, Choose(count));
        var operations = Gather(machine, wear, picked);
        return operations > 0 && Share(picked, operations) && Settle(machine, wear, picked, operations);
    }

    private long Size(int step, WearCurve? wear) => wear?.Usage(Ways[step]) ?? Times[step].Setup + Times[step].Run;

    private int Survey(int machine, WearCurve? wear)
    {
        var lane = Lanes[machine];
        var (count, isServiced) = (0, false);
        for (var turn = 0; turn < lane.Length; turn++)
        {
            var step = lane[turn];
            isServiced |= step >= Shop.FirstService;
            if (step >= Shop.OperationCount)
                continue;
            if (count == 0 || (wear is null ? Times[step].Begin >= stretches[count - 1].Until : isServiced))
            {
                var from = Math.Max(0, Times[step].OpenFrom);
                var room = wear is null
                    ? Math.Min(Times[step].OpenUntil, Calendar.Far) - from
                    : wear.Limit - (isServiced ? 0 : wear.InitialAge);
                stretches[count++] = new Stretch { First = turn, Room = room, Until = Times[step].OpenUntil };
            }

            (stretches[count - 1].End, isServiced) = (turn + 1, false);
            stretches[count - 1].Used += Size(step, wear);
        }

        Table.Effort += lane.Length / 4;
        return count;
    }

    // Those with the most room left are drawn most, and half the time the last is among them.
    private int Choose(int count)
    {
        var picked = 0;
        if (Rng.Chance(0.5))
            chosen[picked++] = count - 1;
        for (var wanted = 2 + Rng.Below(MostStretches - 1); wanted > 0 && picked < MostStretches; wanted--)
        {
            var stretch = Rng.Below(count);
            for (var rivals = Rng.Chance(0.5) ? 0 : count / 4; rivals > 0; rivals--)
            {
                var rival = Rng.Below(count);
                stretch = stretches[rival].Left > stretches[stretch].Left ? rival : stretch;
            }

            if (!chosen.AsSpan(0, picked).Contains(stretch))
                chosen[picked++] = stretch;
        }

        chosen.AsSpan(0, picked).Sort();
        return picked;
    }

    /// <summary>Lists their operations, roughly the largest first. Gives 0 if they are too many, or only some are the machine's.</summary>
    private int Gather(int machine, WearCurve? wear, Span<int> picked)
    {
        var count = 0;
        foreach (var stretch in picked)
        {
            foreach (var step in Lanes[machine][stretches[stretch].First..stretches[stretch].End])
            {
                if (count == MostOperations || step >= Shop.OperationCount || Lanes.Machine(step) != machine)
                    return 0;
                ranks[count] = -Rng.Between(Size(step, wear) / 2, Size(step, wear));
                pool[count++] = step;
            }
        }

        ranks.AsSpan(0, count).Sort(pool.AsSpan(0, count));
        for (var at = 0; at < count; at++)
            sizes[at] = Size(pool[at], wear);
        return picked.Length > 1 ? count : 0;
    }

    private bool Share(Span<int> picked, int count)
    {
        var open = uint.MaxValue >> (32 - count);
        foreach (var stretch in picked)
        {
            var room = stretches[stretch].Room;
            (tried, tightest) = (0, (room, 0));
            if (stretch == picked[^1])
                tightest.Subset = open;
            else
                Fill(open, 0, room);
            for (var rest = tightest.Subset; rest != 0; rest &= rest - 1)
            {
                targets[(int)uint.TrailingZeroCount(rest)] = stretch;
                room -= sizes[(int)uint.TrailingZeroCount(rest)];
            }

            open &= ~tightest.Subset;
            Table.Effort += tried / 16;
            if (room < 0)
                return false;
        }

        return true;
    }

    // Depth first through the subsets, as in the minimum bin slack method of Gupta and Ho.
    private void Fill(uint open, uint subset, long left)
    {
        if (left < tightest.Left)
            tightest = (left, subset);
        for (; open != 0 && tightest.Left > 0 && tried < MostSubsetsTried; open &= open - 1)
        {
            var at = (int)uint.TrailingZeroCount(open);
            if (sizes[at] > left)
                continue;
            tried++;
            Fill(open & (open - 1), subset | (1u << at), left - sizes[at]);
        }
    }

    private bool Settle(int machine, WearCurve? wear, Span<int> picked, int count)
    {
        foreach (var stretch in picked)
        {
            ref var own = ref stretches[stretch];
            own.Behind = own.First > 0 ? Lanes[machine][own.First - 1] : Lanes.None;
        }

        for (var turn = picked.Length - 1; turn > 0; turn--)
        {
            if (wear is null && stretches[picked[turn]].First == stretches[picked[turn - 1]].End)
                stretches[picked[turn]].Behind = -1;
        }

        foreach (var step in pool.AsSpan(0, count))
            Table.Arrangement.Lift(step);
        var last = Lanes.None;
        foreach (var stretch in picked)
        {
            last = stretches[stretch].Behind < 0 ? last : stretches[stretch].Behind;
            for (var at = 0; at < count; at++)
            {
                if (targets[at] != stretch)
                    continue;
                var step = pool[at];
                Table.Place(step, Ways[step], Bench.Crews.Pick(step, Ways[step], 0, keep: 1), Positions[last] + 1);
                last = step;
            }
        }

        return true;
    }

    /// <summary>The turns on a lane between two stops or services.</summary>
    private struct Stretch
    {
        public int First;
        public int End;
        public long Room;
        public long Used;

        /// <summary>When the stop behind it begins.</summary>
        public long Until;

        /// <summary>The step that it follows, or -1 where that is in the stretch before, which is being moved too.</summary>
        public int Behind;

        public readonly long Left => Room - Used;
    }
}
