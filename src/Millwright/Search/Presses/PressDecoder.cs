using System.Runtime.CompilerServices;
using Millwright.Compiled;

namespace Millwright.Search.Presses;

/// <summary>
/// Times a list of turns. A resource that would wait long enough is always serviced meanwhile, so the search has to decide only
/// the services that cost time.
/// </summary>
internal sealed class PressDecoder(PressShop presses)
{
    private readonly State[] states = new State[presses.InitialAges.Length];
    private readonly State[] initial = [.. presses.InitialAges.Select(age => new State { Age = age })];

    /// <summary>Of the turns last decoded.</summary>
    public int[] Starts { get; } = new int[presses.Shop.OperationCount];

    /// <summary>The same for the services, as in a turn.</summary>
    public int[] Serviced { get; } = new int[presses.Shop.OperationCount];

    /// <summary>The makespan, or the first end past the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Decode(ReadOnlySpan<Turn> turns, int limit)
    {
        var (all, options, times, starts, serviced, makespan) = (states, presses.Options, presses.ServiceTimes, Starts, Serviced, 0);
        initial.AsSpan().CopyTo(all);
        for (var at = 0; at < turns.Length && makespan <= limit; at++)
        {
            ref readonly var option = ref options[turns[at].Option];
            ref var press = ref all[option.Press];
            ref var mould = ref all[option.Mould];
            all[^1].Free = 0;
            var (pressTime, mouldTime) = (times[option.Press][press.Age], times[option.Mould][mould.Age]);

            // Masks, since none of this can be predicted.
            var pressFirst = ((option.PressDue - 1 - press.Age) >> 31) | -(turns[at].Services & 1);
            var mouldFirst = ((option.MouldDue - 1 - mould.Age) >> 31) | -(turns[at].Services >> 1);
            var start = Branchless.Max(option.Release,
                Branchless.Max(press.Free + (pressTime & pressFirst), mould.Free + (mouldTime & mouldFirst)));
            var (pressKept, mouldKept) = ((start - press.Free - pressTime) >> 31, (start - mould.Free - mouldTime) >> 31);
            (press.Age, mould.Age) = ((press.Age & pressKept) + option.PressUse, (mould.Age & mouldKept) + option.MouldUse);
            (starts[at], serviced[at]) = (start, (~pressKept & 1) | (~mouldKept & 2));
            makespan = Branchless.Max(makespan, press.Free = mould.Free = start + option.Run);
        }

        return makespan;
    }

    /// <summary>How far the resources' last ends lie past a time, in all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Overrun(int target)
    {
        long overrun = 0;
        foreach (ref readonly var state in states.AsSpan(..^1))
            overrun += Branchless.Max(0, state.Free - target);
        return overrun;
    }

    private struct State
    {
        public int Free;
        public int Age;
    }
}
