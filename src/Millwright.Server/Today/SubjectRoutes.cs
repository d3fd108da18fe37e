using Microsoft.AspNetCore.Routing;
using Millwright.Replanning;
using Millwright.Server.Api;

namespace Millwright.Server.Today;

/// <summary>All that an event can speak of, with what pending events have added.</summary>
internal sealed record EventSubjects(
    PlantNow Now,
    IReadOnlyList<string> Orders,
    IReadOnlyList<string> Products,
    IReadOnlyList<string> Calendars,
    IReadOnlyList<ResourceSubject> Resources);

/// <summary>A resource, with its service rules and the tasks that have not been reported as done.</summary>
internal sealed record ResourceSubject(
    string Id, ResourceKind Kind, bool IsPool, IReadOnlyList<RuleSubject> Rules, IReadOnlyList<string> Tasks);

/// <summary>A service rule, or the periodic stop, which counts nothing.</summary>
internal sealed record RuleSubject(string? Id, WearUnit? Per);

/// <summary>An order, with the numbers of its lots if it is made in several.</summary>
internal sealed record OrderSubject(
    string Id,
    string? Product,
    decimal Quantity,
    long? Due,
    IReadOnlyList<StepSubject> Operations,
    IReadOnlyList<int> Lots);

internal sealed record StepSubject(string Id, IReadOnlyList<string> Machines);

/// <summary>The choices of the event dialog.</summary>
internal static class SubjectRoutes
{
    public static void Map(RouteGroupBuilder plant)
    {
        plant.MapGet("/subjects", All).Needs(Role.Viewer).WithName("listEventSubjects")
            .WithSummary("The orders, products, calendars and resources that an event can name.");
        plant.MapGet("/subjects/order", Order).Needs(Role.Viewer).WithName("getOrderSubject")
            .WithSummary("The operations, machines and lots that an event on one order can name.");
    }

    private static async Task<EventSubjects> All(string plant, string? whatIf, Presents presents)
    {
        var present = await presents.Of(plant, whatIf);
        var problem = ProblemOf(present);
        var done = (problem.History?.Maintenance ?? []).Where(past => !past.Assumed).ToLookup(past => past.Resource);
        var products = problem.Products.Select(product => product.Id).Union(problem.Jobs.Select(job => job.Product));
        return new EventSubjects(
            present.Now,
            [.. problem.Jobs.Select(job => job.Id)],
            [.. products.OfType<string>()],
            [.. problem.Calendars.Select(calendar => calendar.Id)],
            [.. problem.Resources.Select(resource => Describe(resource, done[resource.Id]))]);
    }

    private static ResourceSubject Describe(Resource resource, IEnumerable<PastMaintenance> done)
    {
        var rules = resource.AllServiceRules.Select(rule => new RuleSubject(rule.Id, rule.Per)).ToList();
        if (resource.Periodic is not null)
            rules.Add(new RuleSubject(EventRules.Periodic, null));
        var open = resource.Tasks.Select(task => task.Id).Where(id => done.All(past => past.Task != id));
        return new ResourceSubject(resource.Id, resource.Kind, resource.Capacity.Count > 0, rules, [.. open]);
    }

    private static async Task<OrderSubject> Order(string plant, string id, string? whatIf, Presents presents)
    {
        var present = await presents.Of(plant, whatIf);
        var job = ProblemOf(present).Jobs.FirstOrDefault(job => job.Id == id)
            ?? throw RefusedException.Unknown("order", id);
        var steps = job.Operations.Where(step => !Parts.IsPart(step.Id))
            .Select(step => new StepSubject(step.Id, [.. step.Modes.Select(mode => mode.Machine).Distinct()]));
        var lots = (present.Basis.Schedule?.Operations ?? []).Where(entry => entry.Job == id)
            .Select(entry => entry.Lot).OfType<int>().Distinct().Order();
        return new OrderSubject(id, job.Product, job.Quantity, job.Due, [.. steps], [.. lots]);
    }

    // Time alone brings no new names.
    private static Problem ProblemOf(Present present) => present.HasNews ? present.Updated : present.Basis.Problem;
}
