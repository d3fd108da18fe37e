using Millwright.Analysis;
using Millwright.Checking;

namespace Millwright.Reports.Chart;

/// <summary>Where a planner may put a bar. Only a search can tell whether a pin there can be kept.</summary>
/// <param name="Rows">The resources that can do the work.</param>
/// <param name="From">It can begin no sooner.</param>
/// <param name="Until">It must have ended by then.</param>
internal sealed record Leeway(int[] Rows, long From, long? Until)
{
    /// <summary>For all that is not history. The activities come in the order in which they begin.</summary>
    public static Dictionary<Activity, Leeway> Of(IEnumerable<Activity> activities, PlanFacts facts)
    {
        var rows = facts.Problem.Resources.Index().ToDictionary(pair => pair.Item.Id, pair => pair.Index);
        var orders = facts.Orders.ToDictionary(order => order.Job.Id);
        var leeways = new Dictionary<Activity, Leeway>();

        // When the steps before it could let it begin, were they to go first on the machines that they have.
        long Releases(PlacedOperation earlier) =>
            leeways.TryGetValue(earlier, out var its) && earlier.Operation.FixedStart is null
            ? earlier.Releases(its.From, earlier.Run)
            : earlier.PlannedRelease;

        Leeway OfOperation(PlacedOperation work)
        {
            var feeders = work.Job.After.SelectMany(id => orders.GetValueOrDefault(id)?.Operations ?? []);
            long[] limits = [facts.Now, work.Job.Release, work.Operation.Release];
            var from = work.Predecessors.Concat(feeders).Select(Releases).Concat(limits).Max();
            int[] machines = [.. work.Operation.Modes.Select(mode => rows[mode.Machine]).Distinct()];
            return new(machines, Math.Min(from, work.Begin), work.Job.Deadline);
        }

        Leeway OfMaintenance(PlacedMaintenance work)
        {
            var window = work.IsPinned(facts) ? null : work.Task;
            return new([rows[work.Held[0].Id]], Math.Max(facts.Now, window?.Earliest ?? 0), window?.Latest);
        }

        Leeway OfAny(Activity work) =>
            work is PlacedOperation step ? OfOperation(step) : OfMaintenance((PlacedMaintenance)work);

        foreach (var activity in activities.Where(work => !work.IsPast && !work.FollowsPinnedService(facts)))
            leeways[activity] = OfAny(activity);
        return leeways;
    }
}
