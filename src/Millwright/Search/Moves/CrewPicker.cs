using System.Runtime.CompilerServices;
using Millwright.Compiled;
using Millwright.Search.Timing;

namespace Millwright.Search.Moves;

/// <summary>Chooses the tools and people for a step.</summary>
internal sealed class CrewPicker(Timetable table, Rng rng)
{
    private readonly int[] crew = new int[table.Shop.Traits.MostHeld];

    /// <summary>
    /// All that the step would hold. Each member is the step's present one with the given chance, or else the
    /// freer of two at about the given time. The result lasts until the next call.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Pick(int step, Way way, long time, double keep)
    {
        if (!way.HasChoice)
            return way.Held;
        var held = crew.AsSpan(0, way.Held.Length);
        var present = table.Lanes.Held(step);
        held[0] = way.Machine;
        var position = -1;
        for (var slot = 1; slot < held.Length; slot++)
        {
            var group = way.Needs[slot - 1];
            var member = slot < present.Length && rng.Chance(keep) && group.AsSpan().Contains(present[slot]) ? present[slot] : -1;
            if (member < 0 && (member = rng.Pick(group)) is var first && rng.Pick(group) is var rival && rival != first)
            {
                position = position < 0 ? table.Sequence.PositionAt(time) : position;
                member = Conflict(step, rival, position, time, way.Run) < Conflict(step, first, position, time, way.Run) ? rival : first;
            }

            for (int tried = 0, i = rng.Below(group.Length); held[..slot].Contains(member); tried++)
            {
                if (tried == group.Length)
                    return way.Held;
                member = group[(i + tried) % group.Length];
            }

            held[slot] = member;
        }

        return held;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Conflict(int step, int member, int position, long time, long length)
    {
        var lane = table.Lanes[member];
        var at = table.Lanes.CountBefore(member, position);
        var free = at > 0 && lane[at - 1] != step ? Math.Max(time, table.Times[lane[at - 1]].End) : time;
        if (table.Calendars.Of(member) is > 0 and var calendar)
            free = table.Hours(calendar).Open(free, out _, out _);
        return free - time + (at < lane.Length && lane[at] != step ? Math.Max(0, free + length - table.Times[lane[at]].Begin) : 0);
    }
}
