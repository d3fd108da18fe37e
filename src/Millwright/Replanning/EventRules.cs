using Millwright.Texts;
using Millwright.Validation;

namespace Millwright.Replanning;

/// <summary>Finds every fault in some events, fills in their defaults, and leaves out those that have been applied before.</summary>
internal sealed class EventRules(Logbook book)
{
    /// <summary>In a report of a service, the rule that stands for the resource's periodic stop.</summary>
    public const string Periodic = "periodic";

    private static readonly string[] Window = ["release", "due", "deadline"];

    private static readonly Dictionary<EventKind, (string[] Required, string[] Optional)> Fields = new()
    {
        [EventKind.Started] = (["job"], ["operation", "lot", "resource", "at"]),
        [EventKind.Progress] = (["job", "quantity"], ["operation", "lot", "resource", "at"]),
        [EventKind.Finished] = (["job"], ["operation", "lot", "resource", "at", "quantity"]),
        [EventKind.Breakdown] = (["resource"], ["at", "until", "then", "moveTo"]),
        [EventKind.Repaired] = (["resource"], ["at"]),
        [EventKind.Serviced] = (["resource", "at"], ["task", "rule", "until"]),
        [EventKind.Reading] = (["resource", "age"], ["at", "rule"]),
        [EventKind.Add] = ([], ["job", "order", "like", "resource", "duration", "quantity", "release", "due", "deadline", "weight"]),
        [EventKind.Change] = (["job"], ["quantity", "release", "due", "deadline", "weight"]),
        [EventKind.Cancel] = (["job"], []),
        [EventKind.Pin] = (["job"], ["operation", "resource", "at"]),
        [EventKind.Unpin] = (["job"], ["operation"]),
        [EventKind.Overtime] = (["until"], ["at", "calendar", "resource"]),
        [EventKind.Shift] = (["shift"], ["at", "until", "calendar", "resource"]),
        [EventKind.Close] = (["at"], ["until", "calendar", "resource"]),
        [EventKind.AddResource] = (["resource"], ["like", "at", "calendar", "quantity"]),
        [EventKind.RemoveResource] = (["resource"], ["at", "quantity"]),
        [EventKind.AddMaintenance] = (["resource"], ["task", "rule", "duration", "needs", "at", .. Window, "weight"]),
        [EventKind.PinMaintenance] = (["resource"], ["task", "rule", "at"]),
        [EventKind.MoveMaintenance] = (["resource"], ["task", "rule", "at", .. Window, "weight"]),
        [EventKind.CancelMaintenance] = (["resource"], ["task", "rule"]),
    };

    private readonly List<InputFault> faults = [];
    private readonly Dictionary<string, Job> jobs = new(book.Jobs);

    public static InputFault Fault(ShopEvent given, string field, string cause)
    {
        var located = given.Source!.Locate(field, cause);
        return new InputFault { File = located.File, Place = located.Place, Cause = located.Cause };
    }

    public static bool Takes(EventKind kind, string field) =>
        Fields[kind].Required.Contains(field) || Fields[kind].Optional.Contains(field);

    public List<ShopEvent> Admit(IReadOnlyList<ShopEvent> events)
    {
        var admitted = new List<ShopEvent>();
        var before = book.Applied.ToHashSet();

        // New resources first and then new jobs, since the others may speak of them.
        var ordered = events.Index().OrderBy(pair => (pair.Item.Kind != EventKind.AddResource, pair.Item.Kind != EventKind.Add));
        foreach (var (index, item) in ordered)
        {
            var given = item with { Source = item.Source ?? new((field, cause) => (null, $"events[{index}].{field}", cause)) };
            book.Warnings.AddRange(given.Source!.Warnings);
            var isNew = Enum.IsDefined(given.Kind) && before.Add(given.Digest);
            if (!Enum.IsDefined(given.Kind))
                faults.Add(Fault(given, "kind", $"{given.Kind} is no kind of event"));
            else if (!isNew && !IsDecision(given))
                book.Repeats.Add(given);
            else
                admitted.AddRange(OfEachStep(AsMeant(given)).Select(each => Check(each, isNew)).OfType<ShopEvent>());
            if (!isNew && given is { Kind: EventKind.Breakdown or EventKind.Repaired, At: null, Until: null })
                Warn(given, "This event has been applied before, and is ignored. If it is news, give its time in 'at'.");
            if (isNew)
                book.Applied.Add(given.Digest);
        }

        if (faults.Count > 0)
            throw new InputException(faults);
        if (book.Repeats.Count > 0)
            book.Notes.Add($"{book.Repeats.Count} of the events had been applied before.");
        return admitted;
    }

