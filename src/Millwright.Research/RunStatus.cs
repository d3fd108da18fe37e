namespace Millwright.Research;

/// <summary>How one run of a benchmark ended.</summary>
public enum RunStatus
{
    /// <summary>With a schedule that the checker accepts.</summary>
    Feasible,

    /// <summary>With such a schedule, and Millwright's proof that none is better.</summary>
    Optimal,

    /// <summary>In good order, but without a schedule.</summary>
    None,

    /// <summary>The algorithm does not take this kind of problem.</summary>
    Refused,

    /// <summary>With a schedule that breaks a rule, makes a false claim or cannot be read.</summary>
    Unsound,

    /// <summary>With an exception, or an exit code other than 0.</summary>
    Crashed,

    /// <summary>It ran past its time limit and the grace after it.</summary>
    Timeout,
}
