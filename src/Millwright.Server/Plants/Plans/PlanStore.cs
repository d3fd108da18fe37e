using Microsoft.EntityFrameworkCore;
using Millwright.Server.Api;
using Millwright.Server.Plants.Data;
using Millwright.Server.Storage;

namespace Millwright.Server.Plants.Plans;

/// <summary>A plant's plan with its best schedule so far.</summary>
internal sealed record PlantPlan(PlanRow Row, StoredPlan Stored)
{
    public Problem Problem => Stored.Problem;

    public Schedule Schedule => Stored.Schedule;
}

/// <summary>Finds a plant's plans, ready to use.</summary>
internal sealed class PlanStore(Database database, PlantStore plants, DataStore data, Desk desk)
{
    private const int KeptBases = 8;

    private readonly Recent<(string Dataset, int Revision, int? Plan, NowSource Now), Basis> bases = new(KeptBases);

    /// <summary>Also one that is deleted, or has no schedule.</summary>
    public async Task<PlanRow> Row(string plant, int number)
    {
        await plants.Plant(plant);
        return await database.Read(
            tables => tables.Plans.FirstOrDefaultAsync(plan => plan.Plant == plant && plan.Number == number))
            ?? throw RefusedException.Unknown("plan", $"{number}");
    }

    /// <exception cref="RefusedException">It is unknown, or has no schedule.</exception>
    public async Task<PlantPlan> Plan(string plant, int number)
    {
        var row = await Row(plant, number);
        return new PlantPlan(row, await desk.Plan(row.Run));
    }

    public async Task<PlantPlan?> Published(string plant) =>
        (await plants.Plant(plant)).Published is { } number ? await Plan(plant, number) : null;

    /// <summary>
    /// The same object until the data is revised, another plan is published, or now follows something else.
    /// </summary>
    public async Task<Basis> Basis(string plant, string? whatIf = null)
    {
        // Publishing changes both at once, so they are read between two readings of the plant that agree.
        while (true)
        {
            var row = await plants.Plant(plant);
            var head = await data.Newest(plant, whatIf);
            if ((await plants.Plant(plant)).Published != row.Published)
                continue;
            var number = head.Dataset.IsWhatIf ? head.Dataset.Base : row.Published;
            var key = (head.Dataset.Id, head.Revision, number, row.NowFollows);
            if (bases.TryGet(key, out var basis))
                return basis;
            var published = number is null ? null : await Plan(plant, number.Value);
            basis = await desk.TakeIn(() => new Basis(row, head, published));
            bases.Keep(key, basis);
            return basis;
        }
    }
}
