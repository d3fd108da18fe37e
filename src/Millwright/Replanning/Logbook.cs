using Millwright.Checking;
using Millwright.Dates;

namespace Millwright.Replanning;

/// <summary>The problem while events are being applied to it, beside the old plan.</summary>
internal sealed class Logbook
{
    private readonly Problem problem;
    private readonly HashSet<string> products;
    private Problem plant;

    public Logbook(Problem problem, Schedule schedule, long now)
    {
        (this.problem, Now, Words) = (problem, now, new TimeWords(problem.Clock));
        var history = problem.History ?? new History();
        if (now < history.Now || now > Validation.Limits.Time)
            throw new InputException(null, $"must not be before {Words.At(history.Now)}, where the problem stands, nor ages after", "now");
        OldPlan = new Schedule { Operations = schedule.Operations, Maintenance = schedule.Maintenance, Intervals = schedule.Intervals };
        var verdict = Checker.Check(problem, OldPlan with { Clock = schedule.Clock }, out var placement);

        // That refuses the plan of another problem, with a second check that a sound plan can do without.
        if (!verdict.IsValid)
            StartingPlan.Admit(problem, schedule);
        if (verdict.Violations.FirstOrDefault(v => v.Rule is Rule.History or Rule.Order) is { } misfit)
            throw new InputException(null, $"the schedule does not belong to this problem: {misfit.Message}");
        if (schedule.Clock is { } its && problem.Clock is { } ours && (its.Start, its.Unit) != (ours.Start, ours.Unit))
            throw new InputException(null, $"the schedule does not belong to this problem: {verdict.Violations[0].Message}");
        (Old, Readings, Applied) = (placement, [.. history.Readings], [.. history.Applied]);
        Jobs = new(problem.Jobs.Select(job => KeyValuePair.Create(job.Id, job)));
        Resources = new(problem.Resources.Select(resource => KeyValuePair.Create(resource.Id, resource)));
        Operations = new(history.Operations.Where(past => !past.Assumed).Select(InItsLot)
            .Select(past => KeyValuePair.Create(WorkKey.Of(past), past)));
        Maintenance = [.. HistoryRule.MaintenanceOf(problem).Where(past => !past.Assumed)];
        WrongLots = [.. verdict.Violations.Where(violation => violation.Rule == Rule.Lots).Select(violation => violation.Job!)];
        Order = [.. new Replay(problem, Old).Order.SelectMany(leader => leader.Members)];
        (Causes, Stops) = (new Causes(Old, now), new Stops(this));
        (plant, InForce, Intervals) = (problem, [.. history.InForce], new(Old.Intervals));
        products = [.. problem.Products.Select(product => product.Id)];
        SettledUntil = Old.Activities.Where(activity => !activity.IsReported).Select(activity => activity.Begin).Append(Since).Min();
    }

    /// <summary>The problem with its resources and hours as they now stand. Its orders and its history are the old ones.</summary>
    public Problem Plant => plant with { Resources = [.. Resources.Values] };

    public long Now { get; }

    /// <summary>The time of the last replan, or 0.</summary>
    public long Since => problem.History?.Now ?? 0;

    /// <summary>No work before this time will be timed again.</summary>
    public long SettledUntil { get; }

    /// <summary>Whether it has been decided which of the old plan has taken place, so that history has all of that.</summary>
    public bool IsSettled { get; set; }

    /// <summary>The periodic intervals of the old plan, and of new resources.</summary>
    public Dictionary<string, long> Intervals { get; }

    public TimeWords Words { get; }

    public Schedule OldPlan { get; }

    public Placement Old { get; }

    /// <summary>The old plan but for its <see cref="Stops"/>, each activity after what it waits for.</summary>
    public List<Activity> Order { get; }

    public Causes Causes { get; }

    public Stops Stops { get; }

    /// <summary>The ids of the jobs whose lots in the old plan break a rule.</summary>
    public HashSet<string> WrongLots { get; }

    public OrderedDictionary<string, Job> Jobs { get; }

