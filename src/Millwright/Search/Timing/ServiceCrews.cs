using System.Runtime.CompilerServices;
using Millwright.Compiled;

namespace Millwright.Search.Timing;

/// <summary>Finds a new service its crew, and its turn among that crew's other work.</summary>
internal sealed class ServiceCrews(Timetable table)
{
    // Of each member's gaps before the operation, only the last few are tried.
    private const int MostGaps = 6;

    private readonly int[] crew = new int[table.Shop.Traits.MostHeld];

    /// <summary>The crew that delays the operation and its own next work least. The result lasts until the next call.</summary>
    public ReadOnlySpan<int> Pick(Way way, int operation, long duration, out int before)
    {
        var (sequence, previous) = (table.Sequence, table.Lanes.LinkOn(operation, way.Machine).Previous);
        before = sequence.Positions[operation];
        if (way.Needs.Length == 0)
            return way.Held;

        var free = previous == table.Lanes.None
            ? table.Shop.Stations[way.Machine].FreeFrom
            : sequence.KeyAt(sequence.Positions[previous]) + table.Times[previous].End - table.Times[previous].Start;
        var room = new Room(sequence.Positions[previous] + 1, before, free, sequence.KeyAt(before) - table.Times[operation].Setup);
        var held = crew.AsSpan(0, way.Held.Length);
        way.Held.CopyTo(held);
        for (var slot = 1; slot < held.Length; slot++)
        {
            var least = Delay(held[slot], duration, room, long.MaxValue, ref before);
            foreach (var member in way.Needs[slot - 1])
            {
                if (least > 0 && !held.Contains(member) && Delay(member, duration, room, least, ref before) is var delay && delay < least)
                    (held[slot], least) = (member, delay);
            }

            // The first group settles the turn.
            room = room with { First = before, Last = before };
        }

        return held;
    }

    /// <summary>The least delay in any of the member's gaps. It sets the position if that beats the given delay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Delay(int member, long duration, in Room room, long least, ref int before)
    {
        var lane = table.Lanes[member];
        var (positions, times, hours) = (table.Sequence.Positions, table.Times, table.Hours(table.Calendars.Of(member)));
        var turn = table.Lanes.CountBefore(member, room.Last);
        for (var gaps = 0; gaps < MostGaps && least > 0; gaps++, turn--)
        {
            var previous = turn > 0 ? lane[turn - 1] : table.Lanes.None;
            var probe = new Probe(Pauses.Always, anticipatory: false);
            probe.WaitUntil(Math.Max(room.Free, times[previous].End));
            var slot = probe.Earliest(hours, setup: 0, duration);
            var delay = Math.Max(0, slot.End - room.Wanted) + (turn < lane.Length ? Math.Max(0, slot.End - times[lane[turn]].Begin) : 0);
            if (delay < least)
            {
                var last = turn < lane.Length ? Math.Min(room.Last, positions[lane[turn]]) : room.Last;
                least = delay;
                before = Math.Clamp(table.Sequence.PositionAt(slot.Start), Math.Max(room.First, positions[previous] + 1), last);
            }

            table.Effort++;
            if (positions[previous] < room.First || times[previous].End <= room.Free)
                break;
        }

        return least;
    }

    /// <summary>The positions that a service may take, when its resource falls free, and when that is wanted again.</summary>
    private readonly record struct Room(int First, int Last, long Free, long Wanted);
}
