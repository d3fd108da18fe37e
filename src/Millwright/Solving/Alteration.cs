using Millwright.Checking;

namespace Millwright.Solving;

/// <summary>
/// Alters an earlier plan to fit a problem that has changed: what is gone is left out, and what is new is slotted in.
/// Only the order of the work and its resources matter, since the search times it anew.
/// </summary>
internal sealed class Alteration
{
    // New work begins so many times its own length before it is due, which leaves room for its waits.
    private const int LeadFactor = 2;

    private readonly Problem problem;
    private readonly Schedule old;
    private readonly Dictionary<string, Job> jobs;
    private readonly Dictionary<string, Resource> resources;
    private readonly Dictionary<string, double> loads = [];

    public Alteration(Problem problem, Schedule old)
    {
        this.problem = problem;
        this.old = old;
        jobs = problem.Jobs.ToDictionary(job => job.Id);
        resources = problem.Resources.ToDictionary(resource => resource.Id);
    }

    /// <summary>Whether it runs on none of the machines, or its orders share nothing with these but their names.</summary>
    public bool IsOfAnotherShop
    {
        get
        {
            var namesakes = old.Operations.Where(entry => jobs.ContainsKey(entry.Job)).ToList();
            return namesakes.Count > 0
                ? !namesakes.Exists(entry => resources.ContainsKey(entry.Machine) && OperationOf(entry) is not null)
                : old.Operations.Count > 0 && !old.Operations.Any(entry => resources.ContainsKey(entry.Machine));
        }
    }

    public string Note
    {
        get
        {
            var planned = old.Operations.Select(entry => entry.Job).ToHashSet();
            var gained = jobs.Keys.Count(id => !planned.Contains(id));
            var lost = planned.Count(id => !jobs.ContainsKey(id));
            return gained + lost == 0
                ? "The starting plan was fitted to the routings, resources and maintenance as they are now."
                : $"The starting plan was fitted to the orders as they are now: {gained} new, {lost} gone.";
        }
    }

    private long Now => problem.History?.Now ?? 0;

    public Schedule Apply()
    {
        var entries = old.Operations.Select(Kept).OfType<ScheduledOperation>()
            .DistinctBy(entry => (entry.Job, entry.Operation, entry.Lot))
            .ToList();
        foreach (var entry in entries)
            loads[entry.Machine] = loads.GetValueOrDefault(entry.Machine) + ((double)entry.End - entry.SetupStart);
        var planEnd = Math.Min(entries.Select(entry => entry.End).Append(Now).Max(), Validation.Limits.Time);
        var kept = entries.ToLookup(entry => entry.Job);
        foreach (var job in problem.Jobs)
            entries.AddRange(Missing(job, [.. kept[job.Id]], planEnd));
        return Refit.Maintenance(problem, old with { Operations = entries }, Now);
    }

    private Operation? OperationOf(ScheduledOperation entry) =>
        jobs.GetValueOrDefault(entry.Job)?.Operations.FirstOrDefault(operation => operation.Id == entry.Operation);

    private ScheduledOperation? Kept(ScheduledOperation entry)
    {
        if (OperationOf(entry) is not { } operation)
            return null;
        var job = jobs[entry.Job];
        var fitted = Refit.Equipped(job, operation, entry with { Mode = Math.Max(0, entry.Mode) });
        return job.Split is null ? fitted with { Lot = null, Quantity = null } : fitted with { Lot = entry.Lot ?? 1 };
    }

    /// <summary>A new step follows the one before it. A new order goes where its due date suggests, or else last.</summary>
    private IEnumerable<ScheduledOperation> Missing(Job job, ScheduledOperation[] kept, long planEnd)
    {
        var first = kept.MinBy(entry => entry.SetupStart);
        var time = first?.SetupStart ?? Math.Max(Math.Max(Now, job.Release), Math.Min(LatestBegin(job), planEnd));
        foreach (var operation in job.Operations)
        {
            if (Array.Find(kept, entry => entry.Operation == operation.Id) is { } known)
            {
                time = known.End;
                continue;
            }

            var mode = operation.Modes.MinBy(mode => loads.GetValueOrDefault(mode.Machine) + RunTime(job, operation, mode))!;
            var length = RunTime(job, operation, mode);
            loads[mode.Machine] = loads.GetValueOrDefault(mode.Machine) + length;
            yield return Refit.Equipped(job, operation, new ScheduledOperation
            {
                Job = job.Id,
                Operation = operation.Id,
                Lot = job.Split is null ? null : first?.Lot ?? 1,
                Quantity = job.Split is null ? null : first?.Quantity ?? job.Quantity,
                Mode = 0,
                Machine = operation.FixedMachine ?? mode.Machine,
                SetupStart = time,
                Start = time,
                End = time + length,
            });
            time += length;
        }
    }

    private long LatestBegin(Job job) => (job.Due ?? job.Deadline) is { } due
        ? due - (LeadFactor * job.Operations.Sum(operation => RunTime(job, operation, operation.Modes[0])))
        : long.MaxValue;

    private long RunTime(Job job, Operation operation, Mode mode) => Workload.Of(job, operation, null)
        .RunTime(mode, Placement.MeanDuration(problem, mode), resources[mode.Machine].Efficiency);
}