    public OrderedDictionary<string, Resource> Resources { get; }

    /// <summary>The history so far.</summary>
    public OrderedDictionary<WorkKey, PastOperation> Operations { get; }

    public List<PastMaintenance> Maintenance { get; }

    public List<MeterReading> Readings { get; }

    public List<string> Applied { get; }

    public List<ShopEvent> InForce { get; }

    /// <summary>The events that were left out, since the same had been applied before.</summary>
    public List<ShopEvent> Repeats { get; } = [];

    /// <summary>What was planned, and is known not to have taken place like that.</summary>
    public HashSet<Activity> Replaced { get; } = [];

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    public static PastOperation AsPlanned(PlacedOperation placed) => new()
    {
        Job = placed.Job.Id,
        Operation = placed.Operation.Id,
        Lot = placed.Lot,
        Quantity = placed.Lot is null ? placed.Past?.Quantity : placed.Route.Quantity,
        Mode = placed.Entry.Mode,
        Uses = placed.Entry.Uses,
        SetupStart = placed.Begin,
        Start = placed.Start,
        End = placed.End,
        Setup = placed.Setup,
        Run = placed.Run,
        Cycles = placed.Cycles,
        WaitWaived = placed.Past is { WaitWaived: true },
        Assumed = true,
    };

    public static PastMaintenance AsPlanned(PlacedMaintenance placed) => new()
    {
        Resource = placed.Held[0].Id,
        Task = placed.Task?.Id,
        Rule = placed.ServiceRule?.Id,
        StandsFrom = placed.Entry.StandsFrom,
        Uses = placed.Entry.Uses,
        Start = placed.Start,
        End = placed.End,
        Run = placed.Run,
        Assumed = true,
    };

    /// <summary>Applies an event to the plant, and keeps it for later replans.</summary>
    public void Enforce(ShopEvent given)
    {
        plant = PlantEdits.Apply(Plant, given, Now, SettledUntil);
        foreach (var resource in plant.Resources)
            Resources[resource.Id] = resource;
        InForce.Add(given with { Source = null });
    }

    public bool IsProduct(string? id) => id is not null && products.Contains(id);

    /// <summary>At once, since the jobs keep their order and to remove one moves all after it.</summary>
    public void RemoveJobs(HashSet<string> ids)
    {
        var kept = Jobs.Where(pair => !ids.Contains(pair.Key)).ToList();
        Jobs.Clear();
        kept.ForEach(pair => Jobs.Add(pair.Key, pair.Value));
    }

    /// <summary>Null for a new operation.</summary>
    public PlacedOperation? Planned(WorkKey key) =>
        Old.Lots.GetValueOrDefault(key.Job)?.Find(lot => key.Lot is null || lot.Lot == key.Lot) is { } route
        && route.Steps.TryGetValue(key.Operation, out var step) ? route.Placed[step] : null;

    /// <summary>What history has so far of an operation of the old plan.</summary>
    public PastOperation? Known(Activity activity) =>
        activity is PlacedOperation operation ? Operations.GetValueOrDefault(WorkKey.Of(operation)) : null;

    /// <summary>Of its lot, or else of its job when it began.</summary>
    public decimal QuantityOf(PastOperation past) => past.Quantity ?? Jobs[past.Job].Quantity;

    public Operation OperationOf(string job, string id) => Jobs[job].Operations.First(operation => operation.Id == id);

    public string[] Held(PastOperation past) => [OperationOf(past.Job, past.Operation).Modes[past.Mode].Machine, .. past.Uses];

    public Resource[] ResourcesOf(IEnumerable<string> ids) => [.. ids.Select(id => Resources[id])];

    /// <summary>Resources of the old plan, with the downtime that the events have given them.</summary>
    public Resource[] AsTheyAre(Resource[] old) => ResourcesOf(old.Select(resource => resource.Id));

    public Equipment EquipmentOf(PastOperation past)
    {
        var operation = OperationOf(past.Job, past.Operation);
        return Equipment.AsUsed(ResourcesOf(Held(past)), operation.Modes[past.Mode].Needs ?? operation.Needs);
    }

