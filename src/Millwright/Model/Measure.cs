namespace Millwright;

/// <summary>A figure of a schedule that an objective can minimise.</summary>
public enum Measure
{
    /// <summary>The latest end of an operation.</summary>
    Makespan,

    /// <summary>The weighted time by which jobs miss their due dates.</summary>
    Tardiness,

    /// <summary>The weight of the jobs that miss their due dates.</summary>
    LateJobs,

    /// <summary>The weighted time by which jobs beat their due dates.</summary>
    Earliness,

    /// <summary>The weighted time from release to completion.</summary>
    FlowTime,

    /// <summary>The time that jobs wait between operations.</summary>
    QueueTime,

    /// <summary>The cost of that waiting.</summary>
    HoldingCost,

    /// <summary>The work in setups.</summary>
    SetupTime,

    /// <summary>The work in services and tasks, plus periodic stops that begin before the makespan.</summary>
    MaintenanceTime,

    /// <summary>The mean makespan of the schedule's replays in the scenarios.</summary>
    ExpectedMakespan,
}
