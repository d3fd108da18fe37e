using Millwright.Server.Plants;
using Millwright.Server.Plants.Data;

namespace Millwright.Server.Tests;

[Collection(nameof(PlantNode))]
public class RevisionTests(PlantNode shared)
{
    private readonly LocalNode node = shared.Node;
    private readonly Caller api = shared.Node.Caller;

    [Fact]
    public async Task Edits_of_different_fields_are_joined_and_a_clash_names_the_other_author()
    {
        var plant = await api.NewPlant("workshop");
        await node.ChangeOrder(plant, "WO-1041", job => job with { Weight = 3 }, seen: 1, author: new("Early shift"));
        await node.ChangeOrder(
            plant, "WO-1041", job => job with { Quantity = 500 }, seen: 1, author: new("Late shift"));
        var clash = await Assert.ThrowsAsync<ClashException>(() =>
            node.ChangeOrder(plant, "WO-1041", job => job with { Weight = 5 }, seen: 1));
        Assert.Equal(new Clash("order WO-1041, weight", "5", "3", "Early shift"), Assert.Single(clash.Clashes));
        var order = (await api.DataOf(plant)).Order("WO-1041");
        Assert.Equal((3m, 500m), (order.Weight, order.Quantity));
    }

    [Fact]
    public async Task A_repeated_edit_gets_its_own_revision_again_and_a_faulty_one_gets_none()
    {
        var plant = await api.NewPlant("workshop");
        Task<Snapshot> Double() =>
            node.ChangeOrder(plant, "WO-1041", job => job with { Quantity = 2 * job.Quantity },
                author: new Author("Planner", plant));
        await Double();
        await node.ChangeOrder(plant, "WO-1042", job => job with { Weight = 2 });
        Assert.Equal(2, (await Double()).Revision);
        Assert.False((await node.ChangeOrder(plant, "WO-1042", job => job with { Weight = 2 })).IsNew);
        await Assert.ThrowsAsync<InputException>(
            () => node.ChangeOrder(plant, "WO-1042", job => job with { Quantity = -1 }));
        Assert.Equal(["3", "2", "1"], (await api.Get($"{plant}/revisions")).Column("number"));
        Assert.Equal(24_000, (await api.DataOf(plant)).Order("WO-1041").Quantity);
    }

    [Fact]
    public async Task A_revision_is_told_in_the_plant_s_words_and_undone_without_later_ones()
    {
        var plant = await api.NewPlant("workshop");
        var first = await api.DataOf(plant);
        await node.ChangeOrder(plant, "WO-1041", job => job with { Due = 120 });
        await node.ChangeOrder(plant, "WO-1042", job => job with { Weight = 2 });
        await node.ChangeOrder(plant, "WO-1042", job => job with { Weight = 4 });
        var change = Assert.Single((await api.Get($"{plant}/revisions/2/changes")).Rows());
        Assert.Equal(("order WO-1041, due", "Mon 22 Mar 2027 08:00"), ($"{change["place"]}", $"{change["after"]}"));
        Assert.Equal(2, (int)(await api.Get($"{plant}/revisions/4/changes?since=1&limit=1"))["total"]!);
        Assert.Contains("order WO-1054", (await api.Get($"{plant}/revisions/1/changes")).Column("place"));
        Assert.Equal(["3", "2"], (await api.Get($"{plant}/revisions?offset=1&limit=2")).Column("number"));
        Assert.Equal(
            "PK"u8.ToArray(), (await api.GetByteArrayAsync(api.At($"{plant}/revisions/2/content?format=xlsx")))[..2]);

        Assert.Equal("order WO-1042, weight",
            $"{(await api.Send("POST", $"{plant}/revisions/3/undo", status: 409))["clashes"]![0]!["place"]}");
        await api.Send("POST", $"{plant}/revisions/1/undo", status: 409);
        await api.Send("POST", $"{plant}/revisions/9/undo", status: 404);
        await api.Send("POST", $"{plant}/revisions/2/undo");
        var undone = await api.DataOf(plant);
        Assert.Equal((first.Order("WO-1041").Due, 4m), (undone.Order("WO-1041").Due, undone.Order("WO-1042").Weight));

        Assert.True((bool)(await api.Send("POST", $"{plant}/revisions/1/restore"))["isNew"]!);
        Assert.False((bool)(await api.Send("POST", $"{plant}/revisions/1/restore"))["isNew"]!);
        Assert.Equal(first, await api.DataOf(plant));
    }

