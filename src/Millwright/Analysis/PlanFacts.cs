using Millwright.Checking;
using Millwright.Dates;

namespace Millwright.Analysis;

/// <summary>When an order begins and ends. Its lateness is negative if it is early, and null without a due date.</summary>
internal sealed record OrderFacts(Job Job, PlacedOperation[] Operations, List<Route> Lots)
{
    public long Begin { get; } = Operations.Min(operation => operation.Begin);

    public long Completion { get; } = Operations.Max(operation => operation.End);

    public long? Lateness => Completion - Job.Due;
}

/// <summary>What reports say of a schedule that keeps the rules, worked out once from the checker's own view of it.</summary>
internal sealed class PlanFacts
{
    private readonly Placement placement;
    private readonly Calendars uninterrupted;
    private readonly Dictionary<string, List<Claim>> claims = [];
    private readonly Dictionary<string, List<PoolLevel>> levels = [];
    private readonly Dictionary<string, PlacedMaintenance[]> interruptions;

    /// <exception cref="InputException">The schedule breaks a rule.</exception>
    public PlanFacts(Problem problem, Schedule schedule)
        : this(problem, schedule, tolerates: _ => false)
    {
    }

    /// <summary>For drawing a plan that may break rules. It then may lack orders, measures and an order of work.</summary>
    /// <exception cref="InputException">The schedule breaks a rule that is not tolerated.</exception>
    public PlanFacts(Problem problem, Schedule schedule, Func<Violation, bool> tolerates)
    {
        var verdict = Checker.Check(problem, schedule, out placement);
        if (!verdict.Violations.All(tolerates))
            throw new InputException(
                [.. verdict.Violations.Select(v => new InputFault { Cause = $"the schedule breaks a rule: {v.Message}" })]);
        (Problem, Words) = (problem, new TimeWords(problem));
        Violations = verdict.Violations;
        Schedule = schedule with { Objective = verdict.Objective, Measures = verdict.Measures, Clock = problem.Clock };
        Orders =
        [
            .. from job in problem.Jobs
               let placed = placement.Routes[job.Id].OfType<PlacedOperation>().ToArray()
               where placed.Length > 0
               select new OrderFacts(job, placed, placement.Lots[job.Id]),
        ];
        Makespan = Orders.Select(order => order.Completion).Append(0).Max();
        From = placement.Activities.Where(activity => !activity.IsUndated()).Select(activity => activity.Begin).Append(Now).Min();
        uninterrupted = placement.Calendars.With([]);
        interruptions = placement.Interruptions.ToDictionary(stops => stops.Key, stops => stops.ToArray());
    }

    public Problem Problem { get; }

    /// <summary>Empty, unless some were tolerated.</summary>
    public IReadOnlyList<Violation> Violations { get; }

    /// <summary>With the checker's measures.</summary>
    public Schedule Schedule { get; }

    public TimeWords Words { get; }

    public OrderFacts[] Orders { get; }

    /// <summary>What each resource does in turn. <see cref="Claims"/> also has what holds it without a turn.</summary>
    public Dictionary<string, List<Activity>> Lanes => placement.Lanes;

    /// <summary>Each activity after all that it waits for.</summary>
    public List<Activity> Order => placement.Order!;

    public IEnumerable<PlacedMaintenance> Maintenance => placement.Maintenance.OrderBy(entry => entry.Begin);

    /// <summary>The members of each load of each oven.</summary>
    public IEnumerable<PlacedOperation[]> Loads => placement.Loads.OrderBy(load => load[0].Begin);

    /// <summary>By material, all that comes and goes.</summary>
    public Dictionary<string, List<StockMove>> Stocks => placement.Stocks;

    public Overrun[] Overruns => field ??= Overrun.All(this);

    public long Makespan { get; }

    /// <summary>Where there is something to show. After many replans, whose history is folded away, that is long after 0.</summary>
    public long From { get; }

    /// <summary>The latest first.</summary>
    public IEnumerable<OrderFacts> Late => Orders.Where(order => order.Lateness > 0).OrderByDescending(order => order.Lateness);

    public string Title => Problem.Name ?? "Production plan";

    /// <summary>The time of the replan that made it, or else 0.</summary>
    public long Now => Problem.History?.Now ?? 0;

    public string Code => field ??= PlanCode.Of(Schedule);

    /// <summary>Which plan this is, for a page or a file that may be read apart from the others.</summary>
    public string Stamp => field ??= Title
        + (Problem.History is not null ? $", replanned at {Words.At(Now)}" : Words.Wall is not null ? $", from {Words.At(0)}" : "")
        + $", plan {Code}";

