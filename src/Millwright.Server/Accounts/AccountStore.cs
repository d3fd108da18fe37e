using System.Data.Common;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;
using Millwright.Server.Storage;

namespace Millwright.Server.Accounts;

/// <summary>Makes changes to accounts and keys one after the other, on however many nodes they are asked for.</summary>
internal sealed class AccountStore(Database database, IServiceScopeFactory scopes, Telemetry telemetry)
{
    // Otherwise two administrators could each disable the other. It holds up no reader.
    private const string PostgresLock = "LOCK TABLE \"Accounts\" IN SHARE ROW EXCLUSIVE MODE";

    /// <summary>How stale a time of last use may get, so that not every request writes.</summary>
    public static readonly TimeSpan UseIsNotedEvery = TimeSpan.FromMinutes(1);

    /// <summary>One transaction, which an exception undoes.</summary>
    public Task<T> Change<T>(Func<Tables, UserManager<AccountRow>, Task<T>> change) => database.Transact(async tables =>
    {
        tables.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.TrackAll;
        await using var scope = scopes.CreateAsyncScope();
        using var users = ActivatorUtilities.CreateInstance<UserManager<AccountRow>>(
            scope.ServiceProvider, new UserOnlyStore<AccountRow, Tables>(tables));
        if (tables.Database.IsNpgsql())
            await tables.Database.ExecuteSqlRawAsync(PostgresLock);
        return await change(tables, users);
    });

    /// <summary>Notes a time of last use if it can. On a full disk, those who only read are still let in.</summary>
    public async Task NoteUse(Func<Tables, Task<int>> note)
    {
        try
        {
            await database.Write(note);
        }
        catch (Exception error) when (error is DbException || error.InnerException is DbException)
        {
            telemetry.Retrying("Noting the use of a sign-in or key", error.Message);
        }
    }
}
