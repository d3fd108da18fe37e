using Millwright.Replanning;
using Millwright.Server.Plants.Plans;

namespace Millwright.Server.Today;

/// <summary>Maintenance that is under way, comes within a week, or is overdue.</summary>
internal sealed record DueService
{
    public required string Resource { get; init; }

    public required MaintenanceKind Kind { get; init; }

    public required string? Task { get; init; }

    public required string? Rule { get; init; }

    public required long Start { get; init; }

    public required long End { get; init; }

    public required IReadOnlyList<string> Crew { get; init; }

    /// <summary>Whether it is a task that ends after its due date.</summary>
    public required bool IsOverdue { get; init; }

    public required string? Why { get; init; }
}

/// <summary>What a planner needs to know of a plan this morning.</summary>
internal sealed record Briefing
{
    /// <summary>How far it looks ahead for services and for tight orders.</summary>
    public const int DaysAhead = 7;

    public required PlantNow Now { get; init; }

    /// <summary>The number of the plan that it speaks of; null where none is published.</summary>
    public required int? Plan { get; init; }

    /// <summary>The time that the plan was made for.</summary>
    public long? MadeFor { get; init; }

    /// <summary>How many orders are not complete by now.</summary>
    public int OpenOrders { get; init; }

    /// <summary>Those that are late or at risk, the gravest first.</summary>
    public IReadOnlyList<WatchedOrder> Orders { get; init; } = [];

    /// <summary>In the order of time.</summary>
    public IReadOnlyList<DueService> Services { get; init; } = [];

    public IReadOnlyList<Stoppage> Down { get; init; } = [];

    /// <summary>Whether what is pending cannot be fitted in, so that the orders are as published.</summary>
    public bool NeedsReplan { get; init; }

    /// <summary>Whether the data has been edited since the published plan was published.</summary>
    public bool HasNewerData { get; init; }

    /// <summary>Of a draft: whether the published plan has other work begin since the draft was made.</summary>
    public bool IsOvertaken { get; init; }

    /// <summary>Of a draft, or else of the published plan with what is pending.</summary>
    public static Briefing Of(Present present, PlantPlan? draft)
    {
        var now = present.Now.Time;
        var published = present.Basis.Published;
        var down = Stoppage.In(present.Updated, now).ToList();
        if ((draft ?? published) is not { } plan)
            return new Briefing { Now = present.Now, Plan = null, Down = down };

        var planned = PlanReading.Of(plan);
        var madeFor = planned.Facts.Now;
        var looksAhead = draft is null && present.HasNews && present.Basis.Schedule is not null;
        var expected = looksAhead && present.Forecast is { } forecast ? PlanReading.Of(forecast) : planned;
        var watch = new OrderWatch(planned, expected, published is null ? null : PlanReading.Of(published), now);
        return new Briefing
        {
            Now = present.Now,
            Plan = plan.Row.Number,
            MadeFor = madeFor,
            OpenOrders = watch.Open.Count(),
            Orders = watch.Find(),
            Services = [.. ServicesOf(planned, now, draft is null ? present.Events : [])],
            Down = down,
            NeedsReplan = looksAhead && expected == planned,
            HasNewerData = present.Basis.Data.Revision > published?.Row.PublishedRevision,
            IsOvertaken = draft is not null && published is not null
                && !Begun(draft.Schedule, madeFor, now).SetEquals(Begun(published.Schedule, madeFor, now)),
        };
    }

    private static HashSet<(string, string, int?, string)> Begun(Schedule plan, long from, long until) =>
    [
        .. plan.Operations.Where(entry => from <= entry.SetupStart && entry.SetupStart < until)
            .Select(entry => (entry.Job, entry.Operation, entry.Lot, entry.Machine)),
    ];

    private static IEnumerable<DueService> ServicesOf(PlanReading plan, long now, IEnumerable<ShopEvent> pending)
    {
        var problem = plan.Facts.Problem;
        var horizon = now + (DaysAhead * PlantEdits.Day(problem.Clock));
        var overdue = plan.Facts.Overdue.Select(task => task.Entry).ToHashSet();
        var entries = plan.Facts.Schedule.Maintenance.Where(entry => entry.End > plan.Facts.Now)
            .OrderBy(entry => entry.Start).ToList();

        // A report of maintenance is of the piece that lies nearest to it.
        foreach (var report in pending.Where(given => given.Kind is EventKind.Serviced or EventKind.CancelMaintenance))
        {
            var at = report.At ?? now;
            if (entries.Where(entry => IsMeant(entry, report)).MinBy(entry => Math.Abs(entry.Start - at)) is { } done)
                entries.Remove(done);
        }

        return entries.Where(entry => entry.End > now && (entry.Start < horizon || overdue.Contains(entry)))
            .Select(entry => new DueService
            {
                Resource = entry.Resource,
                Kind = entry.Kind,
                Task = entry.Task,
                Rule = entry.Rule,
                Start = entry.Start,
                End = entry.End,
                Crew = entry.Uses,
                IsOverdue = overdue.Contains(entry),
                Why = plan.Reason(entry),
            });
    }

    private static bool IsMeant(ScheduledMaintenance entry, ShopEvent report) => entry.Resource == report.Resource
        && entry.Task == report.Task
        && (report.Rule is null
            || report.Rule == (entry.Kind == MaintenanceKind.Periodic ? EventRules.Periodic : entry.Rule));
}
