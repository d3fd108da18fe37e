using Millwright.Search;

namespace Millwright.Research.Generators;

/// <summary>
/// Section 5.1 of the flow shop paper: plan a shop as it is, and then give each stage one stop, on a machine and at a
/// time at which it works in that plan.
/// </summary>
/// <param name="Shortest">The least length of a stop.</param>
/// <param name="Longest">The greatest.</param>
internal sealed record AddedStops(long Shortest, long Longest)
{
    /// <summary>The paper gives no lengths. These suit Carlier and Néron's run times, of 3 to 15.</summary>
    public static readonly AddedStops Usual = new(5, 20);

    private const int BaselineEvaluations = 20_000;
    private const int MostOperationsTimed = 20_000_000;

    /// <summary>
    /// The same name and seed always give the same stops, and shops of different names draw their own.
    /// </summary>
    public Problem To(Problem shop, string name, int seed)
    {
        var stream = name.Aggregate(0, (hash, letter) => unchecked((hash * 1009) + letter));
        return To(shop, new Rng(seed, stream)) with { Name = $"{name}-stops-{seed}" };
    }

    /// <exception cref="InputException">The shop has history, or no plan is found for it.</exception>
    public Problem To(Problem shop, Rng rng)
    {
        if (shop.History is not null)
            throw new InputException(null, "has history, which a new stop could contradict");
        var worked = Baseline(shop).Operations.Where(entry => entry.End > entry.Start);
        var stageOf = Stages(shop);
        var stops = new Dictionary<string, TimeRange>();
        foreach (var stage in worked.GroupBy(entry => stageOf[entry.Machine]))
        {
            var hit = rng.Pick([.. stage]);
            var start = rng.Between(hit.Start, hit.End - 1);
            stops[hit.Machine] = new TimeRange(start, start + rng.Between(Shortest, Longest));
        }
        Resource Stopped(Resource resource) => stops.TryGetValue(resource.Id, out var stop)
            ? resource with { Downtime = [.. resource.Downtime, stop] }
            : resource;
        return shop with { Resources = [.. shop.Resources.Select(Stopped)] };
    }

    // The paper plans with its own algorithm, which takes only flow shops.
    private static Schedule Baseline(Problem shop)
    {
        var operations = Math.Max(1, shop.Jobs.Sum(job => job.Operations.Count));
        var options = new SolveOptions
        {
            Iterations = Math.Min(BaselineEvaluations, MostOperationsTimed / operations),
            Threads = 1,
        };
        var own = PublishedSolver.Named("pso-ils");
        var result = own.Accepts(shop) ? own.Solve(shop, options) : new AutoSolver().Solve(shop, options);
        return result.Schedule
            ?? throw new InputException(null, "no plan was found for it, so there is no working time to put stops in");
    }

    /// <summary>
    /// For each resource, the number of its stage. Machines that can stand in for each other share one.
    /// </summary>
    private static Dictionary<string, int> Stages(Problem shop)
    {
        var stageOf = shop.Resources.Index().ToDictionary(at => at.Item.Id, at => at.Index);
        foreach (var modes in shop.Jobs.SelectMany(job => job.Operations).Select(operation => operation.Modes))
        {
            var joined = modes.Select(mode => stageOf[mode.Machine]).ToHashSet();
            if (joined.Count < 2)
                continue;
            var stage = joined.Min();
            foreach (var resource in shop.Resources.Where(resource => joined.Contains(stageOf[resource.Id])))
                stageOf[resource.Id] = stage;
        }
        return stageOf;
    }
}
