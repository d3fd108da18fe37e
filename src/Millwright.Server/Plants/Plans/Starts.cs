using Millwright.Checking;
using Millwright.Replanning;

namespace Millwright.Server.Plants.Plans;

/// <summary>
/// Makes a plan of a similar problem into a place for the search to start from. Its times need not be sound.
/// </summary>
internal static class Starts
{
    /// <summary>Null if the two have too little in common.</summary>
    public static Schedule? From(Schedule similar, Problem problem)
    {
        var lived = problem with { History = problem.History ?? new History() };
        var past = HistoryRule.AsSchedule(lived);
        var begun = past.Operations.ToHashSet();
        var known = similar.Operations.ToLookup(entry => entry.Job);
        var blank = FirstDraft.WithoutPlan(lived).Operations.ToLookup(entry => entry.Job);
        var ranks = similar.Operations.Index()
            .ToLookup(pair => (pair.Item.Job, pair.Item.Operation), pair => pair.Index);
        var doneTasks = past.Maintenance.Select(entry => (entry.Resource, entry.Task)).ToHashSet();
        bool IsOpen(ScheduledMaintenance entry) => entry.Kind == MaintenanceKind.Task
            ? !doneTasks.Contains((entry.Resource, entry.Task))
            : entry.Start >= lived.History.Now && !past.Maintenance.Contains(entry);

        // The order of the list settles ties, so it stays as it was.
        var operations = problem.Jobs.SelectMany(job => Entries(job, [.. known[job.Id]], [.. blank[job.Id]], begun))
            .OrderBy(entry => ranks[(entry.Job, entry.Operation)].FirstOrDefault(int.MaxValue));
        var start = new Schedule
        {
            Operations = [.. operations],
            Maintenance = [.. past.Maintenance, .. similar.Maintenance.Where(IsOpen)],
            Intervals = similar.Intervals,
        };
        try
        {
            return StartingPlan.Admit(problem, Refit.Maintenance(lived, start, lived.History.Now)).Schedule;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static IEnumerable<ScheduledOperation> Entries(
        Job job, ScheduledOperation[] known, ScheduledOperation[] blank, HashSet<ScheduledOperation> begun)
    {
        ScheduledOperation Refitted(ScheduledOperation entry) => begun.Contains(entry) ? entry
            : Refit.Equipped(job, job.Operations.First(step => step.Id == entry.Operation), entry);

        if (job.Split is null)
        {
            return blank.Select(entry => begun.Contains(entry) ? entry
                : Array.Find(known, other => other.Operation == entry.Operation) is { } other
                    ? Refitted(other with { Lot = null, Quantity = null }) : entry);
        }

        var keepsItsLots = Array.TrueForAll(known, entry => entry.Lot is not null)
            && known.Select(entry => entry.Operation).ToHashSet().SetEquals(job.Operations.Select(step => step.Id))
            && blank.Where(begun.Contains).All(known.Contains);
        return keepsItsLots ? known.Select(Refitted) : blank;
    }
}
