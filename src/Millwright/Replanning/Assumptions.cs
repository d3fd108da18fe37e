using Millwright.Checking;

namespace Millwright.Replanning;

/// <summary>Decides which of the old plan is taken to have happened, or to be about to, though nobody has reported it.</summary>
internal sealed class Assumptions(Logbook book)
{
    private readonly List<Activity> order = book.Old.Order!;

    /// <summary>All that was to begin before now becomes history, unless the reports rule it out.</summary>
    public void Settle()
    {
        var calendars = book.Calendars();
        var reported = book.Operations.Values.Where(past => !past.Assumed)
            .SelectMany(past => book.Held(past).Select(id => (id, past.SetupStart, past.End)))
            .Concat(book.Maintenance.Select(past => (id: past.Resource, SetupStart: past.Start, past.End))).ToLookup(use => use.id);
        var (kept, freeAt) = (new Dictionary<Activity, long>(), new Dictionary<string, long>());
        var wanted = WithCauses(order.Where(activity => activity.Begin < book.Now));
        foreach (var activity in order.Where(activity =>
            wanted.Contains(activity) && !activity.IsReported && !book.Replaced.Contains(activity)))
        {
            var operation = activity as PlacedOperation;
            var past = operation is null ? null : Known(operation) ?? Retimed(operation);
            var isSplit = past is not null && book.OperationOf(past.Job, past.Operation).Made != operation!.Operation.Made;
            if (past is { Assumed: false } || isSplit)
                continue;
            var end = past?.End ?? TimesNow(activity).End;
            bool IsFree(Resource held) => freeAt.GetValueOrDefault(held.Id) <= activity.Begin
                && !reported[held.Id].Any(use => use.SetupStart < end && activity.Begin < use.End && use.SetupStart < use.End);
            var hours = calendars.CalendarOf(activity.Held.Skip(operation is null ? 1 : 0).Select(held => held.Id));
            var isUp = activity.Begin == end || hours.Resume(activity.Begin) <= FirstWorked(activity);
            if (!isUp || !activity.Held.All(IsFree) || operation?.Predecessors.All(before => Allows(before, operation, end, kept)) == false)
                continue;
            kept[activity] = end;
            foreach (var held in activity.Held)
                freeAt[held.Id] = end;
        }

        var history = WithCauses(kept.Keys.Where(activity => activity.Begin < book.Now));
        history.IntersectWith(kept.Keys);
        Enter(history);
    }

    /// <summary>The problem with the work that begins before some time as further history, as far as it still keeps the rules.</summary>
    public Problem Freeze(Problem updated, long until)
    {
        var past = HistoryRule.AsSchedule(updated);
        var wanted = WithCauses(order.Where(activity => activity.Begin < until));
        bool IsHistory(Activity activity) => activity is PlacedOperation operation ? Known(operation) is not null
            : activity.IsReported || book.Replaced.Contains(activity) || past.Maintenance.Contains(((PlacedMaintenance)activity).Entry);
        wanted.RemoveWhere(activity => IsHistory(activity) || (activity is PlacedOperation o && !IsOpen(o)));
        var count = wanted.Count;
        for (var before = -1; before != wanted.Count;)
        {
            before = wanted.Count;
            foreach (var activity in order.Where(wanted.Contains))
            {
                if (Causes(activity)
                    .Any(cause => !wanted.Contains(cause) && !IsHistory(cause) && (cause is not PlacedOperation o || IsOpen(o))))
                    wanted.Remove(activity);
            }

            var trial = new Schedule
            {
                Operations = [.. past.Operations, .. InListOrder(wanted).OfType<PlacedOperation>().Select(o => o.Entry)],
                Maintenance = [.. past.Maintenance, .. InListOrder(wanted).OfType<PlacedMaintenance>().Select(m => m.Entry)],
                Intervals = book.OldPlan.Intervals,
            };
            var broken = Checker.Check(updated, trial).Violations.Select(violation => (violation.Job, violation.Operation, violation.When))
                .ToHashSet();
            wanted.RemoveWhere(a =>
                broken.Contains(((a as PlacedOperation)?.Job.Id, (a as PlacedOperation)?.Operation.Id, new TimeRange(a.Begin, a.End))));
        }

        if (wanted.Count < count)
            book.Notes.Add($"{count - wanted.Count} of the {count} frozen entries cannot stay as planned, and may move.");
        var history = updated.History!;
        return book.WithHistory(updated, history with
        {
            Operations = [.. history.Operations, .. InListOrder(wanted).OfType<PlacedOperation>().Select(Logbook.AsPlanned)],
            Maintenance = [.. history.Maintenance, .. InListOrder(wanted).OfType<PlacedMaintenance>().Select(Logbook.AsPlanned)],
        });
    }

