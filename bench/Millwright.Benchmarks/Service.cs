using System.Collections.Concurrent;
using System.Diagnostics;
using Millwright.Server.Tests;

namespace Millwright.Benchmarks;

/// <summary>The service's figures, from real processes on loopback.</summary>
internal static class Service
{
    private const string Short = "{ 'iterations': 2000, 'threads': 1 }";

    public static async Task Measure(string build)
    {
        ServerProcess.Build = Path.GetFullPath(build);
        var folder = Directory.CreateTempSubdirectory("millwright-");
        try
        {
            var clock = Stopwatch.StartNew();
            using (var server = await ServerProcess.Start("--data", folder.FullName))
            {
                await server.Caller.GetStringAsync(server.Caller.At("/healthz"));
                Console.WriteLine($"launch to ready, with a new database: {clock.Elapsed.TotalSeconds:0.0} s");
                var runs = $"problems/{await server.Caller.Post("examples/job-shop")}/runs";
                await Memory(server, runs);
                await Latency(server.Caller, runs);
            }

            using var backends = new Backends();
            var (one, two) = (await Rate(backends, nodes: 1), await Rate(backends, nodes: 2));
            Console.WriteLine($"runs a minute: {one:0} on one node, {two:0} on two, {two / one:0.00} times as many");
            await Loss(backends);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task<string[]> Queue(Caller caller, string runs, string options, int count)
    {
        var ids = new string[count];
        for (var n = 0; n < count; n++)
            ids[n] = await caller.Post(runs, options);
        return ids;
    }

    private static async Task Finish(Caller caller, IEnumerable<string> ids)
    {
        // Seldom, since asking takes from the same cores.
        foreach (var id in ids)
        {
            while ((await caller.Get($"runs/{id}"))["ended"] is null)
                await Task.Delay(250);
        }
    }

    private static async Task Memory(ServerProcess server, string runs)
    {
        var sizes = new List<long>();
        for (var batch = 0; batch < 10; batch++)
        {
            await Finish(server.Caller, await Queue(server.Caller, runs, Short, 100));
            server.Process.Refresh();
            sizes.Add(server.Process.WorkingSet64 >> 20);
        }

        Console.WriteLine($"memory: {sizes[0]} MB after 100 runs, {sizes[^1]} MB after 1,000 ({string.Join(' ', sizes)})");
    }

    private static async Task Latency(Caller caller, string runs)
    {
        var (run, times, errors) = (await caller.Post(runs, "{ 'timeLimit': 60 }"), new ConcurrentBag<double>(), 0);
        await caller.Planned(run);
        var clock = Stopwatch.StartNew();
        await Task.WhenAll(Enumerable.Range(0, 50).Select(async _ =>
        {
            while (clock.Elapsed is { TotalSeconds: < 10 } began)
            {
                using var response = await caller.Ask("GET", $"runs/{run}");
                times.Add((clock.Elapsed - began).TotalMilliseconds);
                Interlocked.Add(ref errors, response.IsSuccessStatusCode ? 0 : 1);
            }
        }));
        await caller.Post($"runs/{run}/cancel");
        Console.WriteLine($"status calls from 50 clients: {times.Count}, 99 % within {times.Order().ElementAt(times.Count * 99 / 100):0} "
            + $"ms, {errors} errors");
    }

    private static async Task<T> OnCluster<T>(Backends backends, int count, Func<List<ServerProcess>, string, Task<T>> measure)
    {
        var (options, nodes) = (backends.NewCluster(), new List<ServerProcess>());
        try
        {
            while (nodes.Count < count)
                nodes.Add(await ServerProcess.Start([.. options, "--threads", "1"]));
            return await measure(nodes, $"problems/{await nodes[0].Caller.Post("examples/job-shop")}/runs");
        }
        finally
        {
            nodes.ForEach(node => node.Dispose());
        }
    }

    private static Task<double> Rate(Backends backends, int nodes) => OnCluster(backends, nodes, async (cluster, runs) =>
    {
        const string Fixed = "{ 'iterations': 300000, 'threads': 1 }";
        await Finish(cluster[0].Caller, await Queue(cluster[0].Caller, runs, Fixed, 8 * nodes));
        var clock = Stopwatch.StartNew();
        await Finish(cluster[0].Caller, await Queue(cluster[0].Caller, runs, Fixed, 24));
        return 24 / clock.Elapsed.TotalMinutes;
    });

    private static Task<int> Loss(Backends backends) => OnCluster(backends, 3, async (cluster, runs) =>
    {
        var (caller, clock) = (cluster[1].Caller, Stopwatch.StartNew());
        var ids = await Queue(caller, runs, "{ 'timeLimit': 0.3 }", 200);
        await Finish(caller, ids[..100]);
        cluster[0].Kill();
        await Finish(caller, ids);
        var shop = ProblemFile.FromJson(
            await caller.GetStringAsync(caller.At(runs.Replace("/runs", "/content", StringComparison.Ordinal))));
        var sound = 0;
        foreach (var id in ids)
            sound += Checker.Check(shop, ScheduleFile.FromJson(await caller.GetStringAsync(caller.At($"runs/{id}/schedule"))))
                .IsValid ? 1 : 0;
        var finished = (await caller.Get("runs?state=finished"))["total"];
        Console.WriteLine($"200 runs on 3 nodes, one killed halfway: {finished} finished, {sound} with a sound plan, in "
            + $"{clock.Elapsed.TotalSeconds:0} s");
        return sound;
    });
}
