using Microsoft.EntityFrameworkCore;
using Millwright.Server.Api;
using Millwright.Server.Plants.Data;
using Millwright.Server.Storage;

namespace Millwright.Server.Plants;

/// <summary>Makes plants: each in one transaction, and only once for each idempotency key.</summary>
internal sealed class Founder(Database database, DataStore data, Desk desk)
{
    /// <summary>Returns the plant's id. Nothing is read for a request that has to be refused anyway.</summary>
    public async Task<string> Found(string? givenName, Author author, Func<Task<Beginning>> read)
    {
        var name = givenName is null ? null : PlantLimits.Name(givenName);
        await database.Read(RequireRoom);
        var beginning = await read();
        var own = PlantLimits.Cut(beginning.Data.Name ?? "", PlantLimits.NameLength);
        name ??= own.Length > 0 ? own : "New plant";
        var start = beginning.Data with { Name = beginning.Data.Name ?? name };
        var plant = new PlantRow { Name = name, Author = author.Name, Key = author.Key, NowFollows = beginning.Now };
        var dataset = new DatasetRow { Id = plant.Id, Plant = plant.Id, Name = "", Author = author.Name };
        var first = await desk.TakeIn(() => Revision.First(plant.Id, start, author, beginning.Summary));
        first.Describe(dataset);
        var draft = beginning.Run is { } run ? await desk.TakeIn(() => DraftOf(run, plant, first.Problem)) : [];
        var id = await Store(plant, [dataset, first.Row, .. draft]);
        data.Remember(first);
        author.Did($"Made the plant {name}", id);
        return id;
    }

    public static async Task<int> RequireRoom(Tables tables)
    {
        var count = await tables.Plants.CountAsync(plant => plant.Deleted == null);
        PlantLimits.Require(count, PlantLimits.Plants, "plants");
        return count;
    }

    // The run is copied, so that whoever has stored it can still delete it.
    private static object[] DraftOf(RunRow stored, PlantRow plant, Problem data)
    {
        var problem = Intake.Row(data, plant.Name, []);
        var run = new RunRow
        {
            Problem = problem.Id,
            State = RunState.Finished,
            Ended = Moments.Now,
            Request = stored.Request,
            Objective = stored.Objective,
            LowerBound = stored.LowerBound,
            Rank = stored.Objective,
            Notes = stored.Notes,
            Trace = stored.Trace,
            Schedule = stored.Schedule,
        };
        var plan = new PlanRow
        {
            Plant = plant.Id,
            Dataset = plant.Id,
            Number = 1,
            Name = "Plan 1",
            Author = plant.Author,
            Run = run.Id,
            Problem = problem.Id,
            Revision = 1,
            AsOf = problem.AsOf,
            Events = "[]",
            Notes = "[]",
            Findings = "[]",
        };
        return [problem, run, plan];
    }

    /// <summary>Returns the id of this plant, or of the one that the same request has made before.</summary>
    private async Task<string> Store(PlantRow plant, object[] rows)
    {
        Task<string?> Twin(Tables tables) => tables.Plants
            .Where(row => row.Id == plant.Id || (plant.Key != null && row.Key == plant.Key))
            .Select(row => row.Id).FirstOrDefaultAsync();
        try
        {
            return await database.Transact(async tables =>
            {
                if (await Twin(tables) is { } twin)
                    return twin;
                tables.AddRange([plant, .. rows]);
                return plant.Id;
            });
        }
        catch (DbUpdateException)
        {
            // Another node may have taken the same request at the same moment.
            if (await database.Read(Twin) is { } twin)
                return twin;
            throw;
        }
    }
}
