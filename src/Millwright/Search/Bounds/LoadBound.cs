using Millwright.Compiled;

namespace Millwright.Search.Bounds;

/// <summary>Bounds the makespan by the work that each machine, stage or pool of resources, and all machines, must do.</summary>
internal static class LoadBound
{
    // Under all of these, a resource does one thing at a time, and is held from the setup to the end.
    public const RuleSet Takes = RuleSet.FirstModel;

    // Comparing every pool with every other is quadratic.
    private const int MostPoolsToNest = 200;
    private const int MostCuts = 8;

    public static long Of(Shop shop, Reach reach)
    {
        if (!shop.Rules.AreWithin(Takes))
            return 0;
        var pools = Pools(shop);
        long bound = 0;
        foreach (var (pool, own) in pools)
        {
            var steps = own;
            if (pool.Length > 1 && pools.Count <= MostPoolsToNest)
                steps = [.. pools.Where(other => other.Key.All(r => Array.BinarySearch(pool, r) >= 0)).SelectMany(other => other.Value)
                    .Distinct()];
            bound = Math.Max(bound, pool.Length == 1 ? OneResource(reach, [.. steps]) : Pool(reach, [.. steps], pool.Length));
        }

        return Math.Max(bound, Spread(reach, shop.Flow, shop.Traits.Machines));
    }

    /// <summary>For each set of resources, the operations that must hold one of them.</summary>
    private static Dictionary<int[], List<int>> Pools(Shop shop)
    {
        var pools = new Dictionary<int[], List<int>>(new PoolComparer());
        var members = new SortedSet<int>();
        foreach (var step in shop.Flow)
        {
            var ways = shop.Steps[step].Ways;
            var slots = ways.Length == 1 ? ways[0].Held.Length : ways.Min(way => way.Held.Length);
            for (var slot = 0; slot < slots; slot++)
            {
                var pool = ways is [{ Held.Length: 1 } only] ? only.Held : Union(ways, slot);
                if (!pools.TryGetValue(pool, out var steps))
                    pools[pool] = steps = [];
                if (steps is not [.., var last] || last != step)
                    steps.Add(step);
            }
        }

        return pools;

        int[] Union(Way[] ways, int slot)
        {
            members.Clear();
            foreach (var way in ways)
            {
                foreach (var r in slot == 0 ? way.Held.AsSpan(0, 1) : way.Needs[slot - 1])
                    members.Add(r);
            }

            return [.. members];
        }
    }

    // Jackson's preemptive schedule: always work on the waiting operation with the longest tail.
    private static long OneResource(Reach reach, int[] steps)
    {
        Array.Sort(Array.ConvertAll(steps, step => reach.Heads[step]), steps);
        var left = Array.ConvertAll(steps, step => reach.Work[step]);
        var waiting = new PriorityQueue<int, long>();
        long now = 0, bound = 0;
        for (var next = 0; next < steps.Length || waiting.Count > 0;)
        {
            if (waiting.Count == 0)
                now = Math.Max(now, reach.Heads[steps[next]]);
            for (; next < steps.Length && reach.Heads[steps[next]] <= now; next++)
                waiting.Enqueue(next, -reach.Tails[steps[next]]);
            var current = waiting.Peek();
            var done = Math.Min(left[current], next < steps.Length ? reach.Heads[steps[next]] - now : long.MaxValue);
            (now, left[current]) = (now + done, left[current] - done);
            if (left[current] == 0)
                bound = Math.Max(bound, now + reach.Tails[steps[waiting.Dequeue()]]);
        }

        return bound;
    }

    // Leaving out the operations with the shortest heads or tails can raise the bound.
    private static long Pool(Reach reach, int[] steps, int size)
    {
        long bound = 0;
        foreach (var key in (long[][])[reach.Heads, reach.Tails])
        {
            Array.Sort(Array.ConvertAll(steps, step => key[step]), steps);
            for (var cut = 0; cut < Math.Min(MostCuts, steps.Length); cut++)
                bound = Math.Max(bound, Spread(reach, steps[cut..], size));
        }

        return bound;
    }

    // Each resource in use waits out one head and one tail, and a plan may leave some of the pool unused.
    private static long Spread(Reach reach, int[] steps, int size)
    {
        var (heads, tails) = (Array.ConvertAll(steps, step => reach.Heads[step]), Array.ConvertAll(steps, step => reach.Tails[step]));
        Array.Sort(heads);
        Array.Sort(tails);
        Int128 total = steps.Sum(step => reach.Work[step]);
        var bound = steps.Length == 0 ? 0 : long.MaxValue;
        for (var used = 1; used <= Math.Min(size, steps.Length); used++)
        {
            total += heads[used - 1] + tails[used - 1];
            bound = Math.Min(bound, (long)((total + used - 1) / used));
        }

        return bound;
    }

    private sealed class PoolComparer : IEqualityComparer<int[]>
    {
        public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(int[] pool)
        {
            var hash = 0;
            foreach (var r in pool)
                hash = (hash * 31) + r + 1;
            return hash;
        }
    }
}
