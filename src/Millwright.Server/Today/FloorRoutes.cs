using Microsoft.AspNetCore.Routing;
using Microsoft.EntityFrameworkCore;
using Millwright.Server.Api;
using Millwright.Server.Storage;

namespace Millwright.Server.Today;

/// <summary>The machines, each with what it is running or is to run next.</summary>
internal sealed record FloorOverview(PlantNow Now, int? Plan, IReadOnlyList<FloorMachine> Machines);

internal sealed record FloorMachine(string Id, Stoppage? Down, FloorWork? Work);

/// <summary>One machine's page.</summary>
/// <param name="Now">The time in the plant.</param>
/// <param name="Plan">The number of the published plan.</param>
/// <param name="Down">Null while it can work.</param>
/// <param name="Work">What is running, and then what comes next.</param>
/// <param name="Unconfirmed">The latest work that should be over, and that nobody has reported as finished.</param>
/// <param name="Maintenance">Its own maintenance, up to the end of that work.</param>
/// <param name="Reports">The pending reports that name it, the newest first.</param>
internal sealed record MachineWork(
    PlantNow Now,
    int? Plan,
    Stoppage? Down,
    IReadOnlyList<FloorWork> Work,
    IReadOnlyList<FloorWork> Unconfirmed,
    IReadOnlyList<FloorStop> Maintenance,
    IReadOnlyList<PendingEvent> Reports);

internal sealed record FloorStop(MaintenanceKind Kind, string? Name, long Start, long End, IReadOnlyList<string> Crew);

/// <summary>What the shop floor sees. It follows the published plan, never a draft.</summary>
internal static class FloorRoutes
{
    private const int MostListed = 12;
    private const int MostEarlierEvents = 1_000;

    public static void Map(RouteGroupBuilder plant)
    {
        plant.MapGet("/floor", Overview).Needs(Role.Viewer).WithName("getFloor")
            .WithSummary("The machines, with what each is running or is to run next.");
        plant.MapGet("/floor/machine", Machine).Needs(Role.Viewer).WithName("getMachineWork")
            .WithSummary("One machine's next work in the published plan, and what has been reported of it.");
    }

    private static async Task<FloorOverview> Overview(string plant, Presents presents, Database database, Desk desk)
    {
        var present = await presents.Of(plant);
        var lists = await ListsOf(present, database, desk);
        var down = Stoppage.In(present.Updated, present.Now.Time).ToDictionary(stoppage => stoppage.Resource);
        var machines = MachinesOf(present.Updated)
            .Select(id => new FloorMachine(id, down.GetValueOrDefault(id), Open(lists.Of(id)).FirstOrDefault()));
        return new FloorOverview(present.Now, present.Basis.Published?.Row.Number, [.. machines]);
    }

    private static async Task<MachineWork> Machine(
        string plant, string id, Presents presents, Database database, Desk desk)
    {
        var present = await presents.Of(plant);
        var all = (await ListsOf(present, database, desk)).Of(id);
        if (present.Updated.Resources.All(resource => resource.Id != id))
            throw RefusedException.Unknown("machine", id);
        var now = present.Now.Time;
        var work = Open(all).Take(MostListed).ToList();
        var until = work.Count < MostListed ? long.MaxValue : work[^1].End;
        var stops = (present.Basis.Schedule?.Maintenance ?? [])
            .Where(entry => entry.Resource == id && entry.End > now && entry.Start < until)
                .OrderBy(entry => entry.Start)
            .Select(entry => new FloorStop(entry.Kind, entry.Task ?? entry.Rule, entry.Start, entry.End, entry.Uses));
        var reports = present.Pending
            .Where(waiting => waiting.Event is { } given && Waiting.IsReport(given) && given.Resource == id);
        return new MachineWork(
            present.Now,
            present.Basis.Published?.Row.Number,
            Stoppage.In(present.Updated, now).FirstOrDefault(stoppage => stoppage.Resource == id),
            work,
            [.. all.Where(each => each.State == WorkState.Unconfirmed).TakeLast(MostListed)],
            [.. stops.Take(MostListed)],
            [.. reports.Reverse().Take(MostListed).Select(PendingEvent.Of)]);
    }

    private static IEnumerable<FloorWork> Open(List<FloorWork> lane) =>
        lane.Where(work => work.State == WorkState.Running).OrderByDescending(work => work.Started)
            .Concat(lane.Where(work => work.State == WorkState.ToDo));

    // Work at a bench may have a person for its machine.
    private static IEnumerable<string> MachinesOf(Problem problem)
    {
        var used = problem.Jobs.SelectMany(job => job.Operations).SelectMany(step => step.Modes)
            .Select(mode => mode.Machine).ToHashSet();
        return problem.Resources
            .Where(resource => used.Contains(resource.Id) || resource is { Kind: ResourceKind.Machine, IsPool: false })
            .Select(resource => resource.Id);
    }

    private static async Task<FloorLists> ListsOf(Present present, Database database, Desk desk)
    {
        if (present.Floor is { } known)
            return known;
        var plant = present.Basis.Plant.Id;
        var rows = await database.Read(tables => tables.Events
            .Where(row => row.Dataset == plant && row.Plan != null && row.Kind == PendingKind.Event)
            .OrderByDescending(row => row.Id).Take(MostEarlierEvents).ToListAsync());
        var earlier = rows.OrderBy(row => row.Id, StringComparer.Ordinal)
            .Select(row => Waiting.Read(row, present.Basis.Problem.Clock).Event).OfType<ShopEvent>();
        return present.Floor = await desk.HandOut(() => new FloorLists(present, earlier));
    }
}