    private void Warn(ShopEvent given, string doubt) => book.Warnings.Add(Fault(given, "at", doubt).ToString());

    // The plain words serve for maintenance too, where an event names a task and no order.
    private static ShopEvent AsMeant(ShopEvent given) => given is not { Job: null, Task: not null } ? given : given with
    {
        Kind = given.Kind switch
        {
            EventKind.Add => EventKind.AddMaintenance,
            EventKind.Pin => EventKind.PinMaintenance,
            EventKind.Change or EventKind.Unpin => EventKind.MoveMaintenance,
            EventKind.Cancel => EventKind.CancelMaintenance,
            var other => other,
        },
    };

    // A decision may be taken back and then taken again.
    private bool IsDecision(ShopEvent given) => AsMeant(given) switch
    {
        { Kind: EventKind.Change or EventKind.Pin or EventKind.Unpin, Job: { } id } => jobs.ContainsKey(id),
        { Kind: EventKind.PinMaintenance or EventKind.MoveMaintenance, Resource: { } id, Task: { } task } =>
            given.At >= book.Now && book.Resources.GetValueOrDefault(id)?.Tasks.Any(known => known.Id == task) == true,
        _ => false,
    };

    // An order that is finished as a whole has finished its last steps, in every lot.
    private IEnumerable<ShopEvent> OfEachStep(ShopEvent given)
    {
        if (given is not { Kind: EventKind.Finished, Operation: null, Job: { } id } || !jobs.TryGetValue(id, out var job))
            return [given];
        int?[] lots = given is { Lot: null, Quantity: null } && job.Split is not null && book.Old.Lots.TryGetValue(id, out var planned)
            ? [.. planned.Select(lot => (int?)lot.Lot)] : [given.Lot];
        var all = lots.SelectMany(lot => Steps.Last(job).Select(step => given with { Operation = step.Id, Lot = lot })).ToList();

        // Steps that had ended by then keep their times, so long as one is left to carry the report.
        long End(ShopEvent each) => book.Planned(WorkKey.Of(each))?.End ?? long.MaxValue;
        var latest = all.MaxBy(End);
        return given.Quantity is not null ? all
            : all.Select(each => ReferenceEquals(each, latest) ? each : each with { At = Math.Min(End(each), given.At ?? book.Now) });
    }

    private ShopEvent? Check(ShopEvent given, bool isNew)
    {
        var (count, kind, (required, optional)) = (faults.Count, Words<EventKind>.Of(given.Kind), Fields[given.Kind]);
        void Refuse(string field, string cause) => faults.Add(Fault(given, field, cause));
        foreach (var (field, value) in given.Given())
        {
            if (!required.Contains(field) && !optional.Contains(field))
                Refuse(field, $"an event '{kind}' takes no '{field}'; it takes {string.Join(", ", required.Concat(optional))}");
            else if (value is long or decimal && field != "due" && Convert.ToDecimal(value, null) is < 0 or > Limits.Time)
                Refuse(field, $"the {field} must be from 0 to {Limits.Time}");
            else if (field is "resource" or "moveTo" && given.Kind != EventKind.AddResource)
                RequireResource((string)value!, field, Refuse);
            else if (field is "calendar" && book.Plant.Calendars.Select(c => c.Id).ToList() is var ids && !ids.Contains((string)value!))
                Refuse(field, $"unknown calendar '{value}'{Spelling.Hint((string)value!, ids)}");
        }

        foreach (var member in (given.Needs ?? []).SelectMany(group => group))
            RequireResource(member, "needs", Refuse);
        foreach (var field in required.Except(given.Given().Select(pair => pair.Field)))
            Refuse(field, $"an event '{kind}' needs '{field}'");
        if (faults.Count > count)
            return null;
        if (given.Kind == EventKind.Add)
            return NewJob(given, Refuse);
        if (given.Kind >= EventKind.Overtime)
            return OfPlant(given, Refuse);
        if (given.Job is { } id && !jobs.ContainsKey(id))
            Refuse("job", $"unknown job '{id}'{Spelling.Hint(id, jobs.Keys)}");
        else if (optional.Contains("operation"))
            given = WithOperation(given, Refuse);
        if (faults.Count == count && optional.Contains("lot"))
            given = WithLot(given, Refuse);
        if (given.Kind != EventKind.Pin)
            given = given with { At = given.At ?? book.Now };
        if (given.At > book.Now && given.Kind is not (EventKind.Pin or EventKind.Breakdown or EventKind.Repaired))
            Refuse("at", $"{book.Words.At(given.At.Value)} is after now, which is {book.Words.At(book.Now)}");
        if (given.At < book.Now && given.Kind == EventKind.Pin && isNew)
            Refuse("at", $"{book.Words.At(given.At.Value)} is before now, which is {book.Words.At(book.Now)}");
        if (given.Until < given.At)
            Refuse("until", $"it ends before it begins, at {book.Words.At(given.At!.Value)}");
        if (given.MoveTo is not null && given.Then is Interruption.Resume or Interruption.Drop)
            Refuse("moveTo", "work that resumes or is dropped goes to no other machine");
        if (given is { Kind: EventKind.Serviced, Task: null, Rule: null })
            given = WithOnlyMaintenance(given);
        if (given.Task is { } task && book.Resources[given.Resource!].Tasks.All(known => known.Id != task))
            Refuse("task", $"{given.Resource} has no task '{task}'");
        else if (given is { Task: not null, Rule: not null })
            Refuse("rule", "name a task or a service rule, not both");
        else if (given is { Kind: EventKind.Serviced or EventKind.Reading, Task: null })
            given = WithRule(given, Refuse);
        return faults.Count > count ? null : given;
    }

