using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Hosting;
using Millwright.Server.Api;
using Millwright.Server.Plants.Plans;
using Millwright.Server.Storage;

namespace Millwright.Server.Plants.Routes;

/// <summary>
/// A plan after it has been published or taken back, and what became of edits that were made meanwhile.
/// </summary>
internal sealed record Publication(PlanSummary Plan, IReadOnlyList<string> Warnings);

/// <summary>What went into a plan.</summary>
/// <param name="Revisions">
/// The edits since the plan that it takes forward was published; for a what-if, all of its own.
/// </param>
/// <param name="Events">The events and the export that it has taken in.</param>
/// <param name="Findings">What it has concluded from the export.</param>
internal sealed record PlanOrigins(
    IReadOnlyList<RevisionSummary> Revisions, IReadOnlyList<PlanEvent> Events, IReadOnlyList<ExportFinding> Findings);

internal sealed record PlanEvent(string Id, string Author, DateTimeOffset Created, string Summary);

/// <summary>Making, following and publishing a plant's plans.</summary>
internal static class PlanningRoutes
{
    private const int MostRevisionsTold = 200;
    private const int GlancesBetweenSigns = 100;

    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(100);

    public static void Map(RouteGroupBuilder plant)
    {
        plant.MapPost("/plans", Make).TakesKey().ProducesProblem(429).WithName("makePlan")
            .WithSummary(
                "Take the published plan forward with the pending events and the data's edits, and queue its search.");
        plant.MapGet("/plans", List)
            .WithName("listPlans").WithSummary("List the plans of the plant or of a what-if, the newest first.");
        plant.MapGet("/publications", Publications).Needs(Role.Viewer).WithName("listPublications")
            .WithSummary("List the published plan and those that were published before it, the latest first.");
        var plan = plant.MapGroup("/plans/{number:int}");
        plan.MapGet("", (string plant, int number, PlanList list) => list.One(plant, number))
            .WithName("getPlan").WithSummary("A plan's name and author, and how its search stands.");
        plan.MapGet("/progress", Follow).Produces<PlanSummary>(200, "text/event-stream")
            .WithName("followPlan")
            .WithSummary("The same at every change, as server-sent events, until the search has ended.");
        plan.MapGet("/origins", Origins)
            .WithName("getPlanOrigins").WithSummary("The edits, events and export that made a plan.");
        plan.MapPatch("", Rename).WithName("renamePlan").WithSummary("Rename a plan.");
        plan.MapPost("/cancel", Cancel)
            .WithName("cancelPlan").WithSummary("Stop a plan's search. It keeps its best schedule.");
        plan.MapDelete("", Delete).WithName("deletePlan").WithSummary("Stop and hide a plan. It can be restored.");
        plan.MapPost("/restore", Restore).WithName("restorePlan").WithSummary("Bring a deleted plan back.");
        plan.MapPost("/publish", Publish)
            .WithName("publishPlan").WithSummary("Make a draft the plant's published plan.");
        plan.MapPost("/unpublish", Unpublish).WithName("unpublishPlan")
            .WithSummary("Take publishing back: the earlier plan, the data and the pending events return.");
    }

    private static async Task<Accepted<PlanSummary>> Make(
        string plant, string? whatIf, PlanRequest? asked, Author author, Planner planner, PlanList list)
    {
        var number = await planner.Make(plant, whatIf, asked ?? new PlanRequest(), author);
        return TypedResults.Accepted($"/api/v1/plants/{plant}/plans/{number}", await list.One(plant, number));
    }

    private static async Task<Page<PlanSummary>> List(
        string plant, string? whatIf, PlantStore plants, PlanList list, bool deleted = false, int offset = 0,
        int limit = 50) =>
        await list.Of(
            await plants.Dataset(plant, whatIf), deleted, ProblemRoutes.Offset(offset), ProblemRoutes.Limit(limit));

    private static Task<Page<PlanSummary>> Publications(string plant, PlanList list, int offset = 0, int limit = 50) =>
        list.Published(plant, ProblemRoutes.Offset(offset), ProblemRoutes.Limit(limit));

