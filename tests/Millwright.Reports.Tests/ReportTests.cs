using System.Xml.Linq;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Millwright.Reports.Tests;

public sealed class ReportTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const string Hostile = "</script><b>&\"'";

    private static readonly Problem Shop = Sample.Problem("""
        { 'start': '2027-03-27 20:00', 'timeZone': 'Europe/Berlin', 'objective': [{ 'measure': 'flowTime' }],
          'resources': [{ 'id': 'saw', 'downtime': [[60, 90]], 'wear': { 'limit': 200, 'service': [[0, 60]] } }, { 'id': 'drill' }],
          'jobs': [{ 'id': 'frame', 'due': 300, 'operations': [
                     { 'id': 'cut', 'modes': [{ 'machine': 'saw', 'setup': 30, 'duration': 240 }] },
                     { 'id': 'bore', 'modes': [{ 'machine': 'drill', 'duration': 180 }] }] },
                   { 'id': 'shelf', 'release': 300, 'due': 700, 'operations': [
                     { 'id': 'cut', 'modes': [{ 'machine': 'saw', 'duration': 300 }] }] }] }
        """);

    private readonly Scratch scratch = new();
    private readonly List<string> troubles = [];

    public void Dispose()
    {
        scratch.Dispose();
        Assert.Empty(troubles);
    }

    [Fact]
    public async Task A_crowded_chart_slides_to_where_it_is_then_painted()
    {
        const string Glide = """
            async () => {
              const frame = () => new Promise(requestAnimationFrame);
              const chart = document.querySelector("#chart svg.gantt");
              const placesOfTicks = (picture) => Object.fromEntries([...picture.querySelectorAll("text.tick")]
                .map((tick) => [tick.textContent, tick.getBoundingClientRect().left]));
              await frame();
              chart.dispatchEvent(new WheelEvent("wheel", { deltaX: 90 }));
              await frame();
              const slid = placesOfTicks(document.querySelector("#chart .strip"));
              while (document.querySelector("#chart .strip")) await frame();
              return Object.entries(placesOfTicks(chart)).filter(([name]) => /^\d/.test(name)).map(([name, left]) => left - slid[name]);
            }
            """;
        var shop = Generated.JobShop(jobs: 100, machines: 12, seed: 1);
        Report.Write(shop, shop.Solve(0), scratch["plan.html"]);
        var page = await chromium.Open(new Uri(scratch["plan.html"]).AbsoluteUri, troubles);
        await page.Locator("#chart .window").PressAsync("0");
        await page.Locator("#chart .window").PressAsync("+");

        var errors = await page.EvaluateAsync<double[]>(Glide);

        Assert.NotEmpty(errors);
        Assert.All(errors, pixels => Assert.InRange(pixels, -1, 1));
    }

    [Fact]
    public async Task Late_orders_come_first_and_each_kind_of_mark_is_drawn()
    {
        var page = await Open(Shop);
        await Expect(page.Locator("h2").First).ToHaveTextAsync("Late orders");
        await Expect(page.Locator("tbody tr").First).ToContainTextAsync("Sun 28 Mar 2027 05:003 h");
        foreach (var mark in new[] { "setup", "pause", "closed", "service", "missed", "late", "age", "limit" })
            await Expect(page.Locator($"#chart path.{mark}")).ToHaveCountAsync(1);
    }

    [Fact]
    public async Task A_tooltip_has_the_plants_times_and_a_click_lights_the_route()
    {
        var page = await Open(Shop);
        await Label(page, "frame bore").HoverAsync(new() { Force = true });
        await Expect(page.GetByRole(AriaRole.Tooltip)).ToContainTextAsync("Sun 28 Mar 01:00 to Sun 28 Mar 05:00, 3 h of work");
        await Label(page, "frame bore").ClickAsync(new() { Force = true });
        await Expect(page.Locator("#chart path.route")).ToHaveCountAsync(1);
        await Expect(page.Locator("#chart text.label")).ToHaveTextAsync(["frame cut", "frame bore"]);
        await page.GetByRole(AriaRole.Button, new() { Name = "By order" }).ClickAsync();
        await Expect(page.Locator("#chart text.name")).ToHaveTextAsync(["frame", "shelf"]);
    }

    [Fact]
    public async Task The_keyboard_zooms_pans_searches_and_steps()
    {
        var page = await Open(Shop);
        await page.Locator(".window").FocusAsync();
        await Press(page, "+", "+", "+", "ArrowRight", "ArrowRight", "ArrowRight", "ArrowRight", "ArrowRight", "ArrowRight", "ArrowRight");
        await Expect(page.Locator("#chart text.label")).ToHaveTextAsync(["shelf cut", "frame bore"]);
        await Press(page, "0", "n", "n");
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("frame, bore. On drill");
        await Press(page, "Escape", "/", "S", "h");
        await Expect(page.GetByRole(AriaRole.Status)).ToHaveTextAsync("1 order found");
        await Expect(page.Locator("#chart text.label")).ToHaveTextAsync(["shelf cut"]);
    }

    [Fact]
    public async Task Names_show_as_typed()
    {
        var problem = Shop with { Name = Hostile, Jobs = [Shop.Jobs[0] with { Id = Hostile }] };
        var page = await Open(problem);
        await Expect(page.Locator("h1")).ToHaveTextAsync(Hostile);
        await page.GetByRole(AriaRole.Button, new() { Name = Hostile }).First.ClickAsync();
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync($"{Hostile}, cut");
        await Expect(page.Locator("b")).ToHaveCountAsync(0);
        Assert.Contains(XDocument.Parse(Report.ToSvg(problem, problem.Solve())).Descendants(), e =>
            e.Name.LocalName == "text" && e.Value == Hostile);
    }

    [Fact]
    public async Task Any_shop_can_be_drawn_even_one_without_orders()
    {
        await Expect((await Open(Shop with { Jobs = [] })).Locator("#chart text.name")).ToHaveTextAsync(["saw", "drill"]);
        for (var seed = 0; seed < 60; seed++)
        {
            var problem = seed % 2 == 0 ? RandomShop.Make(seed, hardLimits: false) : RandomShop.Dated(seed, hardLimits: false);
            var schedule = problem.Solve(20);
            Assert.DoesNotMatch("NaN|Infinity", XDocument.Parse(Report.ToSvg(problem, schedule)) + Report.ToHtml(problem, schedule));
        }
    }

    private static ILocator Label(IPage page, string text) => page.Locator("#chart text.label", new() { HasText = text });

    private static async Task Press(IPage page, params string[] keys)
    {
        foreach (var key in keys)
            await page.Keyboard.PressAsync(key);
    }

    private Task<IPage> Open(Problem problem)
    {
        Report.Write(problem, problem.Solve(), scratch["plan.html"]);
        return chromium.Open(new Uri(scratch["plan.html"]).AbsoluteUri, troubles);
    }
}
