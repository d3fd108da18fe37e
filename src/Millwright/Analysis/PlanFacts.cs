using Millwright.Checking;
using Millwright.Dates;

namespace Millwright.Analysis;

/// <summary>When an order begins and ends. Its lateness is negative if it is early, and null without a due date.</summary>
internal sealed record OrderFacts(Job Job, PlacedOperation[] Operations)
{
    public long Begin { get; } = Operations.Min(operation => operation.Begin);

    public long Completion { get; } = Operations.Max(operation => operation.End);

    public long? Lateness => Completion - Job.Due;
}

/// <summary>How a resource spends its working time up to the makespan.</summary>
internal sealed record Utilisation(Resource Resource, long Run, long Setup, long Maintenance, long Open)
{
    public double Share => Open == 0 ? 0 : Math.Min(1, (Run + Setup + Maintenance) / (double)Open);
}

/// <summary>What reports say of a schedule that keeps the rules, worked out once from the checker's own view of it.</summary>
internal sealed class PlanFacts
{
    private readonly Placement placement;

    /// <exception cref="InputException">The schedule breaks a rule.</exception>
    public PlanFacts(Problem problem, Schedule schedule)
    {
        var verdict = Checker.Check(problem, schedule, out placement);
        if (!verdict.IsValid)
            throw new InputException(
                [.. verdict.Violations.Select(v => new InputFault { Cause = $"the schedule breaks a rule: {v.Message}" })]);
        (Problem, Words) = (problem, new TimeWords(problem.Clock));
        Schedule = schedule with { Objective = verdict.Objective, Measures = verdict.Measures, Clock = problem.Clock };
        Orders = [.. problem.Jobs.Select(job => new OrderFacts(job, placement.Routes[job.Id]!))];
        Makespan = (long)verdict.Measures[Measure.Makespan];
    }

    public Problem Problem { get; }

    /// <summary>With the checker's measures.</summary>
    public Schedule Schedule { get; }

    public TimeWords Words { get; }

    public OrderFacts[] Orders { get; }

    /// <summary>What each resource does, in turn.</summary>
    public Dictionary<string, List<Activity>> Lanes => placement.Lanes;

    /// <summary>Each activity after all that it waits for.</summary>
    public List<Activity> Order => placement.Order!;

    public IEnumerable<PlacedMaintenance> Maintenance => placement.Maintenance.OrderBy(entry => entry.Begin);

    public long Makespan { get; }

    /// <summary>The latest first.</summary>
    public IEnumerable<OrderFacts> Late => Orders.Where(order => order.Lateness > 0).OrderByDescending(order => order.Lateness);

    public string Title => Problem.Name ?? "Production plan";

    /// <summary>Whether a measure is in the objective or says something of this plan.</summary>
    public static bool IsTelling(Problem problem, Measure measure, double value) =>
        problem.Objective.Any(term => term.Measures.Contains(measure)) || measure switch
        {
            Measure.Makespan => true,
            Measure.ExpectedMakespan => problem.Scenarios.Count > 0,
            Measure.LateJobs or Measure.Earliness or Measure.FlowTime => false,
            _ => value != 0,
        };

    public WorkingTime CalendarOf(Resource resource) => placement.CalendarOf(resource.Id);

    public IEnumerable<TimeRange> Closed(Resource resource, long until) => CalendarOf(resource).Closed(0, until);

    public IEnumerable<TimeRange> PeriodicStops(Resource resource) =>
        resource.Periodic?.StopsBefore(Makespan, Schedule.Intervals[resource.Id]) ?? [];

    /// <summary>Of the resources that do anything.</summary>
    public IEnumerable<Utilisation> Utilisations() => Problem.Resources.Where(resource => Lanes[resource.Id].Count > 0).Select(resource =>
    {
        var operations = Lanes[resource.Id].OfType<PlacedOperation>().ToList();
        return new Utilisation(
            resource, operations.Sum(operation => operation.Run), operations.Sum(operation => operation.Setup),
            Lanes[resource.Id].OfType<PlacedMaintenance>().Sum(entry => entry.Run),
            Makespan - Closed(resource, Makespan).Sum(span => span.End - span.Start));
    });

    /// <summary>What a resource that wears does, with its age before and after each.</summary>
    public List<(Activity Activity, long Before, long After)> Ages(Resource resource) =>
        Ageing.Along(Problem, resource, Lanes[resource.Id], out _);
}
