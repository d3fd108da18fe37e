using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Millwright.Server.Tests;

[Collection(nameof(Browser))]
public sealed class PlanJourneys(Browser browser)
{
    private Caller Api => browser.Api;

    [Fact]
    public async Task A_planner_finds_moves_and_pins_work_and_publishes_the_plan()
    {
        var plant = await PressShop.Plant(Api);
        await Api.MakePlan(plant);
        await using var visit = await browser.Open($"#/{plant}/plans");
        var chart = visit.Page.Locator(".plan-chart .window");
        var selection = visit.Page.GetByRole(AriaRole.Group, new() { Name = "Selection" });

        // A request that fails is told, and the error goes by itself when its cause does.
        await visit.Page.RouteAsync("**/plans/1/chart", route => route.AbortAsync());
        await visit.Press("Plan 1");
        await visit.See("The server does not answer.");
        await visit.Page.UnrouteAsync("**/plans/1/chart");
        await visit.SeeNo("The server does not answer.");

        await Expect(chart.Locator("text.name")).ToHaveCountAsync(4);
        var names = await chart.Locator("text.name").AllTextContentsAsync();
        Assert.Equal(names, names.Distinct());

        await visit.Fill("Find", "fitter");
        await visit.See("1 resource and 1 service found");
        await visit.Fill("Find", "");

        // By keyboard. The saw cannot do this work, so a second step down leaves it on the other press.
        await visit.Press("Lids");
        await visit.See("Why Lids");
        await visit.Press("Move");
        await Expect(chart.Locator(".free")).ToHaveCountAsync(1);
        await chart.PressAsync("ArrowDown");
        await Expect(selection).ToContainTextAsync($"{PressShop.South},");
        await chart.PressAsync("ArrowDown");
        await chart.PressAsync("ArrowRight");
        await Expect(selection).ToContainTextAsync($"{PressShop.South},");
        await visit.Check("plan");
        await chart.PressAsync("Enter");
        await Expect(chart.Locator(".intended")).ToHaveCountAsync(1);
        var pin = Assert.Single((await Api.Get($"{plant}/events"))["items"]!.AsArray())!["event"]!;
        Assert.Equal($"pin Lids {PressShop.South}", $"{pin["kind"]} {pin["job"]} {pin["resource"]}");

        await visit.Press("Plan again");
        await Expect(visit.Page).ToHaveURLAsync(new Regex("plans/2"));
        await Expect(chart.Locator(".pin")).ToHaveCountAsync(1);
        await visit.Press("Publish");
        await visit.See("Publish Plan 2?");
        await visit.Press("Publish");
        await visit.See("Plan 2 is published.");
        await visit.Page.Locator(".notice", new() { HasText = "is published" }).GetByText("Undo").PressAsync("Enter");
        await visit.See("Plan 2 is a draft again.");
        Assert.Null((await Api.Get(plant))["published"]);

        await visit.Go($"#/{plant}/plans");
        await visit.Press("More for Plan 1");
        await visit.Press("Delete");
        await Expect(visit.Control("Plan 1")).ToHaveCountAsync(0);
        await Expect(visit.Control("Plan 2")).ToBeVisibleAsync();
        await visit.Page.Locator(".notice", new() { HasText = "is deleted" }).GetByText("Undo").PressAsync("Enter");
        await Expect(visit.Control("Plan 1")).ToBeVisibleAsync();
        await visit.Check("plans");
    }

    [Fact]
    public async Task A_dragged_service_lands_in_working_hours_and_the_selection_follows_the_plan()
    {
        var plant = await PressShop.Plant(Api);
        await Api.PublishNew(plant);
        var whatIf = (string)(await Api.Send("POST", $"{plant}/what-ifs", "{ 'name': 'Without caps' }"))["id"]!;
        await Api.MakePlan(plant, whatIf);
        await using var visit = await browser.Open($"#/{plant}/what-ifs?whatIf={whatIf}");
        var chart = visit.Page.Locator(".plan-chart .window");
        var selection = visit.Page.GetByRole(AriaRole.Group, new() { Name = "Selection" });

        await visit.See("Order by order");
        await visit.See("Nothing yet.");
        await chart.ScrollIntoViewIfNeededAsync();
        var service = await PointIn(chart, "service", across: 0.1);
        var night = await PointIn(chart, "closed", across: 0.9);
        await visit.Page.Mouse.MoveAsync(service[0], service[1]);
        await visit.Page.Mouse.DownAsync();
        await visit.Page.Mouse.MoveAsync(night[0], service[1], new() { Steps = 3 });
        await visit.Page.Mouse.UpAsync();
        await visit.See("is pinned at Tue 23 Mar 2027 06:00");

        await Api.Send("POST", $"{plant}/events?whatIf={whatIf}",
            "{ 'events': [{ 'kind': 'cancel', 'job': 'Caps' }] }");

        // On a busy server, the page first sees the new plan before that has a schedule.
        var hasSeenNewPlan = false;
        await visit.Page.RouteAsync($"**/what-ifs/{whatIf}", async route =>
        {
            var answer = await Api.Get($"{plant}/what-ifs/{whatIf}");
            if (!hasSeenNewPlan && (int)answer["plan"]!["number"]! == 3)
            {
                hasSeenNewPlan = true;
                answer["plan"]!["objective"] = null;
                answer["plan"]!["state"] = "queued";
            }

            await route.FulfillAsync(new() { ContentType = "application/json", Body = answer.ToJsonString() });
        });
        await visit.Press("Plan and compare");
        await Expect(selection).ToContainTextAsync("Tue 23 Mar 06:00 to");
        await Expect(selection).ToContainTextAsync("Pinned");
        await Expect(visit.Page.GetByRole(AriaRole.Row, new() { Name = "Caps Cancelled" })).ToBeVisibleAsync();
        await visit.Page.UnrouteAllAsync(new() { Behavior = UnrouteBehavior.Wait });
        Assert.True(hasSeenNewPlan);
        await visit.Check("what-if");
        Assert.Equal(0, (int)(await Api.Get(plant))["pendingEvents"]!);
    }

    [Fact]
    public async Task A_promised_order_is_tried_in_a_what_if_and_adopted()
    {
        var plant = await PressShop.Plant(Api);
        await Api.PublishNew(plant);
        await using var visit = await browser.Open($"#/{plant}/what-ifs/promise");
        await visit.Fill("Product", "Lid");
        await visit.Fill("Quantity", "1");
        await visit.Press("Find a date");
        await visit.See("No other order suffers");
        await visit.Check("promise");

        await visit.Press("Take the order…");
        await visit.Fill("Order", "More lids");
        await visit.Page.GetByLabel("Only try it in a what-if").CheckAsync();
        await visit.Press("Add the order");
        await Expect(visit.Page.GetByRole(AriaRole.Row, new() { Name = "More lids New" })).ToBeVisibleAsync();
        await visit.Press("Adopt…");
        await visit.Press("Adopt");
        await visit.See("Take order More lids (plan 3)");
        await Expect(visit.Control("More lids")).ToBeVisibleAsync();
    }

    // Each frame replaces the marks, so one is found and measured in a single step.
    private static Task<float[]> PointIn(ILocator chart, string style, double across) => chart.EvaluateAsync<float[]>(
        """
        (chart, { style, across }) => {
          const box = chart.querySelector(`path.${style}`).getBoundingClientRect();
          return [box.x + across * box.width, box.y + 5];
        }
        """,
        new { style, across });
}
