using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Millwright.Formats;
using Npgsql;

namespace Millwright.Server.Storage;

/// <summary>Opens and migrates the database, and lends out connections.</summary>
internal sealed class Database : IDisposable
{
    // In bytes: about what storing a small problem takes.
    private const int LeastRoom = 64 << 10;

    private readonly PooledDbContextFactory<Tables> contexts;
    private readonly FileStream? folderLock;
    private readonly string? file;

    // SQLite has one writer at a time, and makes the others sleep for far longer than a write takes.
    private readonly SemaphoreSlim writers;

    public Database(ServerOptions options)
    {
        var builder = new DbContextOptionsBuilder<Tables>().UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking);
        if (options.Database is { } address)
        {
            builder.UseNpgsql(PostgresAddress.Read(address), postgres => postgres.EnableRetryOnFailure(2, TimeSpan.FromSeconds(1), null));
        }
        else
        {
            folderLock = Lock(options.Data);
            file = Path.GetFullPath(Path.Join(options.Data, "millwright.db"));
            builder.UseSqlite(new SqliteConnectionStringBuilder { DataSource = file, ForeignKeys = true }.ToString());
        }

        (contexts, writers) = (new PooledDbContextFactory<Tables>(builder.Options, poolSize: 32), new SemaphoreSlim(file is null ? 16 : 1));
        Ready = Task.Run(Migrate);
    }

    /// <summary>Fails with an <see cref="InputException"/> if the database cannot be used.</summary>
    public Task Ready { get; }

    /// <summary>Whether no other process can be using it.</summary>
    public bool IsOwn => file is not null;

    /// <summary>For a library that opens and closes its own connections.</summary>
    public Tables Open() => contexts.CreateDbContext();

    public async Task<T> Read<T>(Func<Tables, Task<T>> query)
    {
        await using var tables = await contexts.CreateDbContextAsync();
        return await query(tables);
    }

    public async Task<T> Write<T>(Func<Tables, Task<T>> change)
    {
        await writers.WaitAsync();
        try
        {
            return await Read(change);
        }
        finally
        {
            writers.Release();
        }
    }

    /// <summary>All of the change or none of it. It may be called a second time, if the connection is lost.</summary>
    public Task<T> Transact<T>(Func<Tables, Task<T>> change) => Write(tables =>
        tables.Database.CreateExecutionStrategy().ExecuteAsync(async () =>
        {
            tables.ChangeTracker.Clear();
            await using var transaction = await tables.Database.BeginTransactionAsync();
            var result = await change(tables);
            await tables.SaveChangesAsync();
            await transaction.CommitAsync();
            return result;
        }));

    /// <summary>Why nothing could be stored now; null if something could.</summary>
    public async Task<string?> Trouble()
    {
        try
        {
            // It changes no row, but fails wherever a write would be refused.
            await Write(async tables =>
            {
                if (file is not null)
                    await TryDisk(Path.Join(Path.GetDirectoryName(file), "health"));
                return await tables.Shares.Where(share => share.Run == "").ExecuteUpdateAsync(set => set.SetProperty(s => s.Beat, 0));
            });
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "the data folder takes no more; its disk may be full";
        }
        catch (Exception error) when (error is DbException || error.InnerException is DbException)
        {
            return "the database does not answer, or takes no writes";
        }
    }

    public void Dispose()
    {
        if (file is not null)
        {
            using var tables = contexts.CreateDbContext();
            SqliteConnection.ClearPool((SqliteConnection)tables.Database.GetDbConnection());
        }

        folderLock?.Dispose();
    }

    private static FileStream Lock(string folder)
    {
        OutputFile.MakeFolder(folder);
        OutputFile.Probe(Path.Join(folder, "probe"));
        try
        {
            return new FileStream(Path.Join(folder, "lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(folder, "is in use by another server; several can share only --database and --cluster");
        }
    }

    private static async Task TryDisk(string path)
    {
        try
        {
            await File.WriteAllBytesAsync(path, new byte[LeastRoom]);
        }
        finally
        {
            File.Delete(path);
        }
    }

    private async Task Migrate()
    {
        for (var tries = 1; ; tries++)
        {
            try
            {
                await using var tables = await contexts.CreateDbContextAsync();
                var (applied, known) = ((await tables.Database.GetAppliedMigrationsAsync()).ToList(),
                    tables.Database.GetMigrations().ToList());
                if (applied.Except(known).Any())
                    throw new InputException(file, "the database was written by a newer Millwright; update this one",
                        file is null ? "--database" : "");

                // A process that was killed while it migrated has left its lock behind.
                if (file is not null)
                    await tables.Database.ExecuteSqlRawAsync("PRAGMA journal_mode = WAL; DROP TABLE IF EXISTS \"__EFMigrationsLock\"");
                if (applied.Count < known.Count)
                    await tables.Database.MigrateAsync();
                return;
            }
            catch (PostgresException error)
                when (tries < 10 && error.SqlState is "23505" or "42P04" or "42P07" or "42710" or "42701")
            {
                // Another node is making the same database, table or column.
                await Task.Delay(500);
            }
            catch (Exception error) when (error is DbException or System.Net.Sockets.SocketException || error.InnerException is DbException)
            {
                throw new InputException(file, $"the database cannot be opened: {(error.InnerException as DbException ?? error).Message}",
                    file is null ? "--database" : "");
            }
        }
    }
}
