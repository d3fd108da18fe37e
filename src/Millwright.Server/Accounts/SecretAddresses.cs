using Microsoft.EntityFrameworkCore;
using Millwright.Server.Storage;

namespace Millwright.Server.Accounts;

/// <summary>
/// Addresses that work without a sign-in, for programs that cannot make one, such as a phone's calendar. A secret is
/// stored as it is, so that it can be shown again: it opens nothing that is not in the same database.
/// </summary>
internal sealed class SecretAddresses(Database database, AccountStore store)
{
    /// <summary>The subject's secret, which is the same until it is renewed.</summary>
    public async Task<string> For(string subject)
    {
        var id = Secrets.Digest(subject);
        var known = await database.Read(tables => tables.SecretAddresses.FirstOrDefaultAsync(row => row.Id == id));
        return known?.Secret ?? await store.Change(async (tables, _) =>
            (await tables.SecretAddresses.FindAsync(id))?.Secret ?? Add(tables, subject));
    }

    /// <summary>Gives the subject a new secret. The old one stops working.</summary>
    public Task<string> Renew(string subject) => store.Change(async (tables, _) =>
    {
        var id = Secrets.Digest(subject);
        await tables.SecretAddresses.Where(row => row.Id == id).ExecuteDeleteAsync();
        return Add(tables, subject);
    });

    public Task<string?> SubjectOf(string secret) => database.Read(tables =>
        tables.SecretAddresses.Where(row => row.Secret == secret).Select(row => row.Subject).FirstOrDefaultAsync());

    private static string Add(Tables tables, string subject)
    {
        var address = new SecretAddressRow { Id = Secrets.Digest(subject), Secret = Secrets.New(), Subject = subject };
        tables.Add(address);
        return address.Secret;
    }
}
