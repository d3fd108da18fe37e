namespace Millwright.Compiled;

/// <summary>A resource, compiled.</summary>
internal sealed class Station
{
    public required ChangeoverMatrix[] Changeovers { get; init; }

    /// <summary>The value of each changeover attribute at time 0.</summary>
    public required int[] Initial { get; init; }

    /// <summary>The value of each changeover attribute that it lends to an operation.</summary>
    public required int[] Attributes { get; init; }

    /// <summary>Its only service rule, where the order of its work alone says when that is due. Such services are steps.</summary>
    public required WearCurve? Wear { get; init; }

    /// <summary>In place of <see cref="Wear"/>, rules whose services arise while its work is timed.</summary>
    public WearCurve[] TimedRules { get; init; } = [];

    /// <summary>Its service rules, of whichever kind.</summary>
    public WearCurve[] AllRules => Wear is { } wear ? [wear] : TimedRules;

    public bool LendsAttributes { get; init; }

    /// <summary>Whether it has no order of work.</summary>
    public bool IsPool { get; init; }

    /// <summary>
    /// Set where its order of work does not say when it is free: for a pool, and for whoever is needed in one phase or between turns.
    /// Whatever holds it then claims its time.
    /// </summary>
    public Capacity? Capacity { get; init; }

    /// <summary>The room in a load, in the scale of the ovens; null unless it is an oven.</summary>
    public long? OvenRoom { get; init; }

    /// <summary>The steps of its tasks that interrupt.</summary>
    public int[] InterruptingTasks { get; init; } = [];

    public required PeriodicStop? Periodic { get; init; }

    /// <summary>In a shop with lots, the jobs and operations of its last work in history.</summary>
    public HashSet<(string Job, string Operation)>? RanLast { get; set; }

    /// <summary>Until then, history holds it.</summary>
    public long FreeFrom { get; init; }

    /// <summary>How many operations and tasks could hold it.</summary>
    public int Visitors { get; set; }
}
