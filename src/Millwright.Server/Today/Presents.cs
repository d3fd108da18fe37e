using Microsoft.EntityFrameworkCore;
using Millwright.Server.Plants.Plans;
using Millwright.Server.Storage;

namespace Millwright.Server.Today;

/// <summary>Finds how a plant or a what-if stands now. Many pages ask, so each answer is kept.</summary>
internal sealed class Presents(Database database, PlanStore plans, Desk desk) : IOutlooks
{
    private const int KeptPresents = 12;

    private readonly Recent<(Basis Basis, long Now, string Rows), Lazy<Present>> kept = new(KeptPresents);
    private readonly Lock finding = new();

    public async Task<Present> Of(string plant, string? whatIf = null) => await Of(await plans.Basis(plant, whatIf));

    public async Task<Present> Of(Basis basis) => await Of(basis, await Pending(basis));

    /// <summary>As it would stand with these rows pending.</summary>
    public async Task<Present> Of(Basis basis, IReadOnlyList<Waiting> pending)
    {
        var now = Nows.Of(basis, pending);
        var key = (basis, now.Time, string.Concat(pending.Select(waiting => waiting.Row.Id)));
        Lazy<Present>? present;
        lock (finding)
        {
            if (!kept.TryGet(key, out present))
                kept.Keep(key, present = new(() => new Present(basis, now, pending)));
        }

        return present.IsValueCreated ? present.Value : await desk.TakeIn(() => present.Value);
    }

    /// <summary>The pending rows, before it is known which of them apply.</summary>
    public async Task<List<Waiting>> Pending(Basis basis)
    {
        var rows = await database.Read(tables => tables.Pending(basis.Data.Dataset.Id).ToListAsync());
        return rows.ConvertAll(row => Waiting.Read(row, basis.Problem.Clock));
    }

    async Task<Outlook> IOutlooks.Of(Basis basis, ReplanOptions options)
    {
        var isAsItStands = options.Export is null && options.Now <= basis.Since;
        var present = isAsItStands ? await Of(basis) : await Supposing(basis, options);
        var isUntouched = basis.Schedule is null && !present.HasNews && present.Now.Time <= basis.Since;
        return new Outlook(
            isUntouched ? null : await desk.TakeIn(() => present.Forward(options)),
            [.. present.Pending.Where(waiting => waiting.Applies).Select(waiting => waiting.Row.Id)],
            [.. present.Pending.Where(waiting => !waiting.Applies).Select(LeftOut)]);
    }

    // The preview of an import asks what another export would do, perhaps at a later time.
    private async Task<Present> Supposing(Basis basis, ReplanOptions options)
    {
        var pending = await Pending(basis);
        var now = Nows.Of(basis, pending);
        var later = now with { Time = Math.Max(now.Time, options.Now) };
        return await desk.TakeIn(() => new Present(basis, later, pending, options.Export));
    }

    private static string LeftOut(Waiting waiting) =>
        $"This event is left out, and stays pending: {waiting.Row.Summary} It does not apply, since {waiting.Fault}.";
}
