using Microsoft.EntityFrameworkCore;
using Millwright.Server.Api;
using Millwright.Server.Storage;

namespace Millwright.Server.Plants;

/// <summary>Finds plants and their datasets, and is the one way to change anything in a plant.</summary>
internal sealed class PlantStore(Database database)
{
    /// <exception cref="RefusedException">It is unknown or deleted.</exception>
    public async Task<PlantRow> Plant(string id) =>
        await database.Read(tables => tables.Plants.FirstOrDefaultAsync(plant => plant.Id == id)) switch
        {
            null => throw RefusedException.Unknown("plant", id),
            { Deleted: not null } plant => throw Gone(plant),
            var plant => plant,
        };

    /// <summary>The plant's own data, or that of one of its what-ifs.</summary>
    /// <exception cref="RefusedException">It is unknown or deleted.</exception>
    public async Task<DatasetRow> Dataset(string plant, string? whatIf = null)
    {
        await Plant(plant);
        var id = string.IsNullOrEmpty(whatIf) ? plant : Desk.Storable(whatIf);
        var found = await database.Read(tables =>
            tables.Datasets.FirstOrDefaultAsync(row => row.Id == id && row.Plant == plant));
        return found switch
        {
            null => throw RefusedException.Unknown("what-if", id),
            { Deleted: not null } gone =>
                throw new RefusedException(404, $"the what-if '{gone.Name}' has been deleted"),
            var dataset => dataset,
        };
    }

    /// <summary>
    /// One transaction, during which no node changes anything else in the plant. What is added to the tables or set on
    /// the plant's row is saved. The change may be called twice, so it tests what it relies on, and it should be quick.
    /// </summary>
    public Task<T> Change<T>(string id, Func<Tables, PlantRow, Task<T>> change, bool evenIfDeleted = false) =>
        database.Transact(async tables =>
        {
            var now = Moments.Now;
            var own = tables.Plants.Where(plant => plant.Id == id);
            await own.ExecuteUpdateAsync(
                set => set.SetProperty(p => p.Version, p => p.Version + 1).SetProperty(p => p.Changed, now));
            var plant = await own.AsTracking().FirstOrDefaultAsync() ?? throw RefusedException.Unknown("plant", id);
            return plant.Deleted is null || evenIfDeleted ? await change(tables, plant) : throw Gone(plant);
        });

    public Task Change(string id, Func<Tables, PlantRow, Task> change, bool evenIfDeleted = false) => Change(
        id,
        async (tables, plant) =>
        {
            await change(tables, plant);
            return true;
        },
        evenIfDeleted);

    private static RefusedException Gone(PlantRow plant) => new(
        404, $"the plant '{plant.Name}' has been deleted by {plant.DeletedBy}; the list of plants can restore it");
}