    private void RequireResource(string id, string field, Action<string, string> refuse)
    {
        if (!book.Resources.ContainsKey(id))
            refuse(field, $"unknown resource '{id}'{Spelling.Hint(id, book.Resources.Keys)}");
    }

    // What maintenance is meant depends on the events before it, so that is found out as it is applied.
    private ShopEvent? OfPlant(ShopEvent given, Action<string, string> refuse)
    {
        var (count, rules) = (faults.Count, new PlantEventRules(book, refuse));
        if (given.At is not null && (given.Release ?? given.Deadline) is not null)
            refuse("at", "give a time or a window, not both");
        given = given.Kind switch
        {
            EventKind.Overtime or EventKind.Shift or EventKind.Close => rules.OfHours(given),
            EventKind.AddResource => rules.OfNewResource(given),
            EventKind.RemoveResource => rules.OfLostResource(given),
            _ => given,
        };
        if (faults.Count > count)
            return null;
        if (given.Kind != EventKind.AddResource)
            return given;

        new ResourceEvents(book).Add(given);
        foreach (var (id, job) in book.Jobs)
            jobs[id] = job;
        return given;
    }

    // A resource that does not wear was serviced in the one way that it has.
    private ShopEvent WithOnlyMaintenance(ShopEvent given)
    {
        var resource = book.Resources[given.Resource!];
        var open = resource.Tasks.Where(task => !book.Maintenance.Exists(past => (past.Resource, past.Task) == (resource.Id, task.Id)));
        return resource.AllServiceRules.Count > 0 ? given
            : resource.Periodic is not null ? given with { Rule = Periodic }
            : open.ToList() is [var only] ? given with { Task = only.Id }
            : given;
    }

    private ShopEvent WithRule(ShopEvent given, Action<string, string> refuse)
    {
        if (Outages.IsOfPeriodicStop(book, given))
            return given;
        string?[] ids = [.. book.Resources[given.Resource!].AllServiceRules.Select(rule => rule.Id)];
        var id = given.Rule ?? (ids is [var only] ? only : null);
        if (ids.Length == 0)
            refuse("resource", $"'{given.Resource}' does not wear"
                + (book.Resources[given.Resource!].Tasks.Count > 0 ? "; name its task" : ""));
        else if (!ids.Contains(id))
            refuse("rule", $"{(id is null ? "name the service rule" : $"unknown service rule '{id}'")}; '{given.Resource}' has "
                + (ids is [null] ? "only one, without a name" : string.Join(", ", ids)));
        return given with { Rule = id };
    }

    private ShopEvent WithLot(ShopEvent given, Action<string, string> refuse)
    {
        var job = jobs[given.Job!];
        int[] numbers = job.Split is not null && book.Old.Lots.TryGetValue(job.Id, out var lots) ? [.. lots.Select(lot => lot.Lot)] : [1];
        var number = given.Lot ?? (numbers is [var only] ? only : null);
        if (number is null || !numbers.Contains(number.Value))
            refuse("lot", job.Split is null ? $"job '{job.Id}' is not split into lots"
                : $"{(number is null ? "name the lot" : $"unknown lot {number}")}; job '{job.Id}' has "
                    + string.Join(", ", numbers.Take(12)));
        return given with { Lot = job.Split is null ? null : number };
    }

