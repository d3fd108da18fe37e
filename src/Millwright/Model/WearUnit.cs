namespace Millwright;

/// <summary>What a resource's age counts.</summary>
public enum WearUnit
{
    /// <summary>Run time.</summary>
    Time,

    /// <summary>Cycles, such as a mould's shots.</summary>
    Cycle,
}
