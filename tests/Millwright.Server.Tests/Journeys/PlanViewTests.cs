using System.Globalization;
using System.Text.Json.Nodes;

namespace Millwright.Server.Tests;

[Collection(nameof(Browser))]
public sealed class PlanViewTests(Browser browser)
{
    private Caller Api => browser.Api;

    [Fact]
    public async Task A_plan_is_shown_with_its_figures_reasons_and_files()
    {
        var plant = await PressShop.Plant(Api);
        var plan = $"{plant}/plans/{await Api.PublishNew(plant)}";

        var bars = (await Api.Get($"{plan}/chart"))["bars"]!.AsArray();
        Assert.Equal("[0,1]", bars.Single(bar => (int)bar!["order"]! == 0)!["leeway"]!["rows"]!.ToJsonString());
        Assert.Equal(1920, (int)bars.Single(bar => (string?)bar!["task"] == "new blade")!["leeway"]!["until"]!);
        var overview = await Api.Get($"{plan}/overview");
        Assert.Equal([120, 1680], overview["orders"]!.AsArray().Select(order => (int)order!["completion"]!));
        Assert.Equal(720, (double)overview["money"]!);
        Assert.Equal("720 EUR in all.", (string?)(await Api.Get($"{plan}/details"))[0]!["text"]);
        Assert.Contains("The objective, term by term", Titles(await Api.Get($"{plan}/reasons")));
        var reason = Assert.Single(Titles(await Api.Get($"{plan}/reasons?job=Lids")));
        Assert.StartsWith("Why Lids ends", reason, StringComparison.Ordinal);
        Assert.Contains("Orders at risk", Titles(await Api.Get($"{plan}/simulation?noise=0.1")));
        Assert.Single(Titles(await Api.Get($"{plan}/baseline?iterations=1")));

        (string Format, string Content)[] files =
        [
            ("xlsx", "PK"), ("html", "Lids"), ("svg", "<svg"), ("csv", "Lids"), ("ics", "new blade"), ("json", "Lids"),
        ];
        foreach (var (format, content) in files)
        {
            var file = await Api.GetStringAsync(Api.At($"{plan}/files/{format}"));
            Assert.Contains(content, file, StringComparison.Ordinal);
        }

        string[] faulty =
            ["files/pdf", "reasons?job=Cups", "simulation?noise=-1", "advice?timeLimit=999", "promise?product=Cup"];
        foreach (var path in faulty)
            await Api.Send("GET", $"{plan}/{path}", status: 400);
        await Api.Send("GET", $"{plan}/comparison?against=9", status: 404);
    }

    [Fact]
    public async Task An_order_that_is_cancelled_under_way_is_not_sooner_and_a_new_one_is_shown()
    {
        var plant = await PressShop.Plant(Api);
        var published = await Api.PublishNew(plant);
        await Api.Send("PUT", $"{plant}/now", "{ 'at': 180 }");
        await Api.Send("POST", $"{plant}/events", """
            { 'events': [{ 'kind': 'cancel', 'job': 'Caps' }, { 'kind': 'add', 'job': 'More lids', 'like': 'Lids' }] }
            """);
        var draft = (await Api.MakePlan(plant))["number"];

        var comparison = await Api.Get($"{plant}/plans/{draft}/comparison?against={published}");

        var outcomes = comparison["orders"]!.AsArray().Select(order => $"{order!["job"]}: {order["outcome"]}");
        Assert.Equal(["Caps: cancelled", "More lids: new"], outcomes);
        Assert.Equal("-420 EUR", (string?)comparison["money"]!["changeInWords"]);
        var promise = await Api.Get($"{plant}/plans/{published}/promise?product=Lid&quantity=1&iterations=5");
        Assert.Equal(180, (int)promise["promise"]!["release"]!);
    }

    [Fact]
    public async Task A_remedy_can_be_entered_in_a_what_if()
    {
        var plant = await PressShop.Plant(Api);
        var advice = await Api.Get($"{plant}/plans/{await Api.PublishNew(plant)}/advice?iterations=5");
        var best = advice["remedies"]![0]!;
        var whatIf = (string)(await Api.Send("POST", $"{plant}/what-ifs", "{ 'name': 'Remedy' }"))["id"]!;

        await Api.Send("POST", $"{plant}/events?whatIf={whatIf}", $"{{ 'events': {best["events"]!.ToJsonString()} }}");

        var trial = (await Api.MakePlan(plant, whatIf))["number"];
        var comparison = await Api.Get($"{plant}/plans/{trial}/comparison?against=1");
        Assert.True((double)comparison["objective"]!["change"]! < 0);
    }

    [Fact]
    public async Task Every_periodic_stop_is_listed_in_the_order_of_time()
    {
        var problem = await Api.Post("problems", """
            { 'format': 'millwright-problem/1',
              'resources': [{ 'id': 'A', 'periodic': { 'duration': 5, 'minInterval': 60, 'maxInterval': 60 } },
                { 'id': 'B', 'periodic': { 'duration': 5, 'minInterval': 70, 'maxInterval': 70 } }],
              'jobs': [{ 'id': 'J', 'operations': [{ 'id': '1', 'modes': [{ 'machine': 'A', 'duration': 300 }] }] }] }
            """);
        var plant = $"plants/{(await Api.Send("POST", "plants", $"{{ 'problem': '{problem}' }}"))["id"]}";
        var plan = $"{plant}/plans/{(await Api.MakePlan(plant))["number"]}";
        var stops = (await Api.Get($"{plan}/chart"))["resources"]!.AsArray()
            .Sum(resource => resource!["stops"]!.AsArray().Count / 2);

        var rows = (await Api.Get($"{plan}/details")).AsArray()
            .Single(topic => (string?)topic!["title"] == "Maintenance")!["rows"]!;

        var starts = rows.AsArray().Where(row => (string?)row![1] == "periodic stop")
            .Select(row => double.Parse((string)row![2]!, CultureInfo.InvariantCulture)).ToList();
        Assert.True(stops > 3);
        Assert.Equal(stops, starts.Count);
        Assert.Equal(starts.Order(), starts);
        var report = await Api.GetStringAsync(Api.At($"{plan}/files/html"));
        Assert.Equal(stops, report.Split("periodic stop, every").Length - 1);
    }

    private static IEnumerable<string> Titles(JsonNode topics) =>
        topics.AsArray().Select(topic => (string)topic!["title"]!);
}
