using Microsoft.EntityFrameworkCore;
using Millwright.Server.Api;
using Millwright.Server.Storage;

namespace Millwright.Server.Accounts;

/// <summary>Keys for programs. Each has a role, and only a digest of its secret is kept.</summary>
internal sealed class AccessKeys(Database database, AccountStore store)
{
    public const int MostKeys = 200;

    // Tells a key from the token, and lets a scanner find one that has strayed into a repository.
    private const string Prefix = "mwk_";

    public static bool LooksLikeOne(string secret) => secret.StartsWith(Prefix, StringComparison.Ordinal);

    public async Task<List<KeyView>> List()
    {
        var keys = await database.Read(tables => tables.AccessKeys.ToListAsync());
        return [.. keys.Select(View).OrderBy(key => key.Name, StringComparer.OrdinalIgnoreCase)];
    }

    public Task<IssuedKey> Issue(NewKey request, string author)
    {
        var secret = Prefix + Secrets.New();
        var key = new AccessKeyRow
        {
            Id = Guid.NewGuid().ToString(),
            Name = Names.Checked(request.Name),
            Role = request.Role ?? throw new InputException(null, "is missing", "role"),
            Digest = Secrets.Digest(secret),
            Author = author,
            Created = Moments.Now,
        };
        return store.Change(async (tables, _) =>
        {
            var names = await tables.AccessKeys.Select(other => other.Name).ToListAsync();
            if (names.Count >= MostKeys)
                throw new RefusedException(409, $"there are {MostKeys} keys, the most allowed; revoke one");
            if (names.Find(name => Names.AreSame(name, key.Name)) is { } taken)
                throw new RefusedException(409, $"there is already a key called '{taken}'");
            tables.Add(key);
            return new IssuedKey(key.Id, key.Name, key.Role, secret);
        });
    }

    public Task<KeyView> Revoke(string id) => store.Change(async (tables, _) =>
    {
        var key = await tables.AccessKeys.FindAsync(id) ?? throw RefusedException.Unknown("key", id);
        tables.Remove(key);
        return View(key);
    });

    /// <summary>Null if there is no such key, or no longer.</summary>
    public async Task<Pass?> Find(string secret)
    {
        var digest = Secrets.Digest(secret);
        var key = await database.Read(tables => tables.AccessKeys.FirstOrDefaultAsync(row => row.Digest == digest));
        if (key is null)
            return null;
        if ((key.LastUsed ?? 0) < Moments.Ago(AccountStore.UseIsNotedEvery))
        {
            await store.NoteUse(tables => tables.AccessKeys.Where(row => row.Id == key.Id)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.LastUsed, Moments.Now)));
        }

        return new Pass(Names.OfKey(key.Name), key.Role, CallerKind.Key);
    }

    private static KeyView View(AccessKeyRow key) =>
        new(key.Id, key.Name, key.Role, key.Author, Moments.Date(key.Created), Moments.Date(key.LastUsed));
}
