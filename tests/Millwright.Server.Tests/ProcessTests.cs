using System.Text.Json.Nodes;

namespace Millwright.Server.Tests;

[Collection(nameof(Backends))]
public class ProcessTests(Backends backends)
{
    [Fact]
    public async Task After_a_kill_a_run_goes_on_from_its_best_plan()
    {
        using var scratch = new Scratch();
        using var first = await ServerProcess.Start("--data", scratch.Folder, "--threads", "1");
        Assert.Equal([new Uri(first.Caller.Url).Port], ListeningPorts(first.Process.Id));
        var run = await first.Caller.Post($"problems/{await first.Caller.Post("examples/job-shop")}/runs", "{ 'timeLimit': 5 }");
        var before = (double)(await first.Caller.Planned(run))["objective"]!;
        first.Kill();
        using var second = await ServerProcess.Start("--data", scratch.Folder);
        var status = await second.Caller.Ended(run);
        Assert.Equal("finished", (string)status["state"]!);
        Assert.InRange((double)status["objective"]!, 0, before);
        Assert.Contains(second.Log.Where(line => line.Length > 0).Select(line => JsonNode.Parse(line)!["State"]!), entry =>
            (int?)entry["Attempt"] == 2);
    }

    [Fact]
    public async Task A_cluster_shares_its_queue_and_outlives_a_node()
    {
        string[] options = [.. backends.NewCluster(), "--threads", "1"];
        using var doomed = await ServerProcess.Start(options);
        var runs = $"problems/{await doomed.Caller.Post("examples/job-shop")}/runs";
        var orphan = await doomed.Caller.Post(runs, "{ 'timeLimit': 600 }");
        await doomed.Caller.Planned(orphan);
        using var survivor = await ServerProcess.Start(options);
        var (api, shorts) = (survivor.Caller, new List<string>());
        for (var n = 0; n < 6; n++)
            shorts.Add(await (n % 2 == 0 ? doomed.Caller : api).Post(runs, $"{{ 'iterations': 500, 'seed': {n} }}"));
        await doomed.Caller.Ended(shorts[0]);
        doomed.Kill();
        var atDeath = (double)(await api.Get($"runs/{orphan}"))["seconds"]!;
        await api.Until(orphan, status => (double)status["seconds"]! > atDeath);
        await api.Post($"runs/{orphan}/cancel");
        Assert.Equal("cancelled", (string)(await api.Ended(orphan))["state"]!);
        foreach (var run in shorts)
            Assert.Equal("finished", (string)(await api.Ended(run))["state"]!);

        using var newcomer = await ServerProcess.Start(options);
        var shared = await newcomer.Caller.Post(runs, "{ 'timeLimit': 3, 'nodes': 2 }");
        Assert.Equal("finished", (string)(await api.Ended(shared))["state"]!);
        Assert.All([survivor, newcomer], node =>
            Assert.Contains(node.Log, line => line.Contains($"Run {shared} share", StringComparison.Ordinal)));
    }

    // From Linux's own tables: the listening sockets among the process's open files.
    private static IEnumerable<int> ListeningPorts(int process)
    {
        var own = Directory.GetFiles($"/proc/{process}/fd").Select(file => new FileInfo(file).LinkTarget).ToHashSet();
        return Directory.GetFiles($"/proc/{process}/net", "tcp*").SelectMany(File.ReadLines)
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Where(cells => cells[3] == "0A" && own.Contains($"socket:[{cells[9]}]"))
            .Select(cells => Convert.ToInt32(cells[1].Split(':')[1], 16));
    }
}
