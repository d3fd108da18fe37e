namespace Millwright;

/// <summary>What is known of a schedule's quality.</summary>
public enum ScheduleStatus
{
    /// <summary>It keeps every rule.</summary>
    Feasible,

    /// <summary>It keeps every rule, and no schedule is better.</summary>
    Optimal,
}
