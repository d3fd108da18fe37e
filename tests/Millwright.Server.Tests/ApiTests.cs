using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Millwright.Cli;

namespace Millwright.Server.Tests;

[Collection(nameof(Backends))]
public class ApiTests(Backends backends)
{
    private const string Endless = "{ 'timeLimit': 600, 'threads': 1 }";
    private const string Stranger =
        "{ 'job': 'x', 'operation': 'y', 'mode': 0, 'machine': 'z', 'setupStart': 0, 'start': 0, 'end': 1 }";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_workbook_is_planned_explained_replanned_and_deleted(bool isPostgres)
    {
        await using var node = await LocalNode.Start(options => options with { Database = isPostgres ? backends.NewDatabase() : null });
        var api = node.Caller;
        var posted = await api.PostAsync(api.At("problems"), new ByteArrayContent(File.ReadAllBytes(LocalNode.Example("workshop.xlsx"))));
        var problem = (string)(await posted.Content.ReadFromJsonAsync<JsonNode>())!["id"]!;
        var run = await api.Post($"problems/{problem}/runs", "{ 'iterations': 3000, 'seed': 4, 'threads': 1 }", ("Idempotency-Key", "a"));
        Assert.Equal(run,
            await api.Post($"problems/{problem}/runs", "{ 'iterations': 3000, 'seed': 4, 'threads': 1 }", ("Idempotency-Key", "a")));
        Assert.Equal(422, (int)(await api.Ask("POST", $"problems/{problem}/runs", "{}", ("Idempotency-Key", "a"))).StatusCode);
        Assert.Contains("\"state\":\"finished\"", (await api.GetStringAsync(api.At($"runs/{run}/events"))).TrimEnd().Split('\n')[^1]);

        var shop = ProblemFile.FromJson(await api.GetStringAsync(api.At($"problems/{problem}/content")));
        var plan = ScheduleFile.FromJson(await api.GetStringAsync(api.At($"runs/{run}/schedule")));
        Assert.Equal(new AutoSolver().Solve(shop, new() { Iterations = 3000, Seed = 4, Threads = 1 }).Schedule!.Operations,
            plan.Operations);
        foreach (var (format, mark) in new[] { ("html", "<!doctype"), ("svg", "<svg"), ("xlsx", "PK"), ("csv", "WO-1041") })
            Assert.Contains(mark, await api.GetStringAsync(api.At($"runs/{run}/schedule?format={format}")));
        Assert.Equal(plan.Objective, (double)(await api.Get($"runs/{run}/explanation?job=WO-1041"))["objective"]!);
        Assert.Equal(50, (int)(await api.Get($"runs/{run}/simulation?replays=50&noise=0.1"))["replays"]!);

        var replan = await api.Post($"runs/{run}/replans", """
            { 'now': '2027-03-22 10:00', 'freeze': '1 h', 'stability': 0.1, 'timeLimit': 1,
              'events': [{ 'kind': 'add', 'job': 'R\u0000', 'like': 'WO-1041' }] }
            """);
        var updated = (string)(await api.Ended(replan))["problem"]!;
        Assert.Contains((await api.Get($"runs/{replan}/changes"))["changes"]!.AsArray(), change =>
            (string?)change!["after"]?["job"] == "R\0");
        var page = await api.Get("problems?offset=1&limit=1");
        Assert.Equal((2, problem), ((int)page["total"]!, (string)page["items"]!.AsArray().Single()!["id"]!));

        Assert.Equal(204, (int)(await api.Ask("DELETE", $"problems/{problem}")).StatusCode);
        Assert.Equal(404, (int)(await api.Ask("GET", $"runs/{run}")).StatusCode);
        Assert.True(Checker.Check(
            ProblemFile.FromJson(await api.GetStringAsync(api.At($"problems/{updated}/content"))),
            ScheduleFile.FromJson(await api.GetStringAsync(api.At($"runs/{replan}/schedule")))).IsValid);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Runs_queue_for_the_threads_and_one_that_fails_harms_no_other(bool isPostgres)
    {
        await using var node = await LocalNode.Start(options =>
            options with { Queue = 2, Threads = 1, Database = isPostgres ? backends.NewDatabase() : null });
        var (api, runs) = (node.Caller, $"problems/{await node.Caller.Post("examples/job-shop")}/runs");
        var first = await api.Post(runs, Endless);
        await api.Planned(first);
        var (faulty, last) = (await api.Post(runs, "{ 'algorithm': 'faulty' }"), await api.Post(runs, "{ 'iterations': 100 }"));
        var refused = await api.Ask("POST", runs, Endless);
        Assert.Equal((429, true), ((int)refused.StatusCode, refused.Headers.RetryAfter is not null));
        Assert.Equal(409, (int)(await api.Ask("GET", $"runs/{last}/schedule")).StatusCode);
        Assert.Equal(2, (int)(await api.Get("runs?state=queued"))["total"]!);
        await api.Post($"runs/{first}/cancel");
        Assert.Equal(["cancelled", "failed", "finished"], (await Task.WhenAll(new[] { first, faulty, last }.Select(api.Ended)))
            .Select(status => (string)status["state"]!));
        Assert.NotEmpty((await api.Get($"runs/{first}/schedule"))["operations"]!.AsArray());

        var deleted = await api.Post(runs, Endless);
        await api.Planned(deleted);
        await api.Ask("DELETE", $"runs/{deleted}");
        Assert.Equal("finished", (string)(await api.Ended(await api.Post(runs, $"{{ 'iterations': 0, 'start': '{first}' }}")))["state"]!);
    }

    [Fact]
    public async Task Whatever_is_refused_gets_problem_details()
    {
        await using var node = await LocalNode.Start(options => options with { UploadMegabytes = 1 });
        var (api, runs) = (node.Caller, $"problems/{await node.Caller.Post("examples/moulding")}/runs");
        (string Method, string Path, string? Body, int Status, string Cause)[] calls =
        [
            ("POST", "problems", "{ 'jobs': [] }", 400, "upload.json: line 1, column 1: the field 'resources' is missing"),
            ("POST", "problems?name=../orders.csv", "order,machine,duration\nA,saw,soon", 400, "orders.csv: cell C2"),
            ("POST", runs, "{ 'timeLimit': -1 }", 400, "timeLimit: must be from 0"),
            ("POST", runs, "{ 'timLimit': 1 }", 400, "timLimit"),
            ("POST", runs, "{ 'algorithm': 'tabu' }", 400, "unknown algorithm 'tabu'"),
            ("POST", runs, $"{{ 'start': {{ 'operations': [{Stranger}] }} }}", 400, "does not belong"),
            ("POST", "problems/x/runs", "{}", 404, "no problem 'x'"),
            ("GET", "runs?limit=many", null, 400, "limit"),
            ("PUT", "problems", null, 405, "PUT"),
            ("GET", "nothing", null, 404, "nothing"),
            ("POST", "problems", new string(' ', 2 << 20), 413, "1 MB"),
        ];
        foreach (var (method, path, body, status, cause) in calls)
        {
            var response = await api.Ask(method, path, body, ("Expect", "100-continue"));
            Assert.Equal((status, "application/problem+json"), ((int)response.StatusCode, response.Content.Headers.ContentType?.MediaType));
            Assert.Contains(cause, (string)(await response.Content.ReadFromJsonAsync<JsonNode>())!["detail"]!);
        }

        var described = (await api.Get("openapi.json"))["paths"]!;
        Assert.Contains("RunRequest", described["/api/v1/problems/{id}/runs"]!["post"]!.ToJsonString());
        Assert.Contains("Idempotency-Key", described["/api/v1/problems"]!["post"]!.ToJsonString());
    }

    [Fact]
    public async Task An_experiment_on_a_server_gives_what_it_gives_at_home()
    {
        await using var node = await LocalNode.Start();
        using var scratch = new Scratch();
        CommandLine.Run(["generate", "stops", "--size", "10x5c", "-o", scratch["shop.json"]],
            new Terminal(TextWriter.Null, TextWriter.Null));
        string[] Results(string folder, params string[] more)
        {
            string[] args = ["bench", scratch["shop.json"], "--algorithm", "auto", "--algorithm", "pso-ils,c1=0.5", "--iterations", "300",
                "--seeds", "2"];
            Assert.Equal(0, CommandLine.Run([.. args, "-o", scratch[folder], .. more], new Terminal(TextWriter.Null, TextWriter.Null)));
            return [.. Directory.GetFiles(Path.Join(scratch[folder], "runs"), "*.schedule.json").Order().Select(File.ReadAllText)];
        }

        Assert.Equal(Results("home"), Results("away", "--server", node.Caller.Url));
        Assert.Equal(4, (int)(await node.Caller.Get("runs?state=finished"))["total"]!);
        var machine = (string)(await node.Caller.Get("provenance"))["machine"]!;
        Assert.Contains(machine.Split(',')[1], await File.ReadAllTextAsync(scratch["away/report.md"]));
    }
}
