using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Millwright.Server.Tests;

[Collection(nameof(Browser))]
public class PlantJourneys(Browser browser)
{
    private readonly Caller api = browser.Api;

    [Fact]
    public async Task A_newcomer_starts_plants_renames_deletes_and_finds_an_old_run()
    {
        await using var node = await LocalNode.Start();
        await using var visit = await browser.Open("", server: node.Caller.Url);
        await visit.See("Welcome to Millwright");
        await visit.Check("plants-welcome");
        await visit.Press("Open an example");
        await visit.See("Die-casting foundry");
        await visit.Check("plants-example");
        await visit.Press("Make the plant");
        await visit.ArriveAt("today");

        await visit.Go("#/plants");
        await visit.Press("Actions for Moulding workshop");
        await visit.Press("Rename");
        await visit.Fill("Name", "<b>North</b> hall");
        await visit.Press("Rename");
        await visit.Press("Actions for <b>North</b> hall");
        await visit.Press("Delete");
        await visit.See("Start your first plant from");
        await visit.Press("Undo");
        await Expect(visit.Control("<b>North</b> hall")).ToBeVisibleAsync();
        await visit.Check("plants");

        var picker = visit.Page.Locator("input[type=file]");
        var faulty = new FilePayload { Name = "Shop.json", MimeType = "text/plain", Buffer = "[7"u8.ToArray() };
        await picker.SetInputFilesAsync(faulty);
        await visit.Press("Make the plant");
        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("Shop.json");
        await visit.Press("Cancel");
        await picker.SetInputFilesAsync(
            [LocalNode.Example("maintenance-export.csv"), LocalNode.Example("workshop.xlsx")]);
        await visit.Press("Go on to the preview");
        await visit.ArriveAt("import");
        await visit.See("maintenance-export.csv");
        await visit.See("workshop.xlsx");

        var problem = await node.Caller.Post("examples/job-shop");
        await node.Caller.Ended(await node.Caller.Post($"problems/{problem}/runs", "{ 'iterations': 0 }"));
        await visit.Go("#/plants");
        await visit.Press("Stored problems 1");
        await visit.Go($"#/problems/{problem}");
        await visit.Press("Runs of machine shop");
        await visit.See("finished");
        await visit.Check("plants-stored");
        await visit.Press("Open as a plant");
        await visit.ArriveAt("plans/1");
        Assert.Equal(
            ["<b>North</b> hall", "machine shop", "workshop"], (await node.Caller.Get("plants")).Column("name"));
    }

    [Fact]
    public async Task A_planner_sees_what_changed_and_goes_back()
    {
        var plant = await api.NewPlant("workshop");
        await api.Send("POST", $"{plant}/tables/orders/edits",
            "{ 'edits': [{ 'key': 'WO-1041', 'cells': { 'quantity': '500' } }] }");
        await api.PublishNew(plant);
        await using var visit = await browser.Open($"#/{plant}/history?revision=2");
        await visit.See("12,000");
        await visit.Check("history-changes");
        await visit.Press("Close");
        await visit.Press("Undo revision 2");
        await visit.See("Undid revision 2:");
        await visit.Check("history");
        await visit.Press("More for revision 2");
        await visit.Press("Restore the data as it was then");
        await visit.See("order WO-1041, quantity");
        await visit.Press("Restore");
        await Expect(visit.Control("Undo revision 5")).ToBeVisibleAsync();
        Assert.Equal(500, (await api.DataOf(plant)).Order("WO-1041").Quantity);

        await visit.Press("Published plans");
        await visit.See("In force");
        await visit.Check("history-publications");
        await visit.Press("Take back");
        await visit.See("The shop floor then has no plan");
        await visit.Press("Take back");
        await visit.See("No plan is published");
    }

    [Fact]
    public async Task A_fitter_finds_the_work_its_reason_and_a_calendar()
    {
        var plant = await api.NewPlant("workshop");
        await using var visit = await browser.Open($"#/{plant}/maintenance");
        await visit.See("No maintenance is planned yet");
        await api.PublishNew(plant);
        await visit.Page.ReloadAsync();
        await visit.See("22 March to 18 April 2027");
        await visit.See("oil change");
        await visit.Check("maintenance-calendar");
        await visit.Page.GetByRole(AriaRole.Button, new() { Name = "Press 1 oil change" }).First.PressAsync("Enter");
        await visit.See("Its window opens at Tue 23 Mar 2027");
        await visit.Press("Close");

        // A failed request is told, and the page recovers by itself.
        await visit.Page.RouteAsync("**/maintenance/wear*", route => route.AbortAsync(), new() { Times = 1 });
        await visit.Press("Wear");
        await visit.See("2,200 of 5,000 cycles");
        await visit.SeeNo("The server does not answer");
        await visit.Check("maintenance-wear");

        await visit.Press("Fitters");
        await visit.Press("Calendar of Fitter");
        var address = await visit.Field("Address").InputValueAsync();
        Assert.Contains("SUMMARY:Press 1: oil change", await api.GetStringAsync(address));
        await visit.Check("maintenance-feed");
        await visit.Press("Close");
        await visit.Press("List of Fitter");
        await visit.See("Work of Fitter");
        await visit.Fill("Find a resource or a task", "lid");
        await visit.See("Lid mould");
        await visit.SeeNo("Its window opens");
        await visit.Check("maintenance-list");
    }
}
