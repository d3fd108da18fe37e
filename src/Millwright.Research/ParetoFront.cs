namespace Millwright.Research;

/// <summary>What <see cref="PublishedSolver.FindFront"/> found.</summary>
public sealed class ParetoFront
{
    internal ParetoFront(SolveResult result, IReadOnlyList<ParetoPlan> plans)
    {
        Result = result;
        Plans = plans;
    }

    /// <summary>What <see cref="PublishedSolver.Solve"/> would have returned: a plan with the least makespan.</summary>
    public SolveResult Result { get; }

    /// <summary>The plans of the last population that no other beats on both objectives, by rising makespan.</summary>
    public IReadOnlyList<ParetoPlan> Plans { get; }
}

/// <summary>One plan of a <see cref="ParetoFront"/>.</summary>
public sealed class ParetoPlan
{
    internal ParetoPlan(Schedule schedule, double unavailability)
    {
        Schedule = schedule;
        Unavailability = unavailability;
    }

    /// <summary>The plan, which has passed the checker. Its makespan is the first objective.</summary>
    public Schedule Schedule { get; }

    /// <summary>
    /// The sum over presses and moulds of the chance that each is down at the greatest age that it reaches.
    /// </summary>
    public double Unavailability { get; }
}
