using Millwright.Search;

namespace Millwright.Research.Operators;

internal enum CrossoverKind
{
    /// <summary>Pan, Tasgetiren and Liang's: a block of the first parent moves to one end.</summary>
    Ptl,

    /// <summary>One-point order.</summary>
    Op,

    /// <summary>Two-point order.</summary>
    Tp,

    /// <summary>Partially mapped.</summary>
    Pmx,

    /// <summary>Two-point order, which also keeps each job that the parents have in the same place.</summary>
    Sj2ox,

    /// <summary>The same for blocks of at least two such jobs.</summary>
    Sb2ox,
}

/// <summary>Breeds an ordering from two: part of the first parent, and the other jobs as the second has them.</summary>
internal sealed class Crossover(int length, Rng rng)
{
    public const int Open = -1;

    private readonly int[] placeOf = new int[length];

    public void Cross(CrossoverKind kind, int[] first, int[] second, int[] child)
    {
        var (low, high) = rng.Pair(length + 1);
        Cross(kind, first, second, child, low..high, toFront: rng.Chance(0.5));
    }

    public void Cross(CrossoverKind kind, int[] first, int[] second, int[] child, Range cut, bool toFront)
    {
        var block = first.AsSpan(cut);
        Array.Fill(child, Open);
        if (kind == CrossoverKind.Op)
            first.AsSpan(..cut.End).CopyTo(child);
        else
            block.CopyTo(child.AsSpan(kind != CrossoverKind.Ptl ? cut.Start.Value : toFront ? 0 : length - block.Length));
        bool Agree(int at) => (uint)at < length && first[at] == second[at];
        for (var at = 0; at < length && kind is CrossoverKind.Sj2ox or CrossoverKind.Sb2ox; at++)
        {
            if (Agree(at) && (kind == CrossoverKind.Sj2ox || Agree(at - 1) || Agree(at + 1)))
                child[at] = first[at];
        }
        if (kind == CrossoverKind.Pmx)
            Map(child, second);
        else
            Fill(child, second);
    }

    /// <summary>Fills the open places with the missing jobs, in the parent's order.</summary>
    public void Fill(int[] child, int[] parent)
    {
        Locate(child);
        var at = 0;
        foreach (var job in parent)
        {
            if (placeOf[job] != Open)
                continue;
            while (child[at] != Open)
                at++;
            child[at] = job;
        }
    }

    private void Map(int[] child, int[] parent)
    {
        Locate(child);
        for (var at = 0; at < length; at++)
        {
            if (child[at] != Open)
                continue;
            var job = parent[at];
            while (placeOf[job] != Open)
                job = parent[placeOf[job]];
            child[at] = job;
        }
    }

    private void Locate(int[] child)
    {
        Array.Fill(placeOf, Open);
        for (var at = 0; at < length; at++)
        {
            if (child[at] != Open)
                placeOf[child[at]] = at;
        }
    }
}
