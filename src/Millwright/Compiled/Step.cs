namespace Millwright.Compiled;

/// <summary>What is fixed about an operation, a task or a spare service.</summary>
internal readonly struct Step()
{
    public const long NotFixed = -1;

    /// <summary>Its order, or -1 for maintenance.</summary>
    public int Order { get; init; } = -1;

    public Pauses Pauses { get; init; }

    /// <summary>Whether nothing in its own order follows it.</summary>
    public bool IsLast { get; init; }

    public int[] Predecessors { get; init; } = [];

    public int[] Successors { get; init; } = [];

    public long Release { get; init; }

    public long FixedStart { get; init; } = NotFixed;

    public long Deadline { get; init; } = Calendar.Far;

    public long Lag { get; init; }

    /// <summary>The latest end plus lag of its predecessors in history.</summary>
    public long FedAt { get; init; }

    /// <summary>Whether it has any predecessor to wait behind, in history or not.</summary>
    public bool Waits { get; init; }

    public double HoldingCost { get; init; }

    public Way[] Ways { get; init; } = [];

    /// <summary>Its own value of each changeover attribute.</summary>
    public int[] Attributes { get; init; } = [];
}
