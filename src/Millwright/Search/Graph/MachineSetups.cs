using System.Runtime.CompilerServices;
using Millwright.Compiled;

namespace Millwright.Search.Graph;

/// <summary>Setup times where an operation holds nothing but its machine, so that only the one in front of it matters.</summary>
internal readonly struct MachineSetups(Shop shop)
{
    private readonly Step[] steps = shop.Steps;
    private readonly Station[] stations = shop.Stations;

    /// <summary>Any node that is no operation stands for the machine's initial state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Time(int step, Way way, int behind)
    {
        var (machine, setup) = (stations[way.Machine], way.Setup);
        foreach (var table in machine.Changeovers)
        {
            var to = Value(step, machine, table.Attribute);
            if (to != 0)
                setup += table.Time(behind < steps.Length ? Value(behind, machine, table.Attribute) : machine.Initial[table.Attribute], to);
        }

        return (int)setup;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Value(int step, Station machine, int attribute) =>
        steps[step].Attributes[attribute] is not 0 and var own ? own : machine.Attributes[attribute];
}
