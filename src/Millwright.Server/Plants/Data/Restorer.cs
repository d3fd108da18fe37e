using Microsoft.EntityFrameworkCore;
using Millwright.Server.Storage;

namespace Millwright.Server.Plants.Data;

/// <summary>
/// Takes back all edits since some revision. What published plans have brought into the data since is no edit: a
/// machine that has broken down stays so, and a finished order stays finished.
/// </summary>
internal sealed class Restorer(Database database, DataStore data, Desk desk)
{
    /// <summary>The data of <paramref name="now"/> without the edits since <paramref name="then"/>.</summary>
    public async Task<Problem> Restored(Snapshot then, Snapshot now, List<string> warnings)
    {
        var dataset = now.Dataset;
        var publishings = await database.Read(tables => tables.Revisions
            .Where(row => row.Dataset == dataset.Id && row.Plan != null)
            .Where(row => row.Number > then.Revision && row.Number <= now.Revision)
            .Select(row => row.Number).ToHashSetAsync());
        var restored = then.Problem;

        // Publishings without an edit between them are taken in one step.
        foreach (var first in publishings.Where(number => !publishings.Contains(number - 1)).Order())
        {
            var last = first;
            while (publishings.Contains(last + 1))
                last++;
            var before = (await data.At(dataset, first - 1)).Problem;
            var after = (await data.At(dataset, last)).Problem;
            restored = await desk.TakeIn(() => Past.Overlay(before, restored, after, warnings));
        }

        return now.Problem.History is null ? restored
            : await desk.TakeIn(() => Past.Keep(restored, now.Problem, warnings));
    }
}
