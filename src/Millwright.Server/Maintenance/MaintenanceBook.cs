using Millwright.Analysis;
using Millwright.Explaining;
using Millwright.Reports;
using Millwright.Reports.Calendars;
using Millwright.Texts;

namespace Millwright.Server.Maintenance;

/// <summary>
/// All the maintenance of one plan, with its reasons. It is worked out once, and then shared by all callers.
/// </summary>
internal sealed class MaintenanceBook
{
    private readonly Problem problem;
    private readonly long until;
    private readonly List<Appointment> appointments = [];
    private readonly List<MaintenanceWork> work = [];
    private readonly WearCourse[] courses;

    public MaintenanceBook(Problem problem, Schedule schedule)
    {
        this.problem = problem;
        var facts = new PlanFacts(problem, schedule);
        var reasons = new MaintenanceReasons(facts).All().ToLookup(reason =>
            (reason.Resource, reason.Task, reason.Rule,
                reason.Kind == MaintenanceKind.Periodic ? null : (long?)reason.Start));
        foreach (var entry in new Appointments(facts).All())
        {
            var placed = entry.Placed;
            var reason =
                reasons[(entry.Resource, placed?.Task?.Id, placed?.ServiceRule?.Id, placed?.Start)].FirstOrDefault();
            work.Add(WorkOf(entry, reason, facts.Now));
            appointments.Add(reason is null ? entry : entry with { Details = [.. entry.Details, reason.Reason] });
        }

        until = work.Select(entry => entry.End).Append(facts.Makespan).Append(facts.Now).Max();
        courses = [.. problem.Resources.SelectMany(facts.Ageings)
            .Select(ageing => new WearCourse(ageing, facts.From, until))];
        Fitters = MaintenanceCalendar.Fitters(problem);
    }

    public IReadOnlyList<string> Fitters { get; }

    public bool HasDates => problem.Clock?.Start is not null;

    /// <summary>In the order of their starts: all of it, or one fitter's.</summary>
    public IEnumerable<MaintenanceWork> Work(string? fitter) =>
        fitter is null ? work : work.Where(entry => entry.Fitters.Contains(fitter));

    /// <exception cref="InputException">The fitter is unknown.</exception>
    public void RequireFitter(string? fitter)
    {
        if (fitter is not null && !Fitters.Contains(fitter))
            throw new InputException(
                null, $"no maintenance needs '{fitter}'{Spelling.Hint(fitter, Fitters)}", "fitter");
    }

    public MaintenanceOverview Overview(int plan, long now)
    {
        var coming = work.FindAll(entry => entry.End > now);
        var byFitter = coming.SelectMany(entry => entry.Fitters.Select(fitter => (fitter, entry)))
            .ToLookup(pair => pair.fitter, pair => pair.entry);
        FitterLoad LoadOf(string fitter) =>
            new(fitter, byFitter[fitter].Count(), byFitter[fitter].Sum(entry => entry.Work),
                byFitter[fitter].FirstOrDefault());
        return new MaintenanceOverview(
            plan, now, until, coming.Count, coming.Sum(entry => entry.Work), coming.Count(entry => entry.Delay > 0),
            coming.FirstOrDefault(), [.. Fitters.Select(LoadOf)]);
    }

    /// <summary>The most worn first.</summary>
    public ResourceWear[] Wear(long now)
    {
        // The plan's calendars work their hours out as they are asked.
        lock (courses)
            return [.. courses.Select(course => course.At(now)).OrderByDescending(wear => wear.Share)];
    }

    /// <exception cref="InputException">The plan has no dates.</exception>
    public string ToIcs(string? fitter, Edition edition) => Diary.Of(problem, appointments).ToIcs(fitter, edition);

    private static MaintenanceWork WorkOf(Appointment entry, MaintenanceReason? reason, long madeFor)
    {
        var placed = entry.Placed;
        return new MaintenanceWork
        {
            Resource = entry.Resource,
            Kind = placed?.Entry.Kind ?? MaintenanceKind.Periodic,
            Title = entry.Title,
            Task = placed?.Task?.Id,
            Rule = placed?.ServiceRule?.Id,
            Start = entry.Span.Start,
            End = entry.Span.End,
            Work = placed?.Run ?? entry.Span.End - entry.Span.Start,
            Crew = [.. placed?.Held.Skip(1).Select(held => held.Id) ?? []],
            Fitters = [.. entry.Fitters.Distinct()],
            Delay = placed?.Delay ?? 0,
            Interrupts = placed?.Interrupts ?? false,
            IsHistory = placed?.IsPast ?? entry.Span.Start < madeFor,
            IsForced = reason?.Forced ?? false,
            Reason = reason?.Reason ?? "",
            Labels = placed?.Labels() ?? new Dictionary<string, string>(),
        };
    }
}
