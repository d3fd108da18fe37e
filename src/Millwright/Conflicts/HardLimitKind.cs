namespace Millwright;

/// <summary>The rules that can make a problem impossible.</summary>
public enum HardLimitKind
{
    /// <summary>A job's deadline.</summary>
    Deadline,

    /// <summary>An operation's fixed start.</summary>
    FixedStart,

    /// <summary>The end of a task's window.</summary>
    TaskWindow,

    /// <summary>A strict wear limit.</summary>
    StrictWear,

    /// <summary>An operation that may not pause, or whose setup may not.</summary>
    NoPause,

    /// <summary>The holding budget.</summary>
    Budget,

    /// <summary>The availability floor.</summary>
    Availability,
}