    [Fact]
    public async Task Restoring_old_data_leaves_what_has_happened_since()
    {
        var plant = await api.NewPlant("workshop");
        await node.ChangeOrder(plant, "WO-1054", job => job with { Weight = 2 });
        await api.PublishNew(plant);
        await api.Send("POST", $"{plant}/events", PlantSteps.Breakdown);
        await api.PublishNew(plant);
        await node.ChangeOrder(plant, "WO-1053", job => job with { Weight = 3 });
        await api.Send("POST", $"{plant}/events", "{ 'events': [{ 'kind': 'cancel', 'job': 'WO-1052' }] }");
        await api.PublishNew(plant);
        var lived = await api.DataOf(plant);
        Assert.Equal(
            ["order WO-1053, weight", "order WO-1054, weight"],
            (await api.Get($"{plant}/revisions/1/restoration")).Column("place"));
        await api.Send("POST", $"{plant}/revisions/1/restore");
        var restored = await api.DataOf(plant);
        Assert.NotEmpty(lived.History!.Operations);
        Assert.Equal(lived.History, restored.History);
        Assert.Equal(lived.Jobs.Select(job => job with { Weight = 1 }), restored.Jobs);
        Assert.Equal(lived.Resources.Single(press => press.Id == "Press 2"),
            restored.Resources.Single(press => press.Id == "Press 2"));
        Assert.NotNull((await api.MakePlan(plant))["objective"]);
    }

    [Fact]
    public async Task A_what_if_leaves_the_plant_alone_until_it_is_adopted()
    {
        var plant = await api.NewPlant("workshop");
        await api.PublishNew(plant);
        var id = (string)(await api.Send("POST", $"{plant}/what-ifs", "{ 'name': 'Rush' }", 201))["id"]!;
        var whatIf = $"{plant}/what-ifs/{id}";
        await node.ChangeOrder(plant, "WO-1041", job => job with { Weight = 9 }, whatIf: id);
        await api.Send("POST", $"{plant}/events?whatIf={id}", PlantSteps.Breakdown);
        var plan = await api.MakePlan(plant, id);
        await api.Send("POST", $"{plant}/plans/{plan["number"]}/publish", status: 409);
        Assert.Equal(1, (await api.DataOf(plant)).Order("WO-1041").Weight);
        await api.Send("GET", $"{await api.NewPlant()}/revisions?whatIf={id}", status: 404);

        await api.Send("PATCH", whatIf, "{ 'name': 'Rush order' }");
        await api.Send("DELETE", whatIf);
        await api.Send("POST", $"{whatIf}/adopt", status: 404);
        Assert.Equal(["Rush order"], (await api.Get($"{plant}/what-ifs?deleted=true")).Column("name"));
        await api.Send("POST", $"{whatIf}/restore");
        Assert.Equal(2, (int)(await api.Get(whatIf))["plan"]!["number"]!);

        await node.ChangeOrder(plant, "WO-1041", job => job with { Weight = 2 });
        await api.Send("POST", $"{whatIf}/adopt", status: 409);
        Assert.Equal(0, (int)(await api.Get(plant))["pendingEvents"]!);
        await api.Send("POST", $"{whatIf}/adopt?overrule=true");
        await api.Send("POST", $"{whatIf}/adopt");
        Assert.Equal(9, (await api.DataOf(plant)).Order("WO-1041").Weight);
        Assert.Equal(1, (int)(await api.Get(plant))["pendingEvents"]!);
    }
}
