using Millwright.Analysis;
using Millwright.Comparing;

namespace Millwright;

/// <summary>How a second plan differs from a first. All times are in the second problem's unit, and count from its start.</summary>
public sealed record PlanComparison
{
    /// <summary>The two objectives.</summary>
    public required Difference Objective { get; init; }

    /// <summary>Cost plus deferred cost; null where neither plan costs anything.</summary>
    public Difference? Money { get; init; }

    /// <summary>The measures that are in an objective, or say something of either plan.</summary>
    public required IReadOnlyDictionary<Measure, Difference> Measures { get; init => field = Frozen.Map(value); }

    /// <summary>The orders that were late, and are on time.</summary>
    public required IReadOnlyList<OrderChange> Saved { get; init => field = Frozen.List(value); }

    /// <summary>The orders that were on time, and are late.</summary>
    public required IReadOnlyList<OrderChange> Lost { get; init => field = Frozen.List(value); }

    /// <summary>The orders that only the second plan has.</summary>
    public required IReadOnlyList<OrderChange> New { get; init => field = Frozen.List(value); }

    /// <summary>The orders that only the first plan has, or that are cancelled in the second.</summary>
    public required IReadOnlyList<OrderChange> Gone { get; init => field = Frozen.List(value); }

    /// <summary>The other orders that are complete at another time, the largest change first.</summary>
    public required IReadOnlyList<OrderChange> Moved { get; init => field = Frozen.List(value); }

    /// <summary>Where the two problems are unlike, and what that means for the figures.</summary>
    public required IReadOnlyList<string> Warnings { get; init => field = Frozen.List(value); }

    /// <summary>Compares two plans, of one problem or of two. Orders are matched by their ids.</summary>
    /// <exception cref="InputException">A schedule breaks a rule of its problem.</exception>
    public static PlanComparison Of(Problem firstProblem, Schedule first, Problem secondProblem, Schedule second) =>
        new PlanPair(new PlanFacts(firstProblem, first), new PlanFacts(secondProblem, second)).Compare();
}

/// <summary>A figure of two plans.</summary>
/// <param name="Before">In the first plan.</param>
/// <param name="After">In the second plan.</param>
/// <param name="Change">The second less the first; null where the two do not mean the same.</param>
public sealed record Difference(double Before, double After, double? Change);

/// <summary>An order in two plans.</summary>
public sealed record OrderChange
{
    /// <summary>The job's id.</summary>
    public required string Job { get; init; }

    /// <summary>Its completion in the first plan; null if it is new, or if the two plans' times cannot be compared.</summary>
    [Instant]
    public long? Before { get; init; }

    /// <summary>Its completion in the second plan; null if it is gone.</summary>
    [Instant]
    public long? After { get; init; }

    /// <summary>Its due date, in the second problem where that has the order.</summary>
    [Instant]
    public long? Due { get; init; }

    /// <summary>Whether the two problems give it different due dates, so that it may be saved or lost by that alone.</summary>
    public bool DueMoved { get; init; }

    /// <summary>Whether it is gone because it was cancelled or given up. What it had begun may still be in the second plan.</summary>
    public bool Cancelled { get; init; }
}
