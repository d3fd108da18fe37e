namespace Millwright.Spreadsheets.Editing;

/// <summary>
/// Passes a product's new routing on to its orders. An order's step follows the product's as long as the two are alike,
/// but for the
/// order's own pins, progress and attributes. A step that has begun stays as it is.
/// </summary>
internal static class Followers
{
    /// <param name="plant">With the new products, and the orders as they were.</param>
    /// <param name="old">The products as they were, under their new names.</param>
    public static Problem Update(Problem plant, IEnumerable<Product> old)
    {
        var products = plant.Products.ToDictionary(product => product.Id);
        var changed = old.Where(was => products.GetValueOrDefault(was.Id, was) != was).ToDictionary(was => was.Id);
        var begun = (plant.History?.Operations ?? []).ToLookup(past => past.Job, past => past.Operation);
        Job Updated(Job job) => job.Product is { } id && changed.TryGetValue(id, out var was)
            ? Follow(job, was, products[id], [.. begun[job.Id]])
            : job;
        return changed.Count == 0 ? plant : plant with { Jobs = [.. plant.Jobs.Select(Updated)] };
    }

    private static Job Follow(Job job, Product was, Product now, HashSet<string> begun)
    {
        // The lots of an order share one route, which history names.
        if (begun.Count > 0 && job.Split is not null)
            return job;
        var split = begun.Count == 0 && job.Split == was.Split ? now.Split : job.Split;
        if (begun.Count == 0 && job.Operations.Equals(was.Operations))
            return job with { Operations = now.Operations, Split = split };

        var models = was.Operations.ToDictionary(step => step.Id);
        var following = job.Operations
            .Where(step =>
                !begun.Contains(step.Id) && models.TryGetValue(step.Id, out var model) && IsAlike(step, model))
            .ToDictionary(step => step.Id);
        Operation Own(Operation fresh) => WithOwn(fresh, following[fresh.Id], models[fresh.Id]);
        Operation Added(Operation fresh) => fresh with
        {
            Made = job.Operations[^1].Made,
            Attributes = OwnAttributes(fresh, job.Operations[0], models[job.Operations[0].Id]),
        };
        Operation InPlace(Operation step) =>
            following.ContainsKey(step.Id) && now.Operations.FirstOrDefault(own => own.Id == step.Id) is { } fresh
            ? Own(fresh) with { After = step.After }
            : step;
        var followsWhole = following.Count == job.Operations.Count
            && job.Operations.Select(step => step.Id).SequenceEqual(models.Keys);
        var steps = followsWhole
            ? now.Operations.Select(fresh => following.ContainsKey(fresh.Id) ? Own(fresh) : Added(fresh))
            : job.Operations.Select(InPlace);
        return job with { Operations = [.. steps], Split = split };
    }

    private static bool IsAlike(Operation step, Operation model) => model == step with
    {
        Made = model.Made,
        Release = model.Release,
        FixedStart = model.FixedStart,
        FixedMachine = model.FixedMachine,
        Attributes = model.Attributes,
    };

    private static Operation WithOwn(Operation fresh, Operation step, Operation model) =>
        Change.Edited(fresh, model, step) with { Attributes = OwnAttributes(fresh, step, model) };

    private static Dictionary<string, string> OwnAttributes(Operation fresh, Operation step, Operation model) =>
        step.Attributes.Except(model.Attributes).Concat(fresh.Attributes).DistinctBy(pair => pair.Key).ToDictionary();
}
