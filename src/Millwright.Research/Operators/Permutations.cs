using Millwright.Search;

namespace Millwright.Research.Operators;

/// <summary>Small changes to an ordering.</summary>
internal static class Permutations
{
    public static void Identity(Span<int> order)
    {
        for (var i = 0; i < order.Length; i++)
            order[i] = i;
    }

    public static int[] Random(int length, Rng rng)
    {
        var order = new int[length];
        Identity(order);
        rng.Shuffle(order);
        return order;
    }

    public static void Swap<T>(Span<T> items, int one, int other) => (items[one], items[other]) = (items[other], items[one]);

    /// <summary>Takes an item out and puts it back at another place; those in between close up.</summary>
    public static void Insert<T>(Span<T> items, int from, int to)
    {
        var item = items[from];
        if (from < to)
            items[(from + 1)..(to + 1)].CopyTo(items[from..]);
        else
            items[to..from].CopyTo(items[(to + 1)..]);
        items[to] = item;
    }
}
