using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Millwright.Search.Stages;

/// <summary>
/// Times several orderings of a line's orders at once, one per vector lane. The first stage takes them as listed, every
/// other as they arrive, and each goes to the machine on which it ends first.
/// </summary>
internal abstract class FlowDecoder
{
    /// <summary>How many orderings one call times.</summary>
    public abstract int Lanes { get; }

    /// <summary>The input: the tagged release of the order at each place, lane after lane.</summary>
    public abstract Span<int> Places { get; }

    /// <summary>The decoder with the widest lanes that this processor has.</summary>
    public static FlowDecoder For(FlowTable table) =>
        Vector512.IsHardwareAccelerated ? new FlowDecoder<Vector512<int>, Lanes512>(table)
        : Vector256.IsHardwareAccelerated ? new FlowDecoder<Vector256<int>, Lanes256>(table)
        : Vector128.IsHardwareAccelerated ? new FlowDecoder<Vector128<int>, Lanes128>(table)
        : new FlowDecoder<int, OneLane>(table);

    /// <summary>Times the first so many places, which it overwrites.</summary>
    public abstract void Decode(int count);

    /// <summary>When each machine of a stage has finished, lane after lane. Without stops, the earliest machine comes first.</summary>
    public abstract ReadOnlySpan<int> Finishes(int stage);

    /// <summary>Puts one ordering in every lane.</summary>
    public abstract void Spread(ReadOnlySpan<int> ordering);
}

/// <inheritdoc/>
internal sealed class FlowDecoder<T, TLanes>(FlowTable table) : FlowDecoder where T : unmanaged where TLanes : struct, ILanes<T>
{
    private readonly T[] places = new T[table.Line.Orders];
    private readonly T[] runs = new T[table.Line.Orders];
    private readonly T[][] finishes = Array.ConvertAll(table.Widths, width => new T[width]);
    private readonly int[] cursors = new int[table.Widths.Max()];
    private readonly bool[] hasStops = [.. table.Stops.Select(stage => stage.Any(stops => stops.Length > 2))];
    private readonly int tags = (1 << table.Shift) - 1;

    public override int Lanes => Width;

    public override Span<int> Places => MemoryMarshal.Cast<T, int>(places.AsSpan());

    private static int Width => Unsafe.SizeOf<T>() / sizeof(int);

    public override ReadOnlySpan<int> Finishes(int stage) => MemoryMarshal.Cast<T, int>(finishes[stage].AsSpan());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Spread(ReadOnlySpan<int> ordering)
    {
        for (var at = 0; at < ordering.Length; at++)
            places[at] = TLanes.All(table.Releases[ordering[at]]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Decode(int count)
    {
        for (var stage = 0; stage < finishes.Length; stage++)
        {
            var ends = finishes[stage];
            LookUpRuns(table.Runs[stage], count);
            if (hasStops[stage])
                PassWithStops(table.Stops[stage], ends, count);
            else
                Pass(ends, count);
            foreach (ref var end in ends.AsSpan())
                end = TLanes.ShiftRight(TLanes.Max(end, default), table.Shift);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LookUpRuns(int[] ofOrder, int count)
    {
        var (from, to, mask) = (places, runs, TLanes.All(tags));
        for (var at = 0; at < count; at++)
            to.At(at) = TLanes.LookUp(ofOrder, TLanes.And(from.At(at), mask));
    }

    // The machines are kept sorted by the tagged end of their last order. The first is the one to take next, and
    // its order is the next to leave the stage, so the following stage's queue needs no sorting.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pass(T[] ends, int count)
    {
        var (queue, times, width, untag, retag) = (places, runs, ends.Length, TLanes.All(~tags), TLanes.All(tags));
        ends.AsSpan().Fill(untag);
        var first = ends[0];
        for (var at = 0; at < count; at++)
        {
            var arrival = queue.At(at);
            var tag = TLanes.And(arrival, retag);
            var end = TLanes.Add(TLanes.Max(TLanes.And(first, untag), TLanes.Subtract(arrival, tag)), TLanes.Add(times.At(at), tag));
            if (at >= width)
                queue.At(at - width) = first;
            if (width == 1)
            {
                first = end;
                continue;
            }

            (first, end) = (TLanes.Min(end, ends.At(1)), TLanes.Max(end, ends.At(1)));
            for (var machine = 2; machine < width; machine++)
                (ends.At(machine - 1), end) = (TLanes.Min(end, ends.At(machine)), TLanes.Max(end, ends.At(machine)));
            ends.At(width - 1) = end;
        }

        ends[0] = first;
        ends.AsSpan(Math.Max(0, width - count)).CopyTo(queue.AsSpan(Math.Max(0, count - width)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassWithStops(int[][] stops, T[] ends, int count)
    {
        var (queue, untag) = (places, TLanes.All(~tags));
        Array.Clear(ends);
        Array.Clear(cursors);
        for (var at = 0; at < count; at++)
        {
            var (arrival, best) = (TLanes.And(queue.At(at), untag), TLanes.All(FlowTable.Never));
            for (var machine = 0; machine < stops.Length; machine++)
            {
                var end = EndOverStops(stops[machine], ref cursors.At(machine), ends.At(machine), arrival, runs.At(at));
                best = TLanes.Min(best, TLanes.Add(end, TLanes.All(machine)));
            }

            var (chosen, finish) = (TLanes.And(best, TLanes.All(tags)), TLanes.And(best, untag));
            for (var machine = 0; machine < stops.Length; machine++)
            {
                var isChosen = TLanes.And(TLanes.Below(chosen, TLanes.All(machine + 1)), TLanes.Below(TLanes.All(machine - 1), chosen));
                ends.At(machine) = TLanes.Select(isChosen, finish, ends.At(machine));
            }

            var (leaving, place) = (TLanes.Add(finish, TLanes.Subtract(queue.At(at), arrival)), at);
            for (; place > 0 && TLanes.Any(TLanes.Below(leaving, queue.At(place - 1))); place--)
                (queue.At(place), leaving) = (TLanes.Max(leaving, queue.At(place - 1)), TLanes.Min(leaving, queue.At(place - 1)));
            queue.At(place) = leaving;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T EndOverStops(int[] stops, ref int cursor, T freeFrom, T arrival, T run)
    {
        while (!TLanes.Any(TLanes.Below(freeFrom, TLanes.All(stops.At(cursor + 1)))))
            cursor += 2;
        var begin = TLanes.Max(freeFrom, arrival);
        var end = TLanes.Add(begin, run);
        for (var stop = cursor; TLanes.Below(TLanes.All(stops.At(stop)), end) is var reaches && TLanes.Any(reaches); stop += 2)
        {
            var (from, until) = (TLanes.All(stops.At(stop)), TLanes.All(stops.At(stop + 1)));
            var delay = TLanes.Subtract(until, table.MayPause ? TLanes.Max(begin, from) : TLanes.Subtract(end, run));
            end = TLanes.Add(end, TLanes.And(reaches, TLanes.Max(delay, default)));
        }

        return end;
    }
}
