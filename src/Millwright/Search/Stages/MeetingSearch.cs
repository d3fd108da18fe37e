using System.Runtime.CompilerServices;
using Millwright.Compiled;
using Millwright.Search.Graph;
using Millwright.Search.Teamwork;

namespace Millwright.Search.Stages;

/// <summary>
/// Anneals a line's ordering from both ends, the front read forwards and the rear backwards, and lengthens the ends
/// until they meet. Filling and emptying the line is the hard part, and short ends are quick to time.
/// </summary>
internal sealed class MeetingSearch
{
    private readonly Line line;
    private readonly Worker worker;
    private readonly Rng rng;
    private readonly Side[] sides;
    private readonly List<int> middle;
    private readonly long[] middleWork;
    private readonly Change[] changes;
    private readonly float[] spans;
    private readonly float softness;
    private readonly LayoutDesk desk;
    private readonly Layout layout;
    private float cost;
    private int record = int.MaxValue;

    public MeetingSearch(Line line, Worker worker)
    {
        (this.line, this.worker, rng) = (line, worker, worker.Rng);
        sides = [new(new FlowTable(line, backwards: false)), new(new FlowTable(line, backwards: true))];
        (middle, middleWork, spans) = ([.. Enumerable.Range(0, line.Orders)], new long[line.Stages], new float[line.Stages]);
        middle.ForEach(order => AddWork(order, 1));
        (changes, softness) = (new Change[sides[0].Decoder.Lanes], (float)(0.25 * line.Shop.Traits.TypicalRun));
        (desk, layout) = (new LayoutDesk(line.Shop, worker), new Layout(line.Shop.OperationCount));
    }

    /// <summary>Searches until the given share of the run is over.</summary>
    public void Run(double until)
    {
        var (begin, first) = (worker.Progress, 5 * sides[0].Table.Widths.Max());
        var phases = 1 + (int)Math.Max(0, Math.Round(Math.Log2(line.Orders / 2.0 / first)));
        for (var phase = 0; phase < phases && !worker.IsDone; phase++)
        {
            Lengthen(phase + 1 == phases ? line.Orders : first << (phase + 1));
            Anneal(phase == 0 ? 0.15 : 0.04, 0.008, begin + ((until - begin) * (phase + 1) / phases));
        }

        HandIn();
    }

    private void HandIn()
    {
        if (record == int.MaxValue)
            return;
        FlowLayout.Join(sides[0].Table, sides[0].Best.AsSpan(0, sides[0].Count), sides[1].Table,
            sides[1].Best.AsSpan(0, sides[1].Count), layout);
        desk.HandIn(layout, line.Shop.Goal.AtMakespan(record));
    }

    private void Lengthen(int total)
    {
        for (var count = line.Orders - middle.Count; count < total; count++)
        {
            var (side, at) = (sides[count % 2], rng.Below(middle.Count));
            AddWork(side.Orders[side.Count++] = middle[at], -1);
            middle[at] = middle[^1];
            middle.RemoveAt(middle.Count - 1);
        }

        Array.Clear(changes);
        foreach (var side in sides)
        {
            side.Decoder.Spread(side.Orders.AsSpan(0, side.Count));
            side.Decoder.Decode(side.Count);
            side.Keep(0);
        }

        cost = Price(sides[0], 0, crosses: false, out var makespan);
        Note(makespan);
    }

    private void Anneal(double hot, double cold, double until)
    {
        for (var begin = worker.Progress; worker.Progress < until && record > desk.Goal;)
        {
            var temperature = line.Shop.Traits.TypicalRun * hot * Math.Pow(cold / hot, (worker.Progress - begin) / (until - begin));
            var batches = Math.Clamp(20_000 / line.Shop.OperationCount, 1, 16);
            for (var batch = 0; batch < batches; batch++)
                Step((float)temperature);
            worker.Tick(batches * changes.Length);
        }
    }

    // One change in each lane, all to one side or all across both.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(float temperature)
    {
        var number = rng.Below(2);
        var (side, other, crosses) = (sides[number], sides[1 - number], rng.Chance(middle.Count == 0 ? 0.2 : 0.05));
        side.Decoder.Spread(side.Orders.AsSpan(0, side.Count));
        if (crosses)
            other.Decoder.Spread(other.Orders.AsSpan(0, other.Count));
        for (var lane = 0; lane < changes.Length; lane++)
            changes[lane] = Draw(side, other, crosses, lane);
        side.Decoder.Decode(side.Count);
        if (crosses)
            other.Decoder.Decode(other.Count);
        var (chosen, threshold, chosenMakespan) = (-1, cost + (temperature * (float)rng.Luck()), 0);
        for (var lane = 0; lane < changes.Length; lane++)
        {
            if (changes[lane].Kind != Kind.None && Price(side, lane, crosses, out var makespan) is var price && price <= threshold)
                (chosen, threshold, chosenMakespan) = (lane, price, makespan);
        }

        if (chosen < 0)
            return;
        Apply(side, other, changes[chosen]);
        side.Keep(chosen);
        if (crosses)
            other.Keep(chosen);
        cost = threshold;
        Note(chosenMakespan);
    }