    public WorkingTime Hours(Calendars calendars, PastOperation past, Phase phase) => calendars.Of(EquipmentOf(past).For(phase))!;

    public bool SharesLoad(PastOperation past) => Held(past)[0] is var oven && Resources[oven].Batch is not null
        && Operations.Values.Any(other => (other.SetupStart, other.End) == (past.SetupStart, past.End)
            && WorkKey.Of(other) != WorkKey.Of(past) && Held(other)[0] == oven);

    public bool Interrupts(PastMaintenance past) => past.StandsFrom is not null || (past.Task is null
        ? Resources[past.Resource].ServiceRules.Any(rule => rule.Id == past.Rule && rule.Interrupts)
        : Resources[past.Resource].Tasks.Any(task => task.Id == past.Task && task.Interrupts));

    public void Edit(string job, string id, Func<Operation, Operation> edit) =>
        Jobs[job] = Jobs[job] with
        {
            Operations =
            [.. Jobs[job].Operations.Select(operation => operation.Id == id ? edit(operation) : operation)]
        };

    /// <summary>For the working hours as they now stand.</summary>
    public Calendars Calendars() => new(
        new Attendance(Plant), Intervals,
        Stops.Settled().ToLookup(stop => stop.Resource, stop => stop.Span));

    /// <summary>The history that is known, and not merely assumed, with its lanes.</summary>
    public Placement Reported()
    {
        var known = ToProblem();
        known = known with { History = known.History! with { Operations = [.. Operations.Values.Where(past => !past.Assumed)] } };
        var placement = new Placement(known, HistoryRule.AsSchedule(known) with { Intervals = Intervals }, []);
        ResourceRules.Check(known, placement, []);
        return placement;
    }

    public Problem ToProblem() => WithHistory(
        Plant with { Jobs = [.. Jobs.Values] },
        (problem.History ?? new History()) with
        {
            Now = Now,
            Operations = [.. Operations.Values],
            Maintenance = Maintenance,
            Readings = Readings,
            Applied = Applied,
            InForce = InForce,
        });

    /// <summary>Periodic stops that history has met stay where they were, and no other interval may bring one into it.</summary>
    public Problem WithHistory(Problem updated, History history)
    {
        var held = history.Operations.SelectMany(past => Held(past).Select(id => (id, past.End)))
            .Concat(history.Maintenance.SelectMany(past => past.Uses.Select(id => (id, past.End)))).ToLookup(use => use.id, use => use.End);
        Resource Narrowed(Resource resource)
        {
            if (resource.Periodic is not { } stop || held[resource.Id].Append(history.Now).Max() is not (> 0 and var until))
                return resource;
            var interval = Intervals[resource.Id];
            return resource with
            {
                Periodic = stop.FirstStart(interval) < until ? stop with { MinInterval = interval, MaxInterval = interval }
                    : stop with { MinInterval = Math.Max(stop.MinInterval, until + stop.Lead) },
            };
        }

        return updated with { History = history, Resources = [.. updated.Resources.Select(Narrowed)] };
    }

    public long RunTime(Job job, Operation operation, Mode mode, decimal? quantity) =>
        Workload.Of(job, operation, quantity).RunTime(mode, Placement.MeanDuration(problem, mode), Resources[mode.Machine].Efficiency);

    /// <summary>An operation in its first mode that can be equipped, on the machine that it is pinned to.</summary>
    public ScheduledOperation Fresh(Job job, Operation operation, long time, decimal? quantity)
    {
        var entry = Refit.Equipped(job, operation, null);
        return entry with { SetupStart = time, Start = time, End = time + RunTime(job, operation, operation.Modes[entry.Mode], quantity) };
    }

    // A file may leave out the lot of a split job, or give one for a job that is not split.
    private PastOperation InItsLot(PastOperation past) =>
        Jobs[past.Job].Split is null ? past with { Lot = null } : past with { Lot = past.Lot ?? 1, Quantity = QuantityOf(past) };
}
