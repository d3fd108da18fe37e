using Microsoft.EntityFrameworkCore;
using Millwright.Server.Storage;

namespace Millwright.Server.Accounts;

/// <summary>Browsers' sign-ins. Each request looks its own up, so an end takes effect at once on every node.</summary>
internal sealed class SignIns(ServerOptions options, Database database, AccountStore store)
{
    /// <summary>For each account, and for the token. A further one ends that which was used longest ago.</summary>
    public const int MostEach = 200;

    public static readonly TimeSpan LongestIdle = TimeSpan.FromDays(30);

    /// <summary>Begins a sign-in to an account, or else with the token.</summary>
    public async Task<Pass> Begin(AccountRow? account)
    {
        var secret = Secrets.New();
        var owner = account?.Id;
        var now = Moments.Now;
        var oldest = Moments.Ago(LongestIdle);
        await store.Change(async (tables, _) =>
        {
            var surplus = tables.SignIns.Where(signIn => signIn.Account == owner)
                .OrderByDescending(signIn => signIn.LastUsed).Skip(MostEach - 1).Select(signIn => signIn.Id);
            await tables.SignIns.Where(signIn => signIn.LastUsed < oldest || surplus.Contains(signIn.Id))
                .ExecuteDeleteAsync();
            await tables.Accounts.Where(row => row.Id == owner)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.LastSignIn, now));
            var stamp = StampOf(account, secret)!;
            var begun = new SignInRow { Id = Secrets.Digest(secret), Account = owner, Stamp = stamp, LastUsed = now };
            return tables.Add(begun);
        });
        return PassOf(account, secret);
    }

    /// <summary>Null if the sign-in has ended.</summary>
    public async Task<Pass?> Find(string secret)
    {
        var id = Secrets.Digest(secret);
        var oldest = Moments.Ago(LongestIdle);
        var found = await database.Read(tables => tables.SignIns
            .Where(signIn => signIn.Id == id && signIn.LastUsed >= oldest)
            .LeftJoin(tables.Accounts, signIn => signIn.Account, account => account.Id, (signIn, account) =>
                new { SignIn = signIn, Account = account })
            .FirstOrDefaultAsync());
        if (found is null || !Secrets.AreSame(found.SignIn.Stamp, StampOf(found.Account, secret)))
            return null;
        if (found.SignIn.LastUsed < Moments.Ago(AccountStore.UseIsNotedEvery))
        {
            await store.NoteUse(tables => tables.SignIns.Where(signIn => signIn.Id == id)
                .ExecuteUpdateAsync(set => set.SetProperty(signIn => signIn.LastUsed, Moments.Now)));
        }

        return PassOf(found.Account, secret);
    }

    public Task End(string secret)
    {
        var id = Secrets.Digest(secret);
        return database.Write(tables => tables.SignIns.Where(signIn => signIn.Id == id).ExecuteDeleteAsync());
    }

    private static Pass PassOf(AccountRow? account, string secret) =>
        (account is null ? Pass.Token : new Pass(account.UserName!, account.Role, CallerKind.Account)) with
        {
            SignIn = secret,
        };

    // The token's stamp is sealed with the cookie's secret, so the database gives nothing to guess the token from.
    private string? StampOf(AccountRow? account, string secret) =>
        account is not null ? account.SecurityStamp
        : options.Token is { } token ? Secrets.Seal(secret, token)
        : null;
}
