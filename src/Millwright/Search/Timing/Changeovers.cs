using System.Runtime.CompilerServices;
using Millwright.Compiled;

namespace Millwright.Search.Timing;

/// <summary>Setup times, which follow from the order on the machines and on the tools.</summary>
internal sealed class Changeovers(Shop shop, Lanes lanes)
{
    /// <summary>The setup of an operation where it now stands.</summary>
    public long Setup(int step, Way way) => shop.Stations[way.Machine].Changeovers.Length == 0
        ? way.Setup
        : Setup(step, way, lanes.Held(step), lanes.Links(step)[0].Previous, lanes.Links(step));

    /// <summary>
    /// The setup of an operation behind another step on its machine. Without its links, a tool that both
    /// hold is taken to stay mounted.
    /// </summary>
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
            var to = Value(step, held, table.Attribute, out var lender);
            if (to == 0)
                continue;
            var lastLender = 0;
            var from = last == lanes.None ? machine.Initial[table.Attribute] : Value(last, lastHeld, table.Attribute, out lastLender);
            var remounted = lender > 0 && from == to && !links.IsEmpty && (last == lanes.None
                ? shop.HasLeft(way.Machine, table, held[lender]) is { } hasLeft && (hasLeft || links[lender].Previous != last)
                : links[lender].Previous != last && lastHeld[lastLender] == held[lender]);
            setup += table.Time(remounted ? 0 : from, to);
        }

        return setup;
    }

    /// <summary>The operation's value of an attribute, and which of its resources lent it, if not the machine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Value(int step, ReadOnlySpan<int> held, int attribute, out int lender)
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
