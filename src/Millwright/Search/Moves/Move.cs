using Millwright.Compiled;
using Millwright.Search.Timing;

namespace Millwright.Search.Moves;

/// <summary>A kind of random edit to a timetable. The annealer times it, and commits or undoes it.</summary>
internal abstract class Move(Workbench bench)
{
    protected Workbench Bench { get; } = bench;

    protected Shop Shop { get; } = bench.Shop;

    protected Rng Rng { get; } = bench.Rng;

    protected Timetable Table { get; } = bench.Table;

    protected Lanes Lanes { get; } = bench.Table.Lanes;

    protected Times[] Times { get; } = bench.Table.Times;

    protected int[] Positions { get; } = bench.Table.Sequence.Positions;

    protected Way[] Ways { get; } = bench.Table.Arrangement.Ways;

    /// <summary>Makes the edit. False where there was none worth timing; whatever it had begun is then undone.</summary>
    public abstract bool Try();
}
