using Millwright.Replanning;
using Millwright.Server.Plants.Data;
using Millwright.Server.Storage;

namespace Millwright.Server.Plants.Plans;

/// <summary>
/// What a dataset's next plan starts from: the published plan, and the edits that the data has had since. What is new
/// in the data is there from the start, so that events can speak of it. Other edits come once the past is settled.
/// </summary>
internal sealed class Basis
{
    private readonly List<ShopEvent> implied = [];

    // The data, as far as the problem and the implied events have it.
    private readonly Problem accountedFor;

    public Basis(PlantRow plant, Snapshot data, PlantPlan? published)
    {
        Plant = plant;
        Data = data;
        Published = published;
        Problem = accountedFor = data.Problem;
        if (published is null || !CountsAlike(published.Problem, data.Problem))
            return;
        Schedule = published.Schedule;
        Problem = accountedFor = published.Problem;
        if (published.Problem == data.Problem)
            return;
        Problem = WithAdditions(published.Problem, data.Problem);
        Schedule = Refit.Maintenance(Problem, Schedule, Problem.History?.Now ?? 0);
        accountedFor = Problem with { Jobs = [.. ImplyEvents()] };
    }

    public PlantRow Plant { get; }

    public Snapshot Data { get; }

    /// <summary>The plant's published plan; for a what-if, the one that was published when it was begun.</summary>
    public PlantPlan? Published { get; }

    /// <summary>
    /// The published plan's problem with any new resources and products; without such a plan, the data.
    /// </summary>
    public Problem Problem { get; }

    /// <summary>The plan to take forward, if there is one.</summary>
    public Schedule? Schedule { get; }

    /// <summary>No plan can be made for an earlier time.</summary>
    public long Since => Problem.History?.Now ?? 0;

    /// <summary>
    /// The orders that were added to the data, deleted from it or given another quantity. Only as events can these
    /// edits be made without harm to work that has begun. They come before all others.
    /// </summary>
    public IReadOnlyList<ShopEvent> Implied => implied;

    /// <summary>Takes the plan forward to now, with some events and perhaps an export.</summary>
    /// <exception cref="InputException">
    /// An event does not apply. Its fault has the place that its source gives.
    /// </exception>
    public Situation Forward(ReplanOptions options) =>
        new(FootingAt(options.Now), options with { Events = [.. implied, .. options.Events] });

    /// <summary>
    /// What a replan for this time stands on. Without a plan, nothing is taken to have been done by then.
    /// </summary>
    public Footing FootingAt(long now)
    {
        if (Schedule is null)
        {
            var fresh =
                Problem with { History = (Problem.History ?? new History()) with { Now = Math.Max(Since, now) } };
            return new Footing(fresh, FirstDraft.WithoutPlan(fresh), takesOtherOrders: false);
        }

        // An order that was added and deleted before may be so again, which is no repeated event.
        var digests = implied.Select(given => given.Digest);
        var problem = implied.Count == 0 || Problem.History is not { } history ? Problem
            : Problem with { History = history with { Applied = [.. history.Applied.Except(digests)] } };
        return new Footing(problem, Schedule with { Orders = [], History = null }, takesOtherOrders: false);
    }

    /// <summary>Lays the rest of the data's edits over a problem that has been taken forward.</summary>
    public Problem WithEdits(Problem forward, List<string> notes) =>
        Schedule is null || ReferenceEquals(accountedFor, Published!.Problem) ? forward
            : WithReadings(Past.Overlay(accountedFor, Data.Problem, forward, notes));

    private static bool CountsAlike(Problem first, Problem second) =>
        (first.Clock?.Start, first.Clock?.Unit, first.Scenarios.Count)
            == (second.Clock?.Start, second.Clock?.Unit, second.Scenarios.Count);

    private static Problem WithAdditions(Problem plan, Problem data)
    {
        // To cancel an order would also give up those that were to come after it.
        var deleted = plan.Jobs.Select(job => job.Id).Except(data.Jobs.Select(job => job.Id)).ToHashSet();
        Job Unbound(Job job) =>
            job.After.Any(deleted.Contains) ? job with { After = [.. job.After.Except(deleted)] } : job;
        return plan with
        {
            Calendars = [.. plan.Calendars.UnionBy(data.Calendars, calendar => calendar.Id)],
            Resources = [.. plan.Resources.UnionBy(data.Resources, resource => resource.Id)],
            Changeovers = [.. plan.Changeovers.UnionBy(data.Changeovers, table => table.Id)],
            Materials = [.. plan.Materials.UnionBy(data.Materials, material => material.Id)],
            Products = data.Products,
            Import = data.Import,
            Jobs = [.. plan.Jobs.Select(Unbound)],
        };
    }

    // An imported export of maintenance gives the ages of its rules as readings.
    private Problem WithReadings(Problem problem)
    {
        var added = (Data.Problem.History?.Readings ?? []).Except(Published!.Problem.History?.Readings ?? []).ToList();
        return added.Count > 0 && problem.History is { } history
            ? problem with { History = history with { Readings = [.. history.Readings.Union(added)] } }
            : problem;
    }

    /// <summary>Returns the data's orders as the events leave them.</summary>
    private List<Job> ImplyEvents()
    {
        var planned = Problem.Jobs.ToDictionary(job => job.Id);
        var orders = new List<Job>();
        foreach (var job in Data.Problem.Jobs)
        {
            if (!planned.Remove(job.Id, out var old))
                Imply(job.Id, new ShopEvent(EventKind.Add) { Order = job });
            else if (old.Quantity != job.Quantity)
                Imply(job.Id, new ShopEvent(EventKind.Change) { Job = job.Id, Quantity = job.Quantity });
            orders.Add(old is null ? job : old with { Quantity = job.Quantity });
        }

        foreach (var id in planned.Keys)
            Imply(id, new ShopEvent(EventKind.Cancel) { Job = id });
        return orders;
    }

    private void Imply(string order, ShopEvent given) =>
        implied.Add(given with { Source = new((_, cause) => (null, $"order {order} in the data", cause)) });
}
