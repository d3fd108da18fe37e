using System.Runtime.CompilerServices;

namespace Millwright.Search.Timing;

/// <summary>
/// All steps in one list, sorted by the start of their runs. That order respects every precedence and every lane,
/// so one pass along it times a plan, and a position in it stands for a time.
/// </summary>
internal sealed class Sequence(int capacity)
{
    public const int Absent = -1;

    private readonly long[] keys = new long[capacity + 1];

    public int[] Steps { get; } = new int[capacity + 1];

    /// <summary>Each step's place in <see cref="Steps"/>.</summary>
    public int[] Positions { get; } = new int[capacity + 1];

    public int Count { get; private set; }

    public long KeyAt(int position) => keys[position];

    public void SetKey(int position, long key) => keys[position] = key;

    /// <summary>The first position whose step starts at or after t.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PositionAt(long t)
    {
        int low = 0, length = Count;
        for (; length > 1; length -= length >> 1)
            low += (length >> 1) & (int)((keys[low + (length >> 1) - 1] - t) >> 63);
        return length == 0 ? 0 : low - (int)((keys[low] - t) >> 63);
    }

    public void Clear()
    {
        Count = 0;
        Array.Fill(Positions, Absent);
    }

    /// <summary>Moves, adds or removes a step, so that it ends up at the given position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(int step, int to, long key)
    {
        var (steps, positions, sortKeys) = (Steps, Positions, keys);
        var from = positions[step] == Absent ? Count++ : positions[step];
        var stop = to == Absent ? --Count : to;
        for (var direction = stop > from ? 1 : -1; from != stop; from += direction)
        {
            sortKeys[from] = sortKeys[from + direction];
            positions[steps[from] = steps[from + direction]] = from;
        }

        (steps[stop], sortKeys[stop], positions[step]) = (step, key, to);
    }

    /// <summary>Restores the order after the keys between two positions have changed. Ties keep theirs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort(int first, int last)
    {
        var budget = 64L * Count;
        for (var position = Math.Max(first, 1); position < Count; position++)
        {
            var (key, to) = (keys[position], position);
            while (to > 0 && keys[to - 1] > key)
                to--;
            if (to < position)
                Move(Steps[position], to, key);
            else if (position > last)
                return;
            if ((budget -= position - to) < 0)
            {
                SortAll();
                return;
            }
        }
    }

    // Insertion is quadratic where nearly everything has moved.
    private void SortAll()
    {
        Steps.AsSpan(0, Count).CopyTo(Positions);
        for (var position = 0; position < Count; position++)
            Steps[position] = position;
        keys.AsSpan(0, Count).Sort(Steps.AsSpan(0, Count));
        for (int first = 0, end = 1; first < Count; end++)
        {
            if (end < Count && keys[end] == keys[first])
                continue;
            Steps.AsSpan(first, end - first).Sort();
            first = end;
        }

        for (var position = 0; position < Count; position++)
            Steps[position] = Positions[Steps[position]];
        Array.Fill(Positions, Absent);
        for (var position = 0; position < Count; position++)
            Positions[Steps[position]] = position;
    }
}
