using System.Text.Json.Nodes;

namespace Millwright.Server.Tests;

[Collection(nameof(PlantNode))]
public class PublishingTests(PlantNode shared)
{
    private readonly LocalNode node = shared.Node;
    private readonly Caller api = shared.Node.Caller;

    [Fact]
    public async Task Publishing_takes_the_events_in_and_taking_it_back_returns_them()
    {
        var plant = await api.NewPlant("workshop");
        await api.PublishNew(plant);
        await api.Send("POST", $"{plant}/events", PlantSteps.Breakdown);
        await node.ChangeOrder(plant, "WO-1054", job => job with { Quantity = 900 });
        await api.MakePlan(plant);
        var rival = await api.MakePlan(plant, options: "'from': 2, 'freeze': '2 h', 'stability': 0.1");
        Assert.True((bool)rival["canPublish"]!);
        var origins = await api.Get($"{plant}/plans/2/origins");
        Assert.Equal("Changed WO-1054", (string)Assert.Single(origins["revisions"]!.AsArray())!["summary"]!);
        Assert.Contains("Press 2", (string)Assert.Single(origins["events"]!.AsArray())!["summary"]!);

        // An edit between planning and publishing is kept.
        await node.ChangeOrder(plant, "WO-1053", job => job with { Weight = 7 });
        var before = await api.DataOf(plant);
        await api.Send("POST", $"{plant}/plans/2/publish");
        await api.Send("POST", $"{plant}/plans/2/publish");
        var published = await api.DataOf(plant);
        Assert.Equal((210L, 7m, 900m),
            (published.History!.Now, published.Order("WO-1053").Weight, published.Order("WO-1054").Quantity));
        Assert.Equal((2, 0, 5), await Standing(plant));
        Assert.Equal(["2", "1"], (await api.Get($"{plant}/publications")).Column("number"));
        foreach (var refused in new[] { "plans/3/publish", "plans/1/unpublish", "revisions/5/undo" })
            await api.Send("POST", $"{plant}/{refused}", status: 409);
        await api.Send("DELETE", $"{plant}/plans/2", status: 409);

        await api.Send("POST", $"{plant}/plans/2/unpublish");
        Assert.Equal((1, 1, 6), await Standing(plant));
        Assert.Equal(before, await api.DataOf(plant));
        await api.Send("POST", $"{plant}/revisions/6/undo", status: 409);
        await api.Send("POST", $"{plant}/plans/3/publish");
        Assert.Equal(["3", "1"], (await api.Get($"{plant}/publications")).Column("number"));
    }

    [Fact]
    public async Task A_publishing_that_fails_halfway_changes_nothing()
    {
        var plant = await api.NewPlant("workshop");
        await api.PublishNew(plant);
        await api.Send("POST", $"{plant}/events", PlantSteps.Breakdown);
        var second = await api.Send("POST", $"{plant}/events",
            "{ 'events': [{ 'kind': 'cancel', 'job': 'WO-1054' }] }");
        await api.MakePlan(plant);
        await api.Send("DELETE", $"{plant}/events/{second.Column("id")[0]}");
        Assert.Contains(
            "withdrawn", (string)(await api.Send("POST", $"{plant}/plans/2/publish", status: 409))["detail"]!);
        Assert.Equal((1, 1, 2), await Standing(plant));
    }

    [Fact]
    public async Task A_plan_keeps_its_number_and_its_run_when_it_is_deleted()
    {
        var plant = await api.NewPlant("workshop");
        var plan = await api.MakePlan(plant);
        await api.Send("PATCH", $"{plant}/plans/1", "{ 'name': 'First try' }");
        await api.Send("DELETE", $"{plant}/plans/1");
        await api.Send("POST", $"{plant}/plans/1/publish", status: 409);
        await api.Send("DELETE", $"runs/{plan["run"]}", status: 409);
        Task<JsonNode> Make() =>
            api.Send("POST", $"{plant}/plans", "{ 'iterations': 0 }", 202, ("Idempotency-Key", "again"));
        Assert.Equal((2, 2), ((int)(await Make())["number"]!, (int)(await Make())["number"]!));
        Assert.Equal(["First try"], (await api.Get($"{plant}/plans?deleted=true")).Column("name"));
        await api.Send("POST", $"{plant}/plans/1/restore");
        Assert.Equal(["Plan 2", "First try"], (await api.Get($"{plant}/plans")).Column("name"));
    }

    [Fact]
    public async Task A_replan_does_not_wait_for_a_search_that_has_all_threads()
    {
        var plant = await api.NewPlant("workshop");
        await api.PublishNew(plant);
        await api.Send("POST", $"{plant}/events", PlantSteps.Breakdown);
        var other = await api.NewPlant("workshop");
        var endless = (string)(await api.Send("POST", $"{other}/plans", "{ 'timeLimit': 3600 }"))["run"]!;
        await api.Planned(endless);
        await api.Send("POST", $"{plant}/plans", "{ 'iterations': 50 }");
        var progress = await api.GetStringAsync(api.At($"{plant}/plans/2/progress"));
        Assert.Contains("\"state\":\"finished\"", progress.TrimEnd().Split('\n')[^1]);
        Assert.Equal("running", (string)(await api.Get($"{other}/plans/1"))["state"]!);

        await api.Send("POST", $"{other}/plans/1/cancel");
        Assert.Equal("cancelled", (string)(await api.Ended(endless))["state"]!);
        Assert.True((bool)(await api.Get($"{other}/plans/1"))["canPublish"]!);
    }

    private async Task<(int Published, int Pending, int Revision)> Standing(string plant)
    {
        var summary = await api.Get(plant);
        return ((int)summary["published"]!, (int)summary["pendingEvents"]!, (int)summary["revision"]!);
    }
}
