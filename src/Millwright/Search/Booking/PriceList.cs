using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Millwright.Search.Booking;

/// <summary>
/// What the slots of a shop's resources cost: a rent, which rises while a slot is overbooked and falls while it is idle, and a
/// surcharge for each operation that has it already.
/// </summary>
internal sealed class PriceList(int resources, int horizon)
{
    private const int HighestRent = 1 << 17;

    private readonly int[][] taken = Rows(resources, horizon);
    private readonly int[][] rents = Rows(resources, horizon);

    /// <summary>By resource, the sum of the prices before each slot. It may wrap around, since only differences count.</summary>
    public int[][] Sums { get; } = Rows(resources, horizon);

    public int Surcharge { get; private set; }

    /// <summary>Moves each rent a step for each booking too many or too few, and sets the surcharge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reprice(int step, int surcharge)
    {
        Surcharge = surcharge;
        for (var resource = 0; resource < taken.Length; resource++)
        {
            var (counts, rent, sums, sum) = (taken[resource], rents[resource], Sums[resource], Vector128<int>.Zero);
            for (var slot = 0; slot < horizon; slot += Vector128<int>.Count)
            {
                var count = Vector128.LoadUnsafe(ref counts.At(slot));
                var moved = Vector128.LoadUnsafe(ref rent.At(slot)) + ((count - Vector128<int>.One) * step);
                moved = Vector128.Min(Vector128.Max(moved, Vector128<int>.Zero), Vector128.Create(HighestRent));
                moved.StoreUnsafe(ref rent.At(slot));
                var prices = Lanes128.RunningSum(moved + (count * surcharge));
                (sum + prices).StoreUnsafe(ref sums.At(slot + 1));
                sum += Lanes128.Last(prices);
            }
        }
    }

    /// <summary>Adds a booking, or with a change of -1 takes it away.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(int resource, int begin, int end, int change)
    {
        var (counts, sums, added) = (taken[resource], Sums[resource], 0);
        for (var slot = begin; slot < end; slot++)
        {
            counts[slot] += change;
            sums[slot + 1] += added += change * Surcharge;
        }

        for (var slot = end + 1; slot <= horizon; slot += Vector<int>.Count)
            (Vector.LoadUnsafe(ref sums.At(slot)) + new Vector<int>(added)).StoreUnsafe(ref sums.At(slot));
    }

    // A vector that begins at the horizon still lies inside its row.
    private static int[][] Rows(int count, int horizon) =>
        [.. Enumerable.Range(0, count).Select(_ => new int[horizon + Vector<int>.Count])];
}
