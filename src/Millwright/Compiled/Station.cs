namespace Millwright.Compiled;

/// <summary>A resource, compiled.</summary>
internal sealed class Station
{
    public required ChangeoverMatrix[] Changeovers { get; init; }

    /// <summary>The value of each changeover attribute at time 0.</summary>
    public required int[] Initial { get; init; }

    /// <summary>The value of each changeover attribute that it lends to an operation.</summary>
    public required int[] Attributes { get; init; }

    public required WearCurve? Wear { get; init; }

    public required PeriodicStop? Periodic { get; init; }

    /// <summary>Until then, history holds it.</summary>
    public long FreeFrom { get; init; }

    /// <summary>How many operations and tasks could hold it.</summary>
    public int Visitors { get; set; }
}
