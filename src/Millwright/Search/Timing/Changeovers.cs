using System.Runtime.CompilerServices;
using Millwright.Compiled;

namespace Millwright.Search.Timing;

/// <summary>Setup times, which follow from the order on the machines and on the tools.</summary>
internal sealed class Changeovers(Shop shop, Lanes lanes)
{
    /// <summary>The setup of an operation where it now stands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Setup(int step, Way way) => shop.Stations[way.Machine].Changeovers.Length == 0
        ? way.Setup
        : Setup(step, way, lanes.Held(step), lanes.Links(step)[0].Previous, lanes.Links(step));

    /// <summary>
    /// The setup of an operation behind another step on its machine. Without its links, a tool that both
    /// hold is taken to stay mounted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Setup(int step, Way way, ReadOnlySpan<int> held, int last, ReadOnlySpan<Link> links = default)
    {
        var (machine, setup) = (shop.Stations[way.Machine], way.Setup);
        if (machine.Changeovers.Length == 0 || step >= shop.OperationCount)
            return setup;
        while (last != lanes.None && (last >= shop.OperationCount || lanes.Machine(last) != way.Machine))
            last = lanes.LinkOn(last, way.Machine).Previous;
        var lastHeld = last == lanes.None ? default : lanes.Held(last);
        foreach (var table in machine.Changeovers)
        {
            var to = Value(shop, step, held, table.Attribute, out var lender);
            if (to == 0)
                continue;
            var lastLender = 0;
            var from = last == lanes.None ? machine.Initial[table.Attribute]
                : Value(shop, last, lastHeld, table.Attribute, out lastLender);
            var remounted = lender > 0 && from == to && !links.IsEmpty && (last == lanes.None
                ? shop.HasLeft(way.Machine, table, held[lender]) is { } hasLeft && (hasLeft || links[lender].Previous != last)
                : links[lender].Previous != last && lastHeld[lastLender] == held[lender]);
            setup += table.Time(remounted ? 0 : from, to);
        }

        return setup;
    }

    /// <summary>The changeover of a placed operation if another, which is not placed yet, were put in front of it.</summary>
    public long ChangeoverBehind(int follower, int step, ReadOnlySpan<int> held)
    {
        var setup = 0L;
        foreach (var table in shop.Stations[held[0]].Changeovers)
        {
            if (Value(shop, follower, lanes.Held(follower), table.Attribute, out _) is not 0 and var to)
                setup += table.Time(Value(shop, step, held, table.Attribute, out _), to);
        }

        return setup;
    }

    /// <summary>The time that mounting one of an operation's tools takes on its machine.</summary>
    public long Remount(int step, int tool)
    {
        var held = lanes.Held(step);
        long time = 0;
        foreach (var table in shop.Stations[held[0]].Changeovers)
        {
            if (Value(shop, step, held, table.Attribute, out var lender) is not 0 and var value && held[lender] == tool)
                time += table.Time(0, value);
        }

        return time;
    }

    /// <summary>The operation's value of an attribute, and which of its resources lent it, if not the machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Value(Shop shop, int step, ReadOnlySpan<int> held, int attribute, out int lender)
    {
        var value = shop.Steps[step].Attributes[attribute];
        lender = 0;
        for (var slot = 0; value == 0 && slot < held.Length; slot++)
        {
            value = shop.Stations[held[slot]].Attributes[attribute];
            lender = value == 0 ? 0 : slot;
        }

        return value;
    }
}
