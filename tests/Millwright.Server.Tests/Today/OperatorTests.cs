namespace Millwright.Server.Tests;

[Collection(nameof(GuardedNode))]
public sealed class OperatorTests(GuardedNode node)
{
    [Fact]
    public async Task An_operator_reports_but_decides_nothing_and_takes_back_only_their_own_reports()
    {
        var planner = node.WithToken;
        var tablet = Holder.Bearing(node.Api, (string)(await node.Issue("Tablet at Press 1", "operator"))["secret"]!);
        var plant = $"plants/{(await planner.Send("POST", "plants", "{ 'example': 'workshop' }"))["id"]}";
        static string Event(string fields) => $"{{ 'events': [{{ 'kind': {fields} }}] }}";
        static string Down(string machine) => Event($"'breakdown', 'resource': '{machine}'");

        var own = (await tablet.Send("POST", $"{plant}/reports", Down("Press 1")))["items"]![0]!["id"];
        var other = (await planner.Send("POST", $"{plant}/events", Down("Press 2")))["items"]![0]!["id"];
        await tablet.Refused(400, "POST", $"{plant}/reports", Event("'cancel', 'job': 'WO-1041'"));
        await tablet.Refused(
            400, "POST", $"{plant}/reports", Event("'breakdown', 'resource': 'Press 3', 'then': 'drop'"));
        await tablet.Refused(409, "DELETE", $"{plant}/reports/{other}");
        await tablet.Send("DELETE", $"{plant}/reports/{own}");

        var left = Assert.Single((await tablet.Send("GET", $"{plant}/events")).List("items"));
        Assert.Equal($"{other}", $"{left["id"]}");
    }
}
