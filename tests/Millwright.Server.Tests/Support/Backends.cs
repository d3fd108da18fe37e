using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Millwright.Server.Tests;

/// <summary>A PostgreSQL and a Redis of our own, on loopback, for as long as this lasts.</summary>
public sealed class Backends : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("millwright-").FullName;
    private readonly string tools;
    private readonly int postgresPort = FreePort();
    private readonly int redisPort = FreePort();
    private readonly Process redis;
    private int count;

    public Backends()
    {
        tools = Environment.GetEnvironmentVariable("MILLWRIGHT_POSTGRES")
            ?? Path.Join(Directory.GetDirectories("/usr/lib/postgresql").Order().Last(), "bin");
        redis = Process.Start("redis-server",
            ["--bind", "127.0.0.1", "--port", $"{redisPort}", "--save", "", "--dir", folder, "--logfile", "redis.log"]);
        if (Environment.IsPrivilegedProcess)
            Process.Start("chown", ["postgres", folder]).WaitForExit();
        Postgres("initdb", "--auth=trust", "--username=millwright", "--encoding=UTF8", "--locale=C", "--no-sync");
        Postgres("pg_ctl", "--wait", "--log", Path.Join(folder, "log"), "-o", $"-h 127.0.0.1 -p {postgresPort} -k {folder}", "start");
    }

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>The address of a database that does not exist yet.</summary>
    public string NewDatabase() => $"postgres://millwright@127.0.0.1:{postgresPort}/shop{Interlocked.Increment(ref count)}";

    /// <summary>The address of a new database that holds a dump.</summary>
    public string Restore(string dump)
    {
        var address = NewDatabase();
        string[] args = ["--quiet", "--output=/dev/null", "-v", "ON_ERROR_STOP=1", address[..address.LastIndexOf('/')] + "/postgres", "-c",
            $"CREATE DATABASE shop{count}", "-c", $"\\c shop{count}", "-f", dump];
        using var process = Process.Start(Path.Join(tools, "psql"), args);
        process.WaitForExit();
        return process.ExitCode == 0 ? address : throw new InvalidOperationException($"psql ended with {process.ExitCode}.");
    }

    /// <summary>The options of <c>serve</c> for a cluster of its own.</summary>
    public string[] NewCluster() => ["--database", NewDatabase(), "--cluster", $"redis://127.0.0.1:{redisPort}/{count % 16}"];

    public void Dispose()
    {
        redis.Kill();
        redis.Dispose();
        Postgres("pg_ctl", "--wait", "--mode=immediate", "stop");
        Directory.Delete(folder, recursive: true);
    }

    // PostgreSQL refuses to run as root.
    private void Postgres(string tool, params string[] args)
    {
        string[] command = [.. Environment.IsPrivilegedProcess ? (string[])["/usr/sbin/runuser", "-u", "postgres", "--"]
            : [], Path.Join(tools, tool), "-D", Path.Join(folder, "data"), .. args];
        using var process =
            Process.Start(new ProcessStartInfo(command[0], command[1..]) { WorkingDirectory = folder, RedirectStandardOutput = true })!;
        process.WaitForExit();
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"{tool} ended with {process.ExitCode}.");
    }
}
