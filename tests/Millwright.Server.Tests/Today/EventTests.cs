using static Millwright.Server.Tests.EventCalls;

namespace Millwright.Server.Tests;

[Collection(nameof(Browser))]
public sealed class EventTests(Browser browser)
{
    private const string Breakdown =
        "{ 'kind': 'breakdown', 'resource': 'Press 3', 'at': '2027-03-22 09:00', 'until': '2027-03-25' }";

    private readonly Caller api = browser.Api;

    [Fact]
    public async Task Every_kind_is_entered_planned_and_published_with_the_plan()
    {
        var plant = await api.PublishedWorkshop();
        var work = (await api.Machine(plant, "Press 3")).List("work")[0].Naming();
        string[] events =
        [
            $"'started', {work}, 'at': 10",
            $"'progress', {work}, 'quantity': 50, 'at': 100",
            $"'finished', {work}, 'at': 170",
            "'breakdown', 'resource': 'Packing', 'at': 120",
            "'repaired', 'resource': 'Packing', 'at': 150",
            "'serviced', 'resource': 'Lid mould', 'at': 0",
            "'reading', 'resource': 'Cap mould', 'age': 2000",
            "'add', 'job': 'RUSH', 'like': 'WO-1048', 'quantity': 400",
            "'change', 'job': 'WO-1048', 'due': '2027-03-31'",
            "'add', 'job': 'SLIP', 'like': 'WO-1048', 'quantity': 4",
            "'cancel', 'job': 'SLIP'",
            "'pin', 'job': 'RUSH', 'operation': 'mould', 'resource': 'Press 2'",
            "'unpin', 'job': 'WO-1048', 'operation': 'pack'",
            "'overtime', 'at': '2027-03-27 06:00', 'until': '2027-03-27 14:00'",
            "'shift', 'resource': 'Packing', 'shift': { 'from': '22:00', 'to': '06:00', 'days': 'Mon-Thu' }",
            "'close', 'resource': 'Pad printer', 'at': '2027-03-30'",
            "'addResource', 'resource': 'Second printer', 'like': 'Pad printer'",
            "'removeResource', 'resource': 'Second printer', 'at': '2027-04-30'",
            "'addMaintenance', 'resource': 'Press 2', 'task': 'belt', 'duration': '1 h'",
            "'addMaintenance', 'resource': 'Packing', 'task': 'knife', 'duration': '1 h'",
            "'pinMaintenance', 'resource': 'Packing', 'task': 'knife', 'at': '2027-03-24 08:00'",
            "'moveMaintenance', 'resource': 'Press 1', 'task': 'oil change', 'deadline': '2027-04-02'",
            "'cancelMaintenance', 'resource': 'Press 2', 'task': 'belt'",
        ];
        await api.Enter(plant, string.Join(", ", events.Select(fields => $"{{ 'kind': {fields} }}")));

        var pending = await api.Pending(plant);
        Assert.Equal(
            Enum.GetValues<EventKind>().Length, pending.DistinctBy(item => (string?)item["event"]!["kind"]).Count());
        Assert.All(pending, item => Assert.Null(item["fault"]));
        Assert.Equal("Packing is down from Mon 22 Mar 2027 08:00, with no known end.", (string?)pending[3]["summary"]);
        Assert.Equal(170, (int)pending[6]["event"]!["at"]!);
        Assert.Contains("RUSH", (await api.Get($"{plant}/subjects")).List("orders").Select(id => (string?)id));
        Assert.Equal(2, (await api.Get($"{plant}/subjects/order?id=RUSH")).List("operations").Length);

        var number = await api.PublishNew(plant);
        Assert.Empty(await api.Pending(plant));
        await api.Send("DELETE", $"{plant}/events/{pending[0]["id"]}", status: 409);
        await api.Send("POST", $"{plant}/plans/{number}/unpublish");
        Assert.Equal(events.Length, (await api.Pending(plant)).Length);
    }