    private static async Task<PlanOrigins> Origins(string plant, int number, PlanStore plans, Database database)
    {
        var plan = await plans.Row(plant, number);
        var since = plan.Dataset == plant && plan.Base is { } earlier
            ? (await plans.Row(plant, earlier)).PublishedRevision ?? 0 : 0;
        var ids = Wire.Read<string[]>(plan.Events);
        return await database.Read(async tables => new PlanOrigins(
            await RevisionSummary.Of(
                tables, plan.Dataset, tables.Revisions.Where(row => row.Number > since && row.Number <= plan.Revision))
                .Take(MostRevisionsTold).ToListAsync(),
            await tables.Events.Where(row => ids.Contains(row.Id)).OrderBy(row => row.Id)
                .Select(row => new PlanEvent(row.Id, row.Author, Moments.Date(row.Created), row.Summary)).ToListAsync(),
            Wire.Read<ExportFinding[]>(plan.Findings)));
    }

    private static Task<PlanSummary> Rename(
        string plant, int number, Renaming asked, Author author, PlantStore plants, PlanList list)
    {
        var name = PlantLimits.Name(asked.Name);
        author.Did($"Renamed plan {number} to {name}", plant);
        return Change(plant, number, plants, list, (_, _, plan) => Task.FromResult(plan.Name = name));
    }

    private static Task<PlanSummary> Cancel(string plant, int number, Author author, PlantStore plants, PlanList list)
    {
        author.Did($"Stopped the search of plan {number}", plant);
        return Change(plant, number, plants, list, (tables, _, plan) => Shares.Stop(tables, plan.Run));
    }

    private static Task<PlanSummary> Delete(string plant, int number, Author author, PlantStore plants, PlanList list)
    {
        author.Did($"Deleted plan {number}", plant);
        return Change(plant, number, plants, list, async (tables, locked, plan) =>
        {
            if (locked.Published == number)
                throw new RefusedException(
                    409, $"plan {number} is the published one; publish another, or take it back first");
            await Shares.Stop(tables, plan.Run);
            plan.Deleted ??= Moments.Now;
        });
    }

    private static Task<PlanSummary> Restore(string plant, int number, Author author, PlantStore plants, PlanList list)
    {
        author.Did($"Restored plan {number}", plant);
        return Change(plant, number, plants, list, (_, _, plan) => Task.FromResult(plan.Deleted = null));
    }

    private static async Task<PlanSummary> Change(
        string plant, int number, PlantStore plants, PlanList list, Func<Tables, PlantRow, PlanRow, Task> change)
    {
        await plants.Change(plant, async (tables, locked) =>
        {
            var plan = await tables.Plans.AsTracking()
                .FirstOrDefaultAsync(plan => plan.Plant == plant && plan.Number == number);
            await change(tables, locked, plan ?? throw RefusedException.Unknown("plan", $"{number}"));
        });
        return await list.One(plant, number);
    }

    private static async Task<Publication> Publish(
        string plant, int number, Author author, Publisher publisher, PlanList list)
    {
        var warnings = await publisher.Publish(plant, number, author);
        return new Publication(await list.One(plant, number), warnings);
    }

    private static async Task<Publication> Unpublish(
        string plant, int number, Author author, Publisher publisher, PlanList list)
    {
        var warnings = await publisher.Undo(plant, number, author);
        return new Publication(await list.One(plant, number), warnings);
    }

    private static async Task<IResult> Follow(
        string plant, int number, HttpResponse response, PlanList list, IHostApplicationLifetime lifetime,
        CancellationToken aborted)
    {
        await list.One(plant, number);

        // Otherwise nginx holds the events back until its buffer is full.
        response.Headers["X-Accel-Buffering"] = "no";
        return TypedResults.ServerSentEvents(Changes(aborted));

        async IAsyncEnumerable<SseItem<string>> Changes([EnumeratorCancellation] CancellationToken gone)
        {
            var told = "";
            for (var glances = 1; !lifetime.ApplicationStopping.IsCancellationRequested; glances++)
            {
                var plan = await list.One(plant, number);
                var news = Wire.Write(plan);

                // Now and then also without a change, so that no proxy takes the stream for dead.
                if (news != told || glances % GlancesBetweenSigns == 0)
                    yield return new SseItem<string>(told = news);
                if (plan.State > RunState.Running)
                    break;
                await Task.Delay(Glance, gone);
            }
        }
    }
}