    private void Note(int makespan)
    {
        if (middle.Count > 0 || makespan >= record)
            return;
        record = makespan;
        foreach (var side in sides)
            side.Orders.CopyTo(side.Best, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Change Draw(Side side, Side other, bool crosses, int lane)
    {
        var from = rng.Below(side.Count);
        if (crosses)
        {
            var across = rng.Below(other.Count);
            side.Put(lane, from, other.Orders[across]);
            other.Put(lane, across, side.Orders[from]);
            return new Change(Kind.Cross, from, across);
        }

        if (middle.Count > 0 && !rng.Chance(0.5))
        {
            var spare = rng.Below(middle.Count);
            side.Put(lane, from, middle[spare]);
            return new Change(Kind.Replace, from, spare);
        }

        var (to, swaps) = (rng.Below(side.Count), rng.Chance(0.5));
        side.Put(lane, to, side.Orders[from]);
        if (swaps)
            side.Put(lane, from, side.Orders[to]);
        for (int at = from, direction = Math.Sign(to - from); !swaps && at != to; at += direction)
            side.Put(lane, at, side.Orders[at + direction]);
        return new Change(from == to ? Kind.None : swaps ? Kind.Swap : Kind.Shift, from, to);
    }

    private void Apply(Side side, Side other, Change change)
    {
        var (orders, from, to, order) = (side.Orders, change.From, change.To, side.Orders[change.From]);
        if (change.Kind == Kind.Replace)
        {
            (orders[from], middle[to]) = (middle[to], order);
            AddWork(order, 1);
            AddWork(orders[from], -1);
        }
        else if (change.Kind == Kind.Shift)
        {
            for (var direction = Math.Sign(to - from); from != to; from += direction)
                orders[from] = orders[from + direction];
            orders[to] = order;
        }
        else
        {
            var target = change.Kind == Kind.Cross ? other.Orders : orders;
            (orders[from], target[to]) = (target[to], order);
        }
    }

    /// <summary>A soft maximum of the time that each stage needs. Once the ends have met, the makespan is exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Price(Side side, int lane, bool crosses, out int makespan)
    {
        var (other, change, lanes, most) = (side == sides[0] ? sides[1] : sides[0], changes[lane], changes.Length, 0f);
        makespan = 0;
        for (var stage = 0; stage < spans.Length; stage++)
        {
            var (place, runs) = (side.Table.StageAt(stage), sides[0].Table.Runs[stage]);
            var ours = side.Decoder.Finishes(place);
            var theirs = crosses ? other.Decoder.Finishes(spans.Length - 1 - place) : other.Finishes[spans.Length - 1 - place];
            var (width, stride, offset) = (side.Table.Widths[place], crosses ? lanes : 1, crosses ? lane : 0);
            var (total, longest) = (middleWork[stage], 0);
            if (change.Kind == Kind.Replace)
                total += (runs[side.Orders[change.From]] - runs[middle[change.To]]) >> side.Table.Shift;
            for (var machine = 0; machine < width; machine++)
            {
                var path = ours[(machine * lanes) + lane] + theirs[((width - 1 - machine) * stride) + offset];
                (total, longest) = (total + path, Branchless.Max(longest, path));
            }

            spans[stage] = middle.Count > 0 ? (float)total / width : (0.7f * total / width) + (0.3f * longest);
            (most, makespan) = (float.MaxNative(most, spans[stage]), Branchless.Max(makespan, longest));
        }

        var sum = 0f;
        foreach (var span in spans)
        {
            // Near enough to the exponential, and much quicker.
            var root = float.MaxNative(0, 1 + ((span - most) / (8 * softness)));
            root *= root;
            root *= root;
            sum += root * root;
        }

        return most + (softness * MathF.Log(sum));
    }

    private void AddWork(int order, int sign)
    {
        for (var stage = 0; stage < middleWork.Length; stage++)
            middleWork[stage] += sign * (sides[0].Table.Runs[stage][order] >> sides[0].Table.Shift);
    }

    private enum Kind
    {
        None,
        Swap,
        Shift,
        Replace,
        Cross,
    }

    private readonly record struct Change(Kind Kind, int From, int To);

    /// <summary>One end of the ordering, listed from the outside in.</summary>
    private sealed class Side(FlowTable table)
    {
        public FlowTable Table => table;

        public FlowDecoder Decoder { get; } = FlowDecoder.For(table);

        public int[] Orders { get; } = new int[table.Line.Orders];

        public int[] Best { get; } = new int[table.Line.Orders];

        public int Count { get; set; }

        /// <summary>When each machine has finished with this end as it stands, by stage.</summary>
        public int[][] Finishes { get; } = Array.ConvertAll(table.Widths, width => new int[width]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Put(int lane, int place, int order) => Decoder.Places[(place * Decoder.Lanes) + lane] = order;

        public void Keep(int lane)
        {
            for (var stage = 0; stage < Finishes.Length; stage++)
            {
                for (var machine = 0; machine < Finishes[stage].Length; machine++)
                    Finishes[stage][machine] = Decoder.Finishes(stage)[(machine * Decoder.Lanes) + lane];
            }
        }
    }
}