    [Fact]
    public async Task Events_enter_together_or_not_at_all_and_a_repeated_request_enters_them_once()
    {
        var plant = await api.PublishedWorkshop();
        var refusal = await api.Enter(plant, $"{Breakdown}, {{ 'kind': 'cancel', 'job': 'WO-1O41' }}", 400);
        Assert.Equal("events[1].job", (string?)refusal.List("faults").Single()["place"]);
        refusal = await api.Enter(plant, "{ 'kind': 'breakdown', 'resource': 'Press 3', 'at': 'soon' }", 400);
        Assert.Equal("events[0].at", (string?)refusal.List("faults").Single()["place"]);
        await api.Enter(plant, "", 400);
        await api.Enter(plant, "7", 400);
        Assert.Empty(await api.Pending(plant));

        for (var tries = 0; tries < 2; tries++)
            await api.Send(
                "POST", $"{plant}/events", $"{{ 'events': [{Breakdown}] }}", null, ("Idempotency-Key", "one"));
        Assert.Contains(
            "entered before", (string?)(await api.Enter(plant, Breakdown, 400))["detail"], StringComparison.Ordinal);
        var id = Assert.Single(await api.Pending(plant))["id"];

        await api.Send(
            "POST", $"{plant}/events", $"{{ 'events': [{Breakdown.Replace('9', '8')}], 'replaces': '{id}' }}");
        Assert.Equal(2 * Hour, (int)Assert.Single(await api.Pending(plant))["event"]!["at"]!);
    }

    [Fact]
    public async Task An_event_that_stops_applying_is_marked_and_holds_up_no_other()
    {
        var plant = await api.PublishedWorkshop();
        var added = await api.Enter(plant, "{ 'kind': 'add', 'job': 'RUSH', 'like': 'WO-1048', 'quantity': 400 }");
        await api.Enter(plant, $"{{ 'kind': 'change', 'job': 'RUSH', 'quantity': 800 }}, {Breakdown}");
        var path = $"{plant}/events/{added["items"]![0]!["id"]}";
        await api.Send("DELETE", path);

        var plan = await api.MakePlan(plant);
        Assert.Contains(
            plan.List("warnings"), warning => $"{warning}".Contains("RUSH is changed", StringComparison.Ordinal));
        await api.Send("POST", $"{plant}/plans/{plan["number"]}/publish");
        Assert.Contains(
            "unknown job 'RUSH'", (string?)Assert.Single(await api.Pending(plant))["fault"], StringComparison.Ordinal);

        await api.Send("POST", $"{path}/restore");
        Assert.Equal([null, null], (await api.Pending(plant)).Select(item => (string?)item["fault"]));
    }

    [Fact]
    public async Task Now_follows_reports_but_not_what_lies_ahead_and_never_goes_behind_the_published_plan()
    {
        var plant = await api.PublishedWorkshop();
        const string Announced = "{ 'kind': 'breakdown', 'resource': 'Packing', 'at': 3000, 'until': 3060 }";
        await api.Send("POST", $"{plant}/events", $"{{ 'events': [{Announced}], 'ahead': true }}");
        var whatIf = $"?whatIf={(await api.Send("POST", $"{plant}/what-ifs", "{ 'name': 'Trouble' }"))["id"]}";
        await api.Send("POST", $"{plant}/events{whatIf}", $"{{ 'events': [{Breakdown}] }}");
        Assert.Equal(0, (int)(await api.Get($"{plant}/now{whatIf}"))["time"]!);
        Assert.Equal(0, await api.Now(plant));

        await api.Enter(plant, Breakdown);
        Assert.Equal(3 * Hour, await api.Now(plant));
        await api.Send("PUT", $"{plant}/now", "{ 'at': '2027-03-22 08:00' }", 400);
        await api.Send("PUT", $"{plant}/now", "{ 'at': '2027-03-29 10:00' }");
        await api.Send("PUT", $"{plant}/now", "{ 'at': '2027-03-22 10:00' }");
        Assert.Equal(4 * Hour, await api.Now(plant));

        var before = (await api.Machine(plant, "Press 1")).List("work")[0];
        await api.PublishNew(plant);
        var after = (await api.Machine(plant, "Press 1")).List("work")[0];
        Assert.InRange((int)before["setupStart"]!, 0, (4 * Hour) - 1);
        Assert.Equal(before.ToJsonString(), after.ToJsonString());
        await api.Send("PUT", $"{plant}/now", "{ 'at': '2027-03-22 09:30' }", 400);
        Assert.Equal(4 * Hour, await api.Now(plant));
    }

