using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Millwright.Search.Stages;

/// <summary>
/// The time slots that a line's orders have booked at each stage. A slot may be overbooked. Its price is a rent, which rises while
/// it is overbooked and falls while it is idle, and a surcharge for each order too many.
/// </summary>
internal abstract class SlotBook(SlotTable table)
{
    public const int RentStep = 64;

    /// <summary>By order and stage.</summary>
    public int[][] Starts { get; } = Array.ConvertAll(table.Runs, runs => new int[runs.Length]);

    /// <summary>The book with the widest lanes that this processor has, up to 256 bits.</summary>
    public static SlotBook For(SlotTable table) =>
        Vector256.IsHardwareAccelerated ? new SlotBook<Vector256<int>, Lanes256>(table)
        : Vector128.IsHardwareAccelerated ? new SlotBook<Vector128<int>, Lanes128>(table)
        : new SlotBook<int, OneLane>(table);

    /// <summary>What one more order would pay for each slot of a stage.</summary>
    public abstract ReadOnlySpan<int> Prices(int stage);

    /// <summary>Moves every rent a step for each order too many or too few, and sets the surcharge.</summary>
    public abstract void Reprice(int surcharge);

    /// <summary>Frees an order's slots. Its starts stay, to book near them again.</summary>
    public abstract void Cancel(int order);

    /// <summary>Books an order's cheapest way through the line, at most so many slots outside its last one.</summary>
    public abstract void Book(int order, int reach, Rng rng);
}

/// <inheritdoc/>
internal sealed class SlotBook<T, TLanes>(SlotTable table) : SlotBook(table) where T : unmanaged where TLanes : struct, ILanes<T>
{
    // As a share of the surcharge, for each machine that would still be idle.
    private const double Discount = 0.45;

    private readonly SlotTable table = table;
    private readonly int[][] taken = Rows(table, table.Widths.Length);
    private readonly int[][] rents = Rows(table, table.Widths.Length);
    private readonly int[][] prices = Rows(table, table.Widths.Length);

    // By stage and delay: the cost up to here with just that delay, and the least with no more.
    private readonly int[][] costs = Rows(table, table.Widths.Length);
    private readonly int[][] cheapest = Rows(table, table.Widths.Length + 1);

    // So that no order's bill overflows.
    private readonly int highestPrice = (1 << 30) / (1 + table.Works.Max());
    private int surcharge;
    private int discount;

    private static int Width => Unsafe.SizeOf<T>() / sizeof(int);

    public override ReadOnlySpan<int> Prices(int stage) => prices[stage].AsSpan(0, table.Horizon);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Reprice(int surcharge)
    {
        (this.surcharge, discount) = (surcharge, (int)(Discount * surcharge));
        var tariff = new Tariff(this);
        for (var stage = 0; stage < taken.Length; stage++)
        {
            var (counts, rent, price, width) = (taken[stage], rents[stage], prices[stage], TLanes.All(table.Widths[stage]));
            for (var slot = 0; slot < table.Horizon; slot += Width)
            {
                var excess = TLanes.Subtract(At(counts, slot), width);
                At(rent, slot) = tariff.Clamp(TLanes.Add(At(rent, slot), TLanes.Multiply(excess, TLanes.All(RentStep))));
                At(price, slot) = tariff.Price(At(rent, slot), TLanes.Add(excess, TLanes.All(1)));
            }
        }
    }

    public override void Cancel(int order) => Count(order, -1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Book(int order, int reach, Rng rng)
    {
        var (runs, starts, work) = (table.Runs[order], Starts[order], table.Works[order]);
        var head = Math.Max(table.Releases[order], starts[0] - reach);
        var delay = Math.Min(table.Horizon, starts[^1] + runs[^1] + reach) - work - head;
        for (var stage = 0; stage < runs.Length; head += runs[stage++])
            Quote(stage, head, runs[stage], delay + 1);

        // Among equal costs, always taking the earliest would leave all the idle time at the end.
        for (var stage = runs.Length - 1; stage >= 0; stage--)
        {
            var least = cheapest[stage + 1][delay];
            delay = rng.Chance(0.5) ? costs[stage].AsSpan(0, delay + 1).LastIndexOf(least) : FirstAt(cheapest[stage + 1], delay, least);
            starts[stage] = (head -= runs[stage]) + delay;
        }

        Count(order, 1);
    }

    // A vector that begins at the last slot still lies inside its row.
    private static int[][] Rows(SlotTable table, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => new int[table.Horizon + Width + 1])];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T At(int[] row, int slot) => ref Unsafe.As<int, T>(ref row.At(slot));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FirstAt(int[] falling, int last, int least)
    {
        for (var length = last + 1; length > 1; length -= length >> 1)
            last -= (length >> 1) & ((falling.At(last - (length >> 1)) - least - 1) >> 31);
        return last;
    }

    /// <summary>Prices a run at each of so many delays after its head. Sliding it on adds one slot's price and drops another's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Quote(int stage, int head, int run, int delays)
    {
        var (price, before, exact, least) = (prices[stage], cheapest[stage], costs[stage], cheapest[stage + 1]);
        var (sum, lanes, best) = (default(T), TLanes.RunningSum(TLanes.All(1)), TLanes.All(int.MaxValue));
        for (var slot = 0; slot < run; slot += Width)
            sum = TLanes.Add(sum, TLanes.And(At(price, head + slot), TLanes.Below(lanes, TLanes.All(run - slot + 1))));
        sum = TLanes.Last(TLanes.RunningSum(sum));
        for (var delay = 0; delay < delays; delay += Width)
        {
            var change = TLanes.Subtract(At(price, head + delay + run), At(price, head + delay));
            var changes = TLanes.RunningSum(change);
            var cost = At(exact, delay) = TLanes.Add(TLanes.Add(sum, TLanes.Subtract(changes, change)), At(before, delay));
            cost = TLanes.RunningMin(cost);
            At(least, delay) = TLanes.Min(cost, best);
            (sum, best) = (TLanes.Add(sum, TLanes.Last(changes)), TLanes.Min(best, TLanes.Last(cost)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(int order, int change)
    {
        var (runs, starts, tariff, lanes) = (table.Runs[order], Starts[order], new Tariff(this), TLanes.RunningSum(TLanes.All(1)));
        for (var stage = 0; stage < runs.Length; stage++)
        {
            var (counts, rent, price, others) = (taken[stage], rents[stage], prices[stage], TLanes.All(table.Widths[stage] - 1));
            for (int slot = starts[stage], end = slot + runs[stage]; slot < end; slot += Width)
            {
                var isInside = TLanes.Below(lanes, TLanes.All(end - slot + 1));
                var count = At(counts, slot) = TLanes.Add(At(counts, slot), TLanes.And(isInside, TLanes.All(change)));
                At(price, slot) = tariff.Price(At(rent, slot), TLanes.Subtract(count, others));
            }
        }
    }

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Tariff(SlotBook<T, TLanes> book)
    {
        private readonly T surcharge = TLanes.All(book.surcharge);
        private readonly T discount = TLanes.All(book.discount);
        private readonly T highest = TLanes.All(book.highestPrice);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Clamp(T price) => TLanes.Min(TLanes.Max(price, default), highest);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Price(T rent, T excess) =>
            Clamp(TLanes.Add(rent, TLanes.Max(TLanes.Multiply(excess, surcharge), TLanes.Multiply(excess, discount))));
    }
}