    // The calendars may have changed since the plan was made, with a holiday or some overtime.
    private static (long Start, long End) TimesNow(Activity activity) => activity.Begin == activity.End
        ? (activity.Start, activity.End)
        : activity.Calendar!.Spread(activity.Begin, activity.Setup, activity.Run);

    // What an earlier replan took to have begun has done so, whatever the calendars say now.
    private static long FirstWorked(Activity activity) => activity.IsPast ? activity.Calendar!.Resume(activity.Begin) : activity.Begin;

    private static PastOperation Retimed(PlacedOperation operation)
    {
        var (start, end) = TimesNow(operation);
        return Logbook.AsPlanned(operation) with { Start = start, End = end };
    }

    private static IEnumerable<Activity> Causes(Activity activity) =>
        activity.Previous.OfType<Activity>().Concat((activity as PlacedOperation)?.Predecessors ?? []);

    // A setup may begin before the job has even started on the machine before, which then has to stay as well.
    private static HashSet<Activity> WithCauses(IEnumerable<Activity> activities)
    {
        var (all, open) = (new HashSet<Activity>(), new Stack<Activity>(activities));
        while (open.TryPop(out var activity))
        {
            foreach (var cause in all.Add(activity) && !activity.IsReported ? Causes(activity) : [])
                open.Push(cause);
        }

        return all;
    }

    private static IEnumerable<Activity> InListOrder(IEnumerable<Activity> activities) => activities.OrderBy(activity => activity.Index);

    private PastOperation? Known(PlacedOperation operation) =>
        book.Operations.GetValueOrDefault((operation.Job.Id, operation.Operation.Id));

    private bool IsOpen(PlacedOperation operation) =>
        book.Jobs.TryGetValue(operation.Job.Id, out var job) && job.Operations.Any(other => other.Id == operation.Operation.Id);

    private bool Allows(PlacedOperation before, PlacedOperation operation, long end, Dictionary<Activity, long> kept)
    {
        if ((Known(before) is { Assumed: false } known ? known.End : kept.TryGetValue(before, out var assumed) ? assumed
            : (long?)null) is not { } ended)
            return false;
        var delay = ended - before.End;
        return delay <= 0 || (operation.Arrival >= before.PlannedRelease + delay && end >= ended + before.Operation.Lag);
    }

    private void Enter(HashSet<Activity> history)
    {
        var undone = new List<string>();
        foreach (var activity in book.Old.Activities.Where(activity => !activity.IsReported && !book.Replaced.Contains(activity)))
        {
            var operation = activity as PlacedOperation;
            var (key, known) = ((operation?.Job.Id ?? "", operation?.Operation.Id ?? ""), operation is null ? null : Known(operation));
            if (known is { Assumed: false })
                continue;
            if (!history.Contains(activity))
            {
                book.Operations.Remove(key);
                undone.AddRange(activity.Begin < book.Now
                    && (operation is null || book.OperationOf(key.Item1, key.Item2) == operation.Operation) ? [activity.Name] : []);
            }
            else if (operation is null)
            {
                book.Maintenance.Add(Logbook.AsPlanned((PlacedMaintenance)activity) with { End = TimesNow(activity).End });
            }
            else
            {
                // One that a breakdown has held up is known no longer to be as planned.
                book.Operations[key] = known is null ? Retimed(operation) : known with { Assumed = false };
                if (known is null && book.Operations[key].End != operation.End)
                    book.Notes.Add($"{operation.Name} has begun, and now ends at {book.Words.Until(book.Operations[key].End)} "
                        + $"instead of {book.Words.Until(operation.End)}, since its working hours or its length have changed.");
            }
        }

        if (undone.Count > 0)
            book.Notes.Add($"This cannot have begun as planned, and is planned again: "
                + $"{string.Join(", ", undone.Take(8))}{(undone.Count > 8 ? $" and {undone.Count - 8} more" : "")}.");
    }
}