    [Fact]
    public async Task Now_follows_the_clock_in_a_plant_with_dates()
    {
        var plant = await api.NewPlant();
        var start = (DateTimeOffset)(await api.Get(plant))["clock"]!["start"]!;
        var earliest = DateTimeOffset.UtcNow.AddMinutes(-1);
        Assert.InRange(start.AddMinutes(await api.Now(plant)), earliest, DateTimeOffset.UtcNow);
        await api.Send("PUT", $"{plant}/now", "{ 'at': 5 }", 400);
        Assert.Null((await api.Get($"{plant}/today"))["plan"]);

        await api.Send("PUT", $"{plant}/now", "{ 'follows': 'events' }");
        Assert.Equal(0, await api.Now(plant));
        await api.Send("PUT", $"{await api.NewPlant("job-shop")}/now", "{ 'follows': 'clock' }", 400);
    }

    [Fact]
    public async Task The_briefing_has_what_a_breakdown_puts_at_risk_and_what_falls_due()
    {
        var plant = await api.PublishedWorkshop();
        var before = await api.Get($"{plant}/today");
        Assert.DoesNotContain(before.List("orders"), order => (string?)order["concern"] == "threatened");
        var oil = before.List("services").Single(service => (string?)service["task"] == "oil change");
        Assert.Contains("window", (string?)oil["why"], StringComparison.Ordinal);

        // Only Press 3 makes crates.
        await api.Enter(
            plant, $"{Breakdown}, {{ 'kind': 'serviced', 'resource': 'Press 1', 'task': 'oil change', 'at': 0 }}");
        var after = await api.Get($"{plant}/today");
        var crates = after.List("orders").Single(order => (string?)order["order"] == "WO-1047");
        Assert.Equal(
            (int)crates["published"]! > (int)crates["due"]! ? "late" : "threatened", (string?)crates["concern"]);
        Assert.Contains("downtime of Press 3", (string?)crates["why"], StringComparison.Ordinal);
        Assert.Equal("Press 3", (string?)Assert.Single(after.List("down"))["resource"]);
        Assert.DoesNotContain(after.List("services"), service => (string?)service["task"] == "oil change");

        var draft = $"{plant}/today?plan={(await api.MakePlan(plant))["number"]}";
        var late = (await api.Get(draft)).List("orders").Single(order => (string?)order["order"] == "WO-1047");
        Assert.Equal("late", (string?)late["concern"]);
        Assert.False((bool)(await api.Get(draft))["isOvertaken"]!);
        await api.Send("PUT", $"{plant}/now", $"{{ 'at': {3 * Day} }}");
        Assert.True((bool)(await api.Get(draft))["isOvertaken"]!);
    }

    [Fact]
    public async Task A_machine_keeps_its_running_work_and_its_count_until_that_is_finished()
    {
        var plant = await api.PublishedWorkshop();
        var planned = (await api.Machine(plant, "Press 3")).List("work");
        var first = planned[0].Naming();
        await api.Enter(
            plant, $"{{ 'kind': 'started', {first}, 'at': 20 }}, {{ 'kind': 'progress', {first}, 'quantity': 40, 'at': 120 }}");
        await api.PublishNew(plant);
        var running = (await api.Machine(plant, "Press 3")).List("work")[0];
        Assert.Equal((first, "running", 40, 20),
            (running.Naming(), $"{running["state"]}", (int)running["made"]!, (int)running["started"]!));

        await api.Enter(plant, $"{{ 'kind': 'finished', {first}, 'at': 200 }}");
        Assert.DoesNotContain((await api.Machine(plant, "Press 3")).List("work"), work => work.Naming() == first);
        await api.Enter(plant, $"{{ 'kind': 'started', {first}, 'at': 300 }}", 400);

        await api.Send("PUT", $"{plant}/now", $"{{ 'at': {60 * Day} }}");
        var later = await api.Machine(plant, "Press 3");
        Assert.Empty(later.List("work"));
        Assert.NotEmpty(later.List("unconfirmed"));
        Assert.Equal(5, (await api.Get($"{plant}/floor")).List("machines").Length);
        await api.Send("GET", $"{plant}/floor/machine?id=Lathe", status: 404);
    }
}
