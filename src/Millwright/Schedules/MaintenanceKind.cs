namespace Millwright;

/// <summary>The rule that a piece of maintenance comes from.</summary>
public enum MaintenanceKind
{
    /// <summary>A service that resets the resource's age.</summary>
    Wear,

    /// <summary>Planned work with a window.</summary>
    Task,

    /// <summary>A periodic stop. It only informs: the schedule's intervals decide.</summary>
    Periodic,
}
