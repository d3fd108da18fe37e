using System.Collections.Concurrent;
using Microsoft.EntityFrameworkCore;
using Millwright.Server.Api;
using Millwright.Server.Storage;
using Millwright.Validation;

namespace Millwright.Server.Plants.Data;

/// <summary>
/// Reads and revises datasets. The database alone has the truth; a node only remembers what it has read.
/// </summary>
internal sealed class DataStore(Database database, PlantStore plants, Desk desk)
{
    // Revisions that follow each other share nearly all of their memory.
    private const int KeptRevisions = 48;
    private const int MostTries = 50;
    private const int MostClashes = 20;

    private readonly Recent<(string Dataset, int Number), Problem> kept = new(KeptRevisions);
    private readonly ConcurrentDictionary<string, SemaphoreSlim> turns = [];

    /// <summary>The newest revision of a plant's data, or of one of its what-ifs.</summary>
    public async Task<Snapshot> Newest(string plant, string? whatIf = null)
    {
        var dataset = await plants.Dataset(plant, whatIf);
        return await At(dataset, dataset.Revision);
    }

    public async Task<Snapshot> At(DatasetRow dataset, int number)
    {
        if (number < 1 || number > dataset.Revision)
            throw RefusedException.Unknown("revision", $"{number}");
        if (!kept.TryGet((dataset.Id, number), out var problem))
            kept.Keep((dataset.Id, number), problem = await Load(dataset.Id, number));
        return new Snapshot(dataset, number, problem);
    }

    /// <summary>
    /// Edits the revision that the author has seen, or else the newest, and keeps what others have changed since.
    /// </summary>
    /// <returns>The revision that it has made, or the newest if it changes nothing.</returns>
    /// <exception cref="InputException">The result has faults.</exception>
    /// <exception cref="ClashException">Somebody else has changed the same field.</exception>
    public Task<Snapshot> Revise(
        DatasetRow dataset, int? seen, Author author, string summary, Func<Problem, Problem> edit) =>
        Revise(dataset, seen, author, before => new Edited(edit(before), summary));

    /// <summary>
    /// The same for an edit that finds its own summary, or has more to store in the same transaction.
    /// </summary>
    public async Task<Snapshot> Revise(DatasetRow dataset, int? seen, Author author, Func<Problem, Edited> edit)
    {
        Edited? onSeen = null;
        return await Advance(dataset, author, async head =>
        {
            if (seen is null || seen == head.Revision)
                return await desk.TakeIn(() => edit(head.Problem));
            var common = await At(head.Dataset, seen.Value);
            onSeen ??= await desk.TakeIn(() => Checked(edit(common.Problem)));
            return onSeen with { Problem = await Merged(common.Problem, onSeen.Problem, head, seen.Value) };
        });
    }

    /// <summary>
    /// Stores what follows from the newest revision, and asks again if another node has been quicker.
    /// </summary>
    public async Task<Snapshot> Advance(DatasetRow dataset, Author author, Func<Snapshot, Task<Edited>> next)
    {
        var turn = turns.GetOrAdd(dataset.Id, _ => new SemaphoreSlim(1));
        await turn.WaitAsync();
        try
        {
            for (var tries = 0; tries < MostTries; tries++)
            {
                var head = await Newest(dataset.Plant, dataset.Id);
                if (await MadeBefore(dataset, author) is { } earlier)
                    return await At(await plants.Dataset(dataset.Plant, dataset.Id), earlier) with { IsNew = true };
                if (await TryAdvance(head, await next(head), author) is { } stored)
                    return stored;
            }

            throw new RefusedException(503, "too many are changing this plant at once; try again");
        }
        finally
        {
            turn.Release();
        }
    }

    /// <summary>Joins some edits with those that have led to the newest revision since the given one.</summary>
    /// <exception cref="ClashException">Both have changed the same field.</exception>
    public async Task<Problem> Merged(Problem common, Problem mine, Snapshot head, int since)
    {
        var merge = await desk.TakeIn(() => new Merge(common, mine, head.Problem));
        if (merge.Clashes.Count == 0)
            return merge.Result;
        var clashes = new List<Clash>();
        var earlier = new Dictionary<int, IReadOnlyList<Clash>>();
        foreach (var clash in merge.Clashes.Take(MostClashes))
        {
            // The first revision that has the other value, by halving.
            var (without, with) = (since, head.Revision);
            while (with - without > 1)
            {
                var middle = (without + with) / 2;
                if (!earlier.ContainsKey(middle))
                    earlier[middle] = new Merge(common, mine, (await At(head.Dataset, middle)).Problem).Clashes;
                (without, with) = earlier[middle].Contains(clash) ? (without, middle) : (middle, with);
            }

            clashes.Add(
                clash with { Author = await Rows(head.Dataset.Id, with, rows => rows.Select(row => row.Author)) });
        }

        throw new ClashException(clashes, head.Revision);
    }

