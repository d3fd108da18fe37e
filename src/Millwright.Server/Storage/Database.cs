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
            builder.UseNpgsql(ConnectionString(address), postgres => postgres.EnableRetryOnFailure(2, TimeSpan.FromSeconds(1), null));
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

    public Task<bool> Answers() => Read(tables => tables.Database.CanConnectAsync());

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

    // The message never repeats the text, which may hold a password.
    private static string ConnectionString(string text)
    {
        try
        {
            var settings = new NpgsqlConnectionStringBuilder();
            if (Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "postgres" or "postgresql")
            {
                var user = Array.ConvertAll(url.UserInfo.Split(':', 2), Uri.UnescapeDataString);
                (settings.Host, settings.Port, settings.Database) = (url.DnsSafeHost, url.Port < 0 ? 5432
                    : url.Port, Uri.UnescapeDataString(url.AbsolutePath.TrimStart('/')));
                (settings.Username, settings.Password) = (user[0], user.ElementAtOrDefault(1));
                foreach (var (name, value) in Microsoft.AspNetCore.WebUtilities.QueryHelpers.ParseQuery(url.Query))
                    settings[name] = value.ToString();
            }
            else
            {
                settings.ConnectionString = text;
            }

            // PostgreSQL allows a hundred connections unless told otherwise, and the nodes share those.
            settings.MaxPoolSize = settings.ShouldSerialize("Maximum Pool Size") ? settings.MaxPoolSize : 12;
            settings.GssEncryptionMode = settings.ShouldSerialize("GSS Encryption Mode") ? settings.GssEncryptionMode
                : GssEncryptionMode.Disable;
            return settings.Host is null ? throw new FormatException() : settings.ToString();
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            throw new InputException(null, "must be postgres://USER:PASSWORD@HOST/NAME, or Host=…;Database=…;Username=…", "--database");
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
            catch (PostgresException error) when (tries < 4 && error.SqlState is "23505" or "42P04" or "42P07" or "42710")
            {
                // Another node is making the same database or table.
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
