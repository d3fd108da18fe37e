using Millwright.Solving;
using Millwright.Validation;

namespace Millwright.Replanning;

/// <summary>
/// The course of a replan up to the search: from an old plan and events to a problem with history, and a plan to start from.
/// </summary>
internal sealed class Situation
{
    private readonly Logbook book;
    private readonly ReplanOptions options;
    private readonly Schedule start;

    public Situation(Problem problem, Schedule schedule, ReplanOptions options)
    {
        ProblemValidator.Require(problem);
        ArgumentNullException.ThrowIfNull(schedule);
        ArgumentOutOfRangeException.ThrowIfNegative(options.Freeze, "options.Freeze");
        if (!(options.Stability is >= 0 and <= Limits.Factor))
            throw new ArgumentOutOfRangeException(nameof(options), "The stability weight must be from 0 to 1,000,000,000.");
        (this.options, book) = (options, new Logbook(problem, schedule, options.Now));
        var events = new EventRules(book).Admit(options.Events);
        var (orders, floor) = (new OrderEvents(book), new FloorEvents(book));
        orders.ApplyFirst(events);
        floor.Apply(events);
        var assumptions = new Assumptions(book);
        assumptions.Settle();
        new Interruptions(book).Apply(events, floor);
        orders.ApplyLast(events);
        Updated = book.ToProblem();
        ProblemValidator.Require(Updated);
        Frozen = options.Freeze > 0 ? assumptions.Freeze(Updated, options.Now + Math.Min(options.Freeze, Limits.Time)) : Updated;
        start = book.PlanToStartFrom(Frozen);
    }

    public Problem Updated { get; }

    /// <summary>The same, with the frozen work as further history. This is what is searched.</summary>
    public Problem Frozen { get; }

    public SolveOptions Search(SolveOptions search) =>
        search with { Start = start, Anchors = options.Stability > 0 ? (book.OldPlan.Operations, options.Stability) : null };

    /// <summary>Judges the search's result by the updated problem, in which frozen work must keep the rules.</summary>
    public SolveResult Conclude(SolveResult found)
    {
        var result = found.Schedule is not { } plan || ReferenceEquals(Frozen, Updated) ? found
            : Certificate.Issue(Updated, plan with { Objective = null, Measures = new Dictionary<Measure, double>() }, claimedSound: false,
            bound: null);
        return result with
        {
            Conflict = found.Conflict,
            Notes = [.. book.Notes, .. found.Notes],
            Iterations = found.Iterations,
            Elapsed = found.Elapsed
        };
    }
}
