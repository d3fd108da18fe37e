using System.Runtime.CompilerServices;

namespace Millwright.Compiled;

/// <summary>A changeover table over numbered attribute values, in which 0 is "unknown".</summary>
internal sealed class ChangeoverMatrix
{
    private const int MostCells = 1 << 20;

    // Values that the table never names behave alike, and share row and column 0.
    private readonly int[] rowOf;
    private readonly int size;
    private readonly long[] unchanged;
    private readonly long[] anyFrom;
    private readonly long[] anyTo;
    private readonly Dictionary<long, long> entries = [];
    private readonly long[]? cells;

    public ChangeoverMatrix(ChangeoverTable table, int attribute, Dictionary<string, int> values)
    {
        (Attribute, AttributeName) = (attribute, table.Attribute);
        rowOf = new int[values.Count + 1];
        size = 1;
        foreach (var (from, row) in table.Times)
        {
            foreach (var name in row.Keys.Append(from))
            {
                if (values.TryGetValue(name, out var value) && rowOf[value] == 0)
                    rowOf[value] = size++;
            }
        }

        (unchanged, anyFrom, anyTo) = (new long[size], new long[size], new long[size]);
        var wild = table.Times.GetValueOrDefault("*");
        Array.Fill(anyFrom, wild?.GetValueOrDefault("*") ?? 0);
        Array.Fill(anyTo, -1);
        foreach (var (from, row) in table.Times)
        {
            var source = rowOf[values.GetValueOrDefault(from)];
            foreach (var (to, time) in row)
            {
                var target = rowOf[values.GetValueOrDefault(to)];
                Longest = Math.Max(Longest, time);
                if (from == "*" && target > 0)
                    anyFrom[target] = time;
                if (to == "*" && source > 0)
                    anyTo[source] = time;
                if (source > 0 && target > 0)
                    entries[((long)source * size) + target] = time;
                if (source > 0 && source == target)
                    unchanged[source] = time;
            }
        }

        if ((long)size * size > Math.Min(MostCells, 4096 + (32L * entries.Count)))
            return;
        cells = new long[size * size];
        for (var cell = 0; cell < cells.Length; cell++)
            cells[cell] = LookUp(cell / size, cell % size);
    }

    public int Attribute { get; }

    public string AttributeName { get; }

    public long Longest { get; }

    /// <summary>The time to change to a known value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Time(int from, int to) =>
        from == to ? unchanged[rowOf[to]] : cells is null ? LookUp(rowOf[from], rowOf[to]) : cells[(rowOf[from] * size) + rowOf[to]];

    private long LookUp(int source, int target) =>
        entries.TryGetValue(((long)source * size) + target, out var time) ? time : anyTo[source] >= 0 ? anyTo[source] : anyFrom[target];
}
