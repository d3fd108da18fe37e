using Millwright.Compiled;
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
        : this(new Footing(problem, schedule, options.Export is not null), options)
    {
    }

    public Situation(Footing footing, ReplanOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(options.Freeze, "options.Freeze");
        if (!(options.Stability is >= 0 and <= Limits.Factor))
            throw new ArgumentOutOfRangeException(nameof(options), "The stability weight must be from 0 to 1,000,000,000.");
        this.options = options;
        (book, var updated, Findings) = Enter(footing, options);
        (Updated, start) = OpenWaits.Settle(updated, FirstDraft.Of(book, updated));
        Frozen = Updated;
        if (options.Freeze == 0)
            return;

        var frozen = new Freezer(book, Updated).Freeze(options.Now + Math.Min(options.Freeze, Limits.Time));
        if (OpenWaits.StartAround(frozen, FirstDraft.Of(book, frozen)) is { } around)
            (Frozen, start) = (frozen, around);
        else
            book.Notes.Add("Nothing is frozen, since no plan was found that keeps both the frozen work and the longest waits.");
    }

    public Problem Updated { get; }

    public IReadOnlyList<ExportFinding> Findings { get; }

    public IReadOnlyList<string> Notes => book.Notes;

    public IReadOnlyList<string> Warnings => book.Warnings;

    /// <summary>The same, with the frozen work as further history. This is what is searched.</summary>
    public Problem Frozen { get; }

    /// <summary>Applies the events and the export, and makes no plan to start from.</summary>
    /// <exception cref="InputException">The schedule does not belong to the problem, or an event has faults.</exception>
    public static (Logbook Book, Problem Updated, IReadOnlyList<ExportFinding> Findings) Enter(
        Footing footing, ReplanOptions options)
    {
        var book = Open(footing, options);
        var reconciler = options.Export is { } export
            ? new Reconciler(book, export, options.Events, footing.IsRestored)
            : null;
        Apply(book, new EventRules(book).Admit(options.Events), reconciler);
        var updated = book.ToProblem();
        ProblemValidator.Require(updated);
        return (book, updated, reconciler?.Findings ?? []);
    }

    /// <summary>The old places are given with their lots numbered as the search numbers them.</summary>
    public SolveOptions Search(SolveOptions search) => search with
    {
        Start = start,
        Anchors = options.Stability > 0 ? (Remainder.Of(Frozen)!.Cut(book.OldPlan).Operations, options.Stability) : null,
    };

    /// <summary>Judges the search's result by the updated problem, in which frozen work must keep the rules.</summary>
    public SolveResult Conclude(SolveResult found)
    {
        var result = found.Schedule is not { } plan || ReferenceEquals(Frozen, Updated) ? found
            : Certificate.Issue(Updated, plan with { Objective = null, Measures = new Dictionary<Measure, double>() }, claimedSound: false,
            bound: null);
        return result with
        {
            Schedule = result.Schedule?.MadeFor(Updated),
            Conflict = found.Conflict,
            Notes = [.. book.Notes, .. found.Notes, .. result.Schedule is null ? [] : OpenWaits.Notes(Updated, result.Schedule)],
            Iterations = found.Iterations,
            Elapsed = found.Elapsed
        };
    }

    private static Logbook Open(Footing footing, ReplanOptions options)
    {
        var (problem, plan, export) = (footing.Problem, footing.Schedule, options.Export);
        List<string> warnings = [.. export?.Warnings ?? [], .. footing.Warnings];

        // The plant may have been edited since the plan was made, or have a newer export of its maintenance.
        plan = Refit.Maintenance(problem, plan, options.Now);
        if (export is not null)
        {
            (problem, plan) = Namesakes.SetAside(problem, plan, export, options.Now, warnings);
            var spokenOf = export.Orders.Where(order => export.OpenOf(order) is not 0).Select(order => order.Id)
                .Concat(options.Events.Where(given => problem.History?.Applied.Contains(given.Digest) == false)
                    .SelectMany(given => new[] { given.Job, given.Like }).OfType<string>());
            (problem, plan) = Folding.Apply(problem, plan, options.Now, spokenOf.ToHashSet());
        }

        var book = new Logbook(problem, plan, options.Now);
        book.Notes.AddRange([.. export?.Notes ?? [], .. footing.Notes]);
        book.Warnings.AddRange(warnings);
        return book;
    }

    private static void Apply(Logbook book, List<ShopEvent> events, Reconciler? reconciler)
    {
        var (orders, maintenance) = (new OrderEvents(book), new MaintenanceEvents(book));
        orders.ApplyFirst(events);
        new FloorEvents(book).Apply(events);
        maintenance.Apply(events);

        var reports = new WorkReports(book);
        reports.Apply(events);
        var confirmations = new Confirmations(book, reports);
        confirmations.ApplyImplied(events);
        reconciler?.Observe(events, reports, confirmations);
        new Assumptions(book).Settle();

        new Interruptions(book, reports).Apply(events);
        reports.DivideShortLots();
        reconciler?.Conclude(orders);
        orders.ApplyLast(events);
        book.Stops.EnterTheRest();
        maintenance.FreeMissedPins();
        new ResourceEvents(book).KeepOffRemoved(events);
    }
}
