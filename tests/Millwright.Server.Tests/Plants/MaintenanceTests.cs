using System.Text.Json.Nodes;
using Ical.Net;

namespace Millwright.Server.Tests;

[Collection(nameof(PlantNode))]
public class MaintenanceTests(PlantNode shared)
{
    // The press is due after the first order, and the oven stops every five hours.
    private const string Shop = """
        {
          "format": "millwright-problem/1", "start": "2020-03-02 06:00", "timeZone": "Europe/Berlin",
          "timeUnit": "minute",
          "resources": [
            { "id": "Press; big",
              "wear": { "age": 100, "limit": 400, "service": [[0, 30]], "needs": [["Mechanic, days"]] } },
            { "id": "Oven", "periodic": { "duration": 20, "minInterval": 300, "maxInterval": 300 } },
            { "id": "Pump",
              "tasks": [{ "id": "seal", "duration": 60, "earliest": 500, "due": 520, "needs": [["Electrician"]] }] },
            { "id": "Mechanic, days", "kind": "person" },
            { "id": "Electrician", "kind": "person" }
          ],
          "jobs": [
            { "id": "A", "operations": [
              { "id": "first", "modes": [{ "machine": "Press; big", "duration": 300 }] },
              { "id": "second", "modes": [{ "machine": "Press; big", "duration": 300 }] },
              { "id": "bake", "modes": [{ "machine": "Oven", "duration": 280 }] }
            ] }
          ]
        }
        """;

    private readonly Caller api = shared.Node.Caller;

    [Fact]
    public async Task All_work_is_listed_in_order_with_its_reason_and_each_stop_as_often_as_it_comes()
    {
        var plant = await api.PlantOf(Shop);
        await api.MakePlan(plant);
        await api.Send("GET", $"{plant}/maintenance", status: 409);
        await api.Send("POST", $"{plant}/plans/1/publish");
        var work = (await api.Get($"{plant}/maintenance/work")).Rows().ToList();
        Assert.Equal([300, 300, 500, 600, 900], work.Select(entry => (int)entry["start"]!));
        Assert.Equal(3, work.Count(entry => $"{entry["kind"]} {entry["resource"]}" == "periodic Oven"));
        Assert.All(work, entry => Assert.NotEmpty((string)entry["reason"]!));
        var service = Assert.Single((await api.Get($"{plant}/maintenance/work?fitter=Mechanic, days")).Rows());
        Assert.Contains("has reached the limit of 6 h 40 min", (string)service["reason"]!);
        Assert.Equal(
            ["600"], (await api.Get($"{plant}/maintenance/work?resource=Oven&from=320&until=900")).Column("start"));
        await api.Send("GET", $"{plant}/maintenance/work?fitter=Nobody", status: 400);

        await api.Send("PUT", $"{plant}/now", "{ 'at': 430 }");
        var overview = await api.Get($"{plant}/maintenance");
        Assert.Equal((3, 100, 1), ((int)overview["coming"]!, (int)overview["work"]!, (int)overview["overdue"]!));
        Assert.Equal([0, 60], overview["fitters"]!.AsArray().Select(fitter => (int)fitter!["work"]!));
    }

    [Theory]
    [InlineData("?plan=1", 100, 0.25, 300)]
    [InlineData("?plan=1&at=200", 300, 0.75, 300)]
    [InlineData("?plan=1&at=430", 100, 0.25, null)]
    [InlineData("?plan=1&at=5000", 300, 0.75, null)]
    public async Task Wear_rises_with_the_work_and_falls_at_a_service(string query, int age, double share, int? next)
    {
        var plant = await api.PlantOf(Shop);
        await api.MakePlan(plant);
        var wear = Assert.Single((await api.Get($"{plant}/maintenance/wear{query}")).AsArray())!;
        Assert.Equal((age, share, next), ((int)wear["age"]!, (double)wear["share"]!, (int?)wear["nextService"]));
        Assert.Equal([0.25, 1, 0, 0.75, 0.75], wear["course"]!.AsArray().Select(point => (double)point!["share"]!));
    }

    [Fact]
    public async Task A_feed_follows_the_published_plan_until_its_address_is_renewed()
    {
        var plant = await api.PlantOf(Shop);
        Task<JsonNode> Ask(string path) =>
            api.Send("POST", $"{plant}/maintenance/{path}", "{ 'fitter': 'Mechanic, days' }");
        async Task<Calendar> Fetch(string path) => Calendar.Load(await api.GetStringAsync(api.At(path)))!;
        var feed = (string)(await Ask("feeds"))["path"]!;
        Assert.Empty((await Fetch(feed)).Events);

        await api.PublishNew(plant);
        var service = Assert.Single((await Fetch(feed)).Events);
        Assert.Equal(
            ("Press; big: service", new DateTime(2020, 3, 2, 10, 0, 0)), (service.Summary, service.Start!.AsUtc));
        Assert.Contains("has reached the limit", service.Description);
        Assert.Equal(5, (await Fetch($"{plant}/maintenance/calendar")).Events.Count);

        await api.Send("PATCH", plant, "{ 'name': 'Renamed' }");
        await api.Send("POST", $"{plant}/events",
            "{ 'events': [{ 'kind': 'breakdown', 'resource': 'Press; big', 'at': 10, 'until': 70 }] }");
        await api.PublishNew(plant);
        var moved = Assert.Single((await Fetch(feed)).Events);
        Assert.Equal((service.Uid, service.Start.AsUtc.AddHours(1)), (moved.Uid, moved.Start!.AsUtc));
        Assert.True(moved.Sequence > service.Sequence);

        Assert.Equal(feed, (string)(await Ask("feeds"))["path"]!);
        await api.Send("GET", feed.Replace(plant, await api.NewPlant(), StringComparison.Ordinal), status: 404);
        await api.Send("POST", $"{plant}/maintenance/feeds", "{ 'fitter': 'Oven' }", 400);
        var renewed = (string)(await Ask("feeds/renew"))["path"]!;
        await api.Send("GET", feed, status: 404);
        Assert.Single((await Fetch(renewed)).Events);
        await api.Send("DELETE", plant);
        await api.Send("GET", renewed, status: 404);
    }
}