    /// <summary>Spares the next reader the reading of a revision that has just been stored.</summary>
    public void Remember(Revision stored) => kept.Keep((stored.Row.Dataset, stored.Row.Number), stored.Problem);

    private static Edited Checked(Edited edited)
    {
        ProblemValidator.Require(edited.Problem);
        return edited;
    }

    private async Task<int?> MadeBefore(DatasetRow dataset, Author author) => author.Key is not { } key ? null
        : await database.Read(tables => tables.Revisions.Where(row => row.Key == key && row.Dataset == dataset.Id)
            .Select(row => (int?)row.Number).FirstOrDefaultAsync());

    private Task<T> Rows<T>(string dataset, int number, Func<IQueryable<RevisionRow>, IQueryable<T>> pick) =>
        database.Read(
            tables => pick(tables.Revisions.Where(row => row.Dataset == dataset && row.Number == number)).FirstAsync());

    private async Task<Snapshot?> TryAdvance(Snapshot head, Edited edited, Author author)
    {
        if (edited.Alongside is null && edited.Problem == head.Problem)
            return head;
        var room = await Rows(head.Dataset.Id, head.Revision, rows => rows.Select(row => row.Room));
        var revision = await desk.TakeIn(() => Revision.After(head, room, edited.Problem, author, edited.Summary));
        var row = revision.Row;
        row.Plan = edited.Plan;
        var isStored = await plants.Change(head.Dataset.Plant, async (tables, plant) =>
        {
            // Where the reply to a commit is lost, the retry finds the first try's own row.
            if (!await revision.TryStore(tables))
            {
                return await tables.Revisions.AnyAsync(
                    other => other.Dataset == row.Dataset && other.Number == row.Number
                    && other.Created == row.Created && other.Author == row.Author && other.Content == row.Content
                    && other.Outline == row.Outline && other.Summary == row.Summary);
            }

            if (edited.Alongside is not null)
                await edited.Alongside(tables, plant, row.Number);
            return true;
        });
        if (!isStored)
            return null;
        Remember(revision);
        author.Did(head.Dataset.IsWhatIf ? $"{row.Summary}, in the what-if {head.Dataset.Name}" : row.Summary,
            head.Dataset.Plant);
        revision.Describe(head.Dataset);
        return new Snapshot(head.Dataset, row.Number, revision.Problem) { IsNew = true };
    }

    // From the last whole copy, or from a later revision that is still in memory.
    private async Task<Problem> Load(string dataset, int number)
    {
        var known = kept.Keys().Where(key => key.Dataset == dataset && key.Number < number)
            .Max(key => (int?)key.Number) ?? 0;
        if (!kept.TryGet((dataset, known), out var problem))
            known = 0;
        var rows = await database.Read(async tables =>
        {
            var since = tables.Revisions.Where(
                row => row.Dataset == dataset && row.Number > known && row.Number <= number);
            var first = await since.Where(row => row.Outline == null).OrderByDescending(row => row.Number)
                .Select(row => row.Number).FirstOrDefaultAsync();
            return await since.Where(row => row.Number >= first).OrderBy(row => row.Number).ToListAsync();
        });
        return await desk.TakeIn(() => rows.Aggregate(problem!, (before, row) => row.Outline is null
            ? Excerpts.Read(row.Content)
            : new Delta(Excerpts.Read(row.Content), Wire.Read<Outline>(row.Outline)).ApplyTo(before)));
    }
}

/// <summary>The data after an edit.</summary>
/// <param name="Problem">All of it.</param>
/// <param name="Summary">What was done, as the history shows it, such as "Changed the quantity of order 4711".</param>
internal sealed record Edited(Problem Problem, string Summary)
{
    /// <summary>The number of the plan that it publishes or takes back.</summary>
    public int? Plan { get; init; }

    /// <summary>What else to store, given the new revision's number. If it throws, nothing is stored.</summary>
    public Func<Tables, PlantRow, int, Task>? Alongside { get; init; }
}
