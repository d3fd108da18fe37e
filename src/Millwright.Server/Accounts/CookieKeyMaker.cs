using Microsoft.AspNetCore.DataProtection;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Hosting;
using Millwright.Server.Storage;

namespace Millwright.Server.Accounts;

/// <summary>
/// Sees that nodes which share a database share one key for their cookies. Left alone, two that start together would
/// each make a key, and might not learn of the other's for a day.
/// </summary>
internal sealed class CookieKeyMaker(Database database, AccountStore store, IDataProtectionProvider protection)
    : IHostedService
{
    /// <summary>A new key would gain nothing: a cookie also needs a secret that is not in the database.</summary>
    public static readonly TimeSpan KeyLife = TimeSpan.FromDays(36_500);

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        // A node that is alone makes its key at the first sign-in.
        if (database.IsOwn || await database.Read(tables => tables.DataProtectionKeys.AnyAsync(cancellationToken)))
            return;

        // Sealing anything makes the key, unless the node before us in the queue has.
        await store.Change((_, _) => Task.FromResult(protection.CreateProtector(nameof(CookieKeyMaker)).Protect("")));
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