    private ShopEvent WithOperation(ShopEvent given, Action<string, string> refuse)
    {
        var job = jobs[given.Job!];
        string[] ids = [.. job.Operations.Select(operation => operation.Id)];

        // Parts that were split off are history, and nobody means them.
        var id = given.Operation ?? (ids.Where(id => !Parts.IsPart(id)).ToList() is [var only] ? only : null);
        if (job.Operations.FirstOrDefault(operation => operation.Id == id) is not { } operation)
            refuse("operation", $"{(id is null ? "name the operation" : $"unknown operation '{id}'")}; job '{job.Id}' has "
                + $"{string.Join(", ", ids.Take(12))}");
        else if (given is { Kind: EventKind.Pin, Resource: { } machine } && operation.Modes.All(mode => mode.Machine != machine))
            refuse("resource", $"{job.Id}/{id} cannot run on '{machine}'; it runs on "
                + $"{string.Join(", ", operation.Modes.Select(m => m.Machine).Distinct().Take(12))}");
        else if (given.Kind == EventKind.Pin && job.Split is not null && (given.At is not null || given.Resource is null))
            refuse(given.At is null ? "job" : "at",
                $"job '{job.Id}' may be split into lots, so it has no fixed start; a pin with a resource alone holds for all its lots");
        return given with { Operation = id };
    }

    // A product has its whole routing, whatever has happened to its orders. Without an order to go by, the quantity is left at 0.
    private Job? Like(string name)
    {
        var model = jobs.GetValueOrDefault(name) ?? jobs.Values.LastOrDefault(other => other.Product == name);
        var id = jobs.ContainsKey(name) ? model!.Product : name;
        if (book.Plant.Products.FirstOrDefault(product => product.Id == id) is not { } product)
            return model is null ? null : Parts.Pristine(model);

        // The named order's own steps count where it still has them all, since they have its colour and the like.
        var own = jobs.ContainsKey(name) ? Parts.Pristine(model!) : null;
        var isCutShort = own is null || Steps.Names(own).IsProperSubsetOf(product.Operations.Select(step => step.Id));
        return isCutShort ? new ResourceEvents(book).Equipped(product.Order("", model?.Quantity ?? 0)) : own;
    }

    private ShopEvent? NewJob(ShopEvent given, Action<string, string> refuse)
    {
        var (id, job, count) = (given.Job ?? given.Order?.Id, given.Order, faults.Count);
        if (id is null || jobs.ContainsKey(id))
            refuse("job", id is null ? "a new job needs its name in 'job'" : $"the job '{id}' exists already; use an event 'change'");
        if (given.Like is { } like)
        {
            var names = book.Plant.Products.Select(product => product.Id).Concat(jobs.Values.Select(other => other.Product ?? other.Id));
            if ((job = Like(like)) is null)
                refuse("like", $"no job or product is called '{like}'{Spelling.Hint(like, names)}");
            else if (given.Quantity is null && job.Quantity == 0)
                refuse("quantity", $"an order for '{like}' needs its quantity");
        }
        else if (given is { Resource: { } machine, Duration: { } duration })
        {
            job = new Job("") { Operations = [new("1") { Modes = [new(machine) { Duration = duration }] }] };
        }

        if (new object?[] { given.Order, given.Like, given.Resource }.Count(way =>
            way is not null) != 1 || (given.Resource is null) != (given.Duration is null))
            refuse("like", "a new job needs just one of these: 'like', 'order', or 'resource' with 'duration'");
        if (faults.Count > count)
            return null;
        job = OrderEvents.Changed(job! with { Id = id!, Release = Math.Max(job.Release, book.Now) }, given);
        var alone = book.Plant with { History = new(), Jobs = [job with { After = [] }] };
        foreach (var (place, cause) in ProblemValidator.Faults(alone))
            refuse("order", $"{place}: {cause}");
        foreach (var feeder in job.After.Where(feeder => !jobs.ContainsKey(feeder)))
            refuse("order", $"unknown job '{feeder}'");
        return faults.Count > count ? null : given with { Order = jobs[job.Id] = job };
    }
}
