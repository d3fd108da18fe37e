namespace Millwright.Search.Graph;

/// <summary>An operation in the graph of a plan: all that timing it needs, in half a cache line.</summary>
internal struct Node
{
    public int End;

    /// <summary>The time from its latest begin to the makespan.</summary>
    public int Tail;

    public int Run;

    /// <summary>Its neighbours on its route.</summary>
    public int Before;
    public int After;

    /// <summary>Its neighbours on its machine.</summary>
    public int Previous;
    public int Next;

    /// <summary>Its place in the topological order.</summary>
    public int Position;
}

/// <summary>What only setups and breaks need to know of an operation.</summary>
internal struct Detail
{
    public int Setup;

    /// <summary>The part of the setup that may be done before the job arrives.</summary>
    public int Early;

    /// <summary>The stretches of working time in which it last began at the earliest, and at the latest.</summary>
    public int OpenFrom;
    public int OpenUntil;
    public int LateFrom;
    public int LateUntil;
}

/// <summary>A move: a step goes behind another node, in one of its ways.</summary>
internal readonly record struct Shift(int Step, int Behind, int Way);
