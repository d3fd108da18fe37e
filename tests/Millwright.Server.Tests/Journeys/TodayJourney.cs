using Microsoft.Playwright;

namespace Millwright.Server.Tests;

[Collection(nameof(Browser))]
public sealed class TodayJourney(Browser browser)
{
    private readonly Caller api = browser.Api;

    [Fact]
    public async Task A_planner_loses_nothing_on_the_way_from_a_breakdown_to_a_published_plan()
    {
        var plant = await api.PublishedWorkshop();
        await using var visit = await browser.Open($"#/{plant}/today");
        await visit.See("oil change");

        // Filled in but not added: it outlasts a reload, and comes back before a replan.
        await visit.Press("Breakdown");
        await visit.Choose("Resource", "Press 3");
        await visit.Fill("Down from", "2027-03-22T09:00");
        await visit.Page.ReloadAsync();
        await visit.See("Filled in, but not added");
        await visit.Press("Replan");
        await visit.Fill("Back at", "2027-03-22T08:00");
        await visit.Press("Add");
        await visit.See("It ends before it begins");
        await visit.Check("today-event");
        await visit.Fill("Back at", "2027-03-25T12:00");
        await visit.Press("Add");
        await visit.See("downtime of Press 3");

        await visit.Press("Enter an event");
        await visit.Choose("Event", "Change the order");
        await visit.Fill("Order", "WO-1047");
        await visit.See("640 × Crate");
        await visit.Fill("Deadline", "2027-03-24T22:00");
        await visit.Press("Add and replan");
        await visit.See("No plan is possible");

        // Whether a timed search has time left for remedies depends on the machine.
        await api.MakePlan(plant);
        await visit.Page.ReloadAsync();
        await visit.See("Remedy:");
        await visit.See("Press 3 is down from Mon 22 Mar 2027 09:00");
        await visit.Check("today-failed");

        await visit.Press("Withdraw: WO-1047 is changed: deadline Wed 24 Mar 2027 22:00.");
        await visit.See("Withdrawn:");
        await visit.Press("Replan");
        await visit.See("Draft: Plan 4");
        await visit.Press("Publish");
        await visit.See("The shop floor will work to it");
        await visit.Press("Publish");
        await visit.See("Plan 4 is published");
        await visit.SeeNo("Pending events");
        Assert.Equal(4, (int)(await api.Get(plant))["published"]!);
    }

    [Fact]
    public async Task An_operator_reports_from_a_phone()
    {
        var plant = await api.PublishedWorkshop();
        await using var visit = await browser.Open($"#/{plant}/floor/Press%203", onPhone: true);
        async Task Report(string button, string label, string time, string? made = null)
        {
            await visit.Press(button);
            if (made is not null)
                await visit.Fill("Made in all", made);
            await visit.Fill(label, $"2027-03-22T{time}");
            await visit.Press("Report");
            await Assertions.Expect(visit.Page.GetByRole(AriaRole.Dialog)).ToHaveCountAsync(0);
        }

        await Report("Started", "Started at", "06:10");
        await Report("Made so far", "Counted at", "08:00", made: "100");
        await visit.See("100 of");
        await Report("Broken down", "Down from", "08:30");
        await visit.See("Down since Mon 22 Mar 08:30");
        await visit.Check("floor-down");
        await Report("Running again", "Back at", "09:00");
        await Report("Finished", "Finished at", "18:00");
        await visit.SeeNo("100 of");

        var kinds = (await api.Pending(plant)).Select(item => (string?)item["event"]!["kind"]);
        Assert.Equal(["started", "progress", "breakdown", "repaired", "finished"], kinds);
    }
}
