using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Millwright.Server.Tests;

/// <summary><c>millwright serve</c> as a process of its own.</summary>
internal sealed partial class ServerProcess : IDisposable
{
    private ServerProcess(Process process, Caller caller, ConcurrentQueue<string> log) => (Process, Caller, Log) = (process, caller, log);

    public Process Process { get; }

    public Caller Caller { get; }

    public ConcurrentQueue<string> Log { get; }

    /// <summary>The folder that holds <c>millwright.dll</c>.</summary>
    public static string Build { get; set; } = AppContext.BaseDirectory;

    public static async Task<ServerProcess> Start(params string[] options)
    {
        string[] args = [Path.Join(Build, "millwright.dll"), "serve", "--urls", "http://127.0.0.1:0", "--cluster-port",
            $"{Backends.FreePort()}", .. options];
        var (process, log) = (Process.Start(new ProcessStartInfo("dotnet", args)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true
        })!, new ConcurrentQueue<string>());
        process.ErrorDataReceived += (_, line) => log.Enqueue(line.Data ?? "");
        process.BeginErrorReadLine();
        if (await process.StandardOutput.ReadLineAsync() is { } greeting)
            return new ServerProcess(process, new Caller(Address().Match(greeting).Value), log);
        await process.WaitForExitAsync();
        throw new InvalidOperationException(string.Join('\n', log));
    }

    public void Kill()
    {
        Process.Kill();
        Process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        Process.Dispose();
        Caller.Dispose();
    }

    [GeneratedRegex("http://[0-9.:]+")]
    private static partial Regex Address();
}
