using Microsoft.EntityFrameworkCore;
using Millwright.Server.Api;
using Millwright.Server.Plants.Data;
using Millwright.Server.Storage;
using Millwright.Validation;

namespace Millwright.Server.Plants.Plans;

/// <summary>
/// Publishes a plan, or takes that back. The plan, the data and the events change together or not at all.
/// </summary>
internal sealed class Publisher(PlantStore plants, PlanStore plans, DataStore data, Desk desk)
{
    /// <summary>Returns what the author should know about edits that were made meanwhile.</summary>
    public async Task<IReadOnlyList<string>> Publish(string plant, int number, Author author)
    {
        var plan = await plans.Plan(plant, number);
        var row = plan.Row;
        if (row.Dataset != plant)
            throw new RefusedException(409, "a what-if's plan cannot be published; adopt the what-if, and plan again");
        var notes = new List<string>();
        await Once(plant, author, isDone: published => published == number, async head =>
        {
            notes.Clear();
            RequireCurrent(row, await plants.Plant(plant));
            var planned = (await data.At(head.Dataset, row.Revision)).Problem;
            var next = await Overlay(planned, head.Problem, plan.Problem, notes, "plan again, and publish that");
            return new Edited(next, $"Published {Title(row)}")
            {
                Plan = number,
                Alongside = (tables, locked, revision) => Mark(tables, locked, number, revision, author),
            };
        });
        return notes;
    }

    /// <summary>The plan before it is the published one again, and its events are pending again.</summary>
    public async Task<IReadOnlyList<string>> Undo(string plant, int number, Author author)
    {
        var notes = new List<string>();
        if ((await plans.Row(plant, number)).PublishedRevision is null)
            return notes;
        RequireLatest(await plants.Plant(plant), number);
        await Once(plant, author, isDone: published => published != number, async head =>
        {
            notes.Clear();
            var row = await plans.Row(plant, number);
            var made = row.PublishedRevision ?? throw new RefusedException(409, $"{Title(row)} is not published");
            var before = await data.At(head.Dataset, made - 1);
            var after = await data.At(head.Dataset, made);
            var next = await Overlay(after.Problem, head.Problem, before.Problem, notes, "take those edits back first");
            return new Edited(next, $"Took back the publishing of {Title(row)}")
            {
                Plan = number,
                Alongside = (tables, locked, _) => Unmark(tables, locked, number),
            };
        });
        return notes;
    }

    private static string Title(PlanRow plan) =>
        plan.Name == $"Plan {plan.Number}" ? $"plan {plan.Number}" : $"plan {plan.Number}, {plan.Name}";

    private static void RequireCurrent(PlanRow plan, PlantRow plant)
    {
        if (plan.Deleted is not null)
            throw new RefusedException(409, $"plan {plan.Number} has been deleted; restore it first");
        if (plan.Base != plant.Published)
            throw new RefusedException(
                409, $"the published plan has changed since plan {plan.Number} was made; plan again first");
    }

    private static void RequireLatest(PlantRow plant, int number)
    {
        if (plant.Published != number)
            throw new RefusedException(409, $"plan {plant.Published} has been published since; take that back first");
    }

    private static async Task Mark(Tables tables, PlantRow plant, int number, int revision, Author author)
    {
        var plan = await tables.Plans.AsTracking().FirstAsync(plan => plan.Plant == plant.Id && plan.Number == number);
        RequireCurrent(plan, plant);
        var ids = Wire.Read<string[]>(plan.Events);
        var marked = await tables.Events.Where(row => ids.Contains(row.Id) && row.Plan == null && row.Withdrawn == null)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.Plan, number));
        if (marked < ids.Length)
            throw new RefusedException(409, $"an event of plan {number} has been withdrawn since; plan again first");
        await Shares.Fix(tables, plan.Run);
        plan.Published = Moments.Now;
        plan.PublishedBy = author.Name;
        plan.PublishedRevision = revision;
        plant.Published = number;
    }

    private static async Task Unmark(Tables tables, PlantRow plant, int number)
    {
        RequireLatest(plant, number);
        var plan = await tables.Plans.AsTracking().FirstAsync(plan => plan.Plant == plant.Id && plan.Number == number);
        await tables.Events.Where(row => row.Dataset == plant.Id && row.Plan == number)
            .ExecuteUpdateAsync(set => set.SetProperty(row => row.Plan, (int?)null));
        await tables.Plans.Where(earlier => earlier.Plant == plant.Id && earlier.Number == plan.Base)
            .ExecuteUpdateAsync(set => set.SetProperty(earlier => earlier.Deleted, (long?)null));
        plan.Published = null;
        plan.PublishedBy = null;
        plan.PublishedRevision = null;
        plant.Published = plan.Base;
    }

    // Two people may press the same button at once. The second then finds it done, which is no failure.
    private async Task Once(string plant, Author author, Func<int?, bool> isDone, Func<Snapshot, Task<Edited>> next)
    {
        try
        {
            await data.Advance(await plants.Dataset(plant), author, next);
        }
        catch (RefusedException refusal) when (refusal.Status == StatusCodes.Status409Conflict)
        {
            if (!isDone((await plants.Plant(plant)).Published))
                throw;
        }
    }

    private Task<Problem> Overlay(Problem before, Problem edited, Problem target, List<string> notes, string remedy) =>
        desk.TakeIn(() =>
        {
            var next = ReferenceEquals(before, edited) ? target : Past.Overlay(before, edited, target, notes);
            return ProblemValidator.Faults(next) is [var (place, cause), ..]
                ? throw new RefusedException(409, $"edits made since do not fit ({place}: {cause}); {remedy}")
                : next;
        });
}
