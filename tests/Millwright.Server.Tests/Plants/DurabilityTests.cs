using System.Globalization;
using System.Net;
using System.Text;
using Millwright.Server.Plants.Data;

namespace Millwright.Server.Tests;

[Collection(nameof(Backends))]
public class DurabilityTests(Backends backends)
{
    private const int OrdersInExport = 20;

    // More of them make a longer trial.
    private static readonly int Kills =
        int.Parse(Environment.GetEnvironmentVariable("MILLWRIGHT_KILLS") ?? "1", CultureInfo.InvariantCulture);

    [Fact]
    public async Task Two_nodes_on_one_database_lose_no_edit_and_publish_one_plan()
    {
        var database = backends.NewDatabase();
        await using var first = await LocalNode.Start(options => options with { Database = database });
        await using var second = await LocalNode.Start(options => options with { Database = database });
        LocalNode[] nodes = [first, second];
        var plant = await first.Caller.NewPlant("workshop");
        var orders = (await second.Caller.DataOf(plant)).Jobs;

        // All have seen the first revision. There are enough edits for a whole copy to be stored among the changes.
        await Task.WhenAll(orders.SelectMany((order, n) => new[]
        {
            nodes[n % 2].ChangeOrder(plant, order.Id, job => job with { Weight = n + 2 }, seen: 1),
            nodes[1 - (n % 2)].ChangeOrder(plant, order.Id, job => job with { Quantity = 100 }, seen: 1),
        }));
        foreach (var node in nodes)
            Assert.Equal(orders.Select((job, n) => job with { Weight = n + 2, Quantity = 100 }),
                (await node.Caller.DataOf(plant)).Jobs);

        var rivals = await Task.WhenAll(nodes.Select((node, n) =>
            Record.ExceptionAsync(() => node.ChangeOrder(plant, "WO-1041", job => job with { Due = n }, seen: 1))));
        Assert.IsType<ClashException>(Assert.Single(rivals.OfType<Exception>()));

        await first.Caller.MakePlan(plant);
        await second.Caller.MakePlan(plant);
        var answers = await Task.WhenAll(
            nodes.Select((node, n) => node.Caller.Ask("POST", $"{plant}/plans/{n + 1}/publish")));
        Assert.Equal([HttpStatusCode.OK, HttpStatusCode.Conflict], answers.Select(answer => answer.StatusCode).Order());
        var winner = Array.FindIndex(answers, answer => answer.IsSuccessStatusCode) + 1;
        foreach (var node in nodes)
            Assert.Equal(winner, (int)(await node.Caller.Get($"{plant}/maintenance"))["plan"]!);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_kill_during_imports_edits_and_publishing_loses_nothing_and_leaves_nothing_half_done(
        bool isPostgres)
    {
        using var folder = new Scratch();
        var database = isPostgres ? backends.NewDatabase() : null;
        Task<LocalNode> Open() =>
            LocalNode.Start(options => options with { Data = folder.Folder, Database = database });
        Chore[] chores;
        await using (var node = await Open())
            chores = await Chores(node.Caller);
        for (var kill = 0; kill < Kills; kill++)
        {
            using var server = await ServerProcess.Start(
                database is null ? ["--data", folder.Folder] : ["--database", database]);
            var work = chores.Select(chore => chore.Repeat(server.Caller)).ToList();
            await await Task.WhenAny([.. work, Task.WhenAll(chores.Select(chore => chore.UnderWay))]);
            await Task.Delay(Random.Shared.Next(100));
            server.Kill();
            await Task.WhenAll(work);

            await using var node = await Open();
            foreach (var chore in chores)
                await chore.Check(node.Caller);
        }
    }

    private static async Task<Chore[]> Chores(Caller api)
    {
        var imported = await api.NewPlant("workshop");
        var edited = await api.NewPlant("workshop");
        var published = await api.NewPlant("workshop");
        await api.PublishNew(published);
        await api.Send("POST", $"{published}/events", PlantSteps.Breakdown);
        await api.MakePlan(published);
        return
        [
            new(imported, 1, Import, CheckImport),
            new(edited, 1, Edit, CheckEdit),
            new(published, 2, PublishOrTakeBack, CheckPublishing),
        ];
    }

    private static async Task Import(Caller api, string plant, int revision)
    {
        var rows = Enumerable.Range(0, OrdersInExport).Select(n => $"R{revision}-{n},Crate,100,2027-03-31");
        var export = Encoding.UTF8.GetBytes(string.Join('\n', rows.Prepend("order,product,quantity,due")));
        using var form = new MultipartFormDataContent { { new ByteArrayContent(export), "files", "orders.csv" } };
        using var response = await api.PostAsync(api.At($"{plant}/imports"), form);
        Assert.True(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
    }

    private static async Task CheckImport(Caller api, string plant, int revision) => Assert.Equal(
        Enumerable.Range(0, OrdersInExport).Select(n => $"R{revision}-{n}"),
        (await api.DataOf(plant)).Jobs.Select(job => job.Id));

    private static async Task Edit(Caller api, string plant, int revision)
    {
        string Row(string order) => $"{{ 'key': '{order}', 'cells': {{ 'quantity': '{revision}' }} }}";
        await api.Send("POST", $"{plant}/tables/orders/edits", $"{{ 'edits': [{Row("WO-1041")}, {Row("WO-1054")}] }}");
    }

    private static async Task CheckEdit(Caller api, string plant, int revision)
    {
        var data = await api.DataOf(plant);
        Assert.Equal([revision, revision], new[] { data.Order("WO-1041").Quantity, data.Order("WO-1054").Quantity });
    }

    private static async Task PublishOrTakeBack(Caller api, string plant, int revision) =>
        await api.Send("POST", $"{plant}/plans/2/{(int.IsOddInteger(revision) ? "publish" : "unpublish")}");

    private static async Task CheckPublishing(Caller api, string plant, int revision)
    {
        var summary = await api.Get(plant);
        bool[] signs =
        [
            (int)summary["published"]! == 2,
            (int)summary["pendingEvents"]! == 0,
            (await api.Get($"{plant}/plans/2"))["published"] is not null,
            (await api.DataOf(plant)).History?.Now > 0,
        ];
        Assert.All(signs, isPublished => Assert.Equal(int.IsOddInteger(revision), isPublished));
    }

    /// <summary>
    /// Changes one plant over and over. Each change makes a revision, whose number says what it must hold.
    /// </summary>
    private sealed class Chore(
        string plant, int acknowledged, Func<Caller, string, int, Task> change, Func<Caller, string, int, Task> check)
    {
        private TaskCompletionSource underWay = new();

        public Task UnderWay => underWay.Task;

        /// <summary>Until the server is gone.</summary>
        public async Task Repeat(Caller api)
        {
            underWay = new(TaskCreationOptions.RunContinuationsAsynchronously);
            try
            {
                while (true)
                {
                    await change(api, plant, acknowledged + 1);
                    acknowledged++;
                    underWay.TrySetResult();
                }
            }
            catch (HttpRequestException) when (UnderWay.IsCompleted)
            {
                // The last change may or may not have been made.
            }
        }

        public async Task Check(Caller api)
        {
            var revision = (int)(await api.Get(plant))["revision"]!;
            Assert.InRange(revision, acknowledged, acknowledged + 1);
            await check(api, plant, revision);
            acknowledged = revision;
        }
    }
}