    /// <summary>The names of the orders' own columns.</summary>
    public string[] OrderLabels => field ??= [.. Problem.Jobs.SelectMany(job => job.Labels.Keys).Distinct()];

    public string[] MaintenanceLabels => field ??= [.. Maintenance.SelectMany(entry => entry.Labels().Keys).Distinct()];

    public CostBreakdown Costs => CostBreakdown.Of(placement);

    /// <summary>The tasks that end past their due dates, the latest first, without those that were over before a replan.</summary>
    public PlacedMaintenance[] Overdue => field ??=
        [.. Maintenance.Where(entry => entry.Delay > 0 && (!entry.IsPast || entry.End > Now)).OrderByDescending(entry => entry.Delay)];

    /// <summary>What the rules allow, but a planner must know.</summary>
    public string[] Warnings => field ??= [.. Overdue.Select(PlantWords.OverdueWarning), .. Overruns.Select(overrun => overrun.Message)];

    /// <summary>Whether a measure is in the objective or says something of this plan.</summary>
    public static bool IsTelling(Problem problem, Measure measure, double value) => measure switch
    {
        Measure.Makespan => true,
        Measure.MaintenanceDelay => HasDueTasks(problem),
        _ when problem.Objective.Any(term => term.Measures.Contains(measure)) => true,
        Measure.ExpectedMakespan => problem.Scenarios.Count > 0,
        Measure.LateJobs or Measure.Earliness or Measure.FlowTime or Measure.MaxTardiness => false,
        _ => value != 0,
    };

    /// <summary>Saves checking a plan that can have none.</summary>
    public static bool MayHaveWarnings(Problem problem) => Overrun.IsPossibleIn(problem) || HasDueTasks(problem);

    /// <summary>Each machine that runs an operation, with its operations and its maintenance in the order in which they begin.</summary>
    public IEnumerable<(Resource Machine, List<Activity> Work)> WorkByMachine()
    {
        var work = Orders.SelectMany(order => order.Operations).Concat<Activity>(Maintenance).ToLookup(done => done.Held[0].Id);
        foreach (var machine in Problem.Resources.Where(resource => work[resource.Id].Any(activity => activity is PlacedOperation)))
        {
            // The lane settles ties, but has neither a pool's work, nor the rest of a load, nor maintenance in place.
            var inTurn = Lanes[machine.Id].Where(activity => activity.Held[0].Id == machine.Id).SelectMany(activity => activity.Members);
            var dated = inTurn.Union(work[machine.Id]).Where(activity => !activity.IsUndated());
            yield return (machine, [.. dated.OrderBy(activity => activity.Begin)]);
        }
    }

    public WorkingTime CalendarOf(Resource resource) => placement.CalendarOf(resource.Id);

    /// <summary>Their working time together, were they never interrupted for maintenance.</summary>
    public WorkingTime HoursOf(params Resource[] resources) => uninterrupted.Of(resources)!;

    public IEnumerable<TimeRange> Closed(Resource resource, long until) => HoursOf(resource).Closed(From, until);

    public IEnumerable<TimeRange> PeriodicStops(Resource resource) =>
        resource.Periodic?.StopsBefore(Makespan, Schedule.Intervals[resource.Id]).Where(stop => stop.End > From) ?? [];

    /// <summary>Of the resources that do anything.</summary>
    public IEnumerable<Utilisation> Utilisations() => Problem.Resources
        .Where(resource => Lanes[resource.Id].Count > 0 || Claims(resource).Count > 0 || Interruptions(resource).Length > 0)
        .Select(resource => Utilisation.Of(this, resource));

    /// <summary>All that holds it for some time, in the order in which it takes hold. A load holds it once.</summary>
    public List<Claim> Claims(Resource resource) => claims.TryGetValue(resource.Id, out var known) ? known
        : claims[resource.Id] = placement.ClaimsOn(resource).FindAll(claim => claim.Span.End > claim.Span.Start);

    /// <summary>The maintenance that interrupts it, in the order of its starts.</summary>
    public PlacedMaintenance[] Interruptions(Resource resource) => interruptions.GetValueOrDefault(resource.Id, []);

    /// <summary>How much of a pool is held, and how much there is, until the makespan at least.</summary>
    public List<PoolLevel> Levels(Resource pool) =>
        levels.TryGetValue(pool.Id, out var known) ? known : levels[pool.Id] = Levels(pool, Makespan);

    public List<PoolLevel> Levels(Resource pool, long until) => PoolRule.Levels(placement, pool, until);

    /// <summary>Its age under each of its service rules.</summary>
    public Ageing[] Ageings(Resource resource) => placement.Ages[resource.Id];

    private static bool HasDueTasks(Problem problem) => problem.Resources.Any(resource => resource.Tasks.Any(task => task.Due is not null));
}
