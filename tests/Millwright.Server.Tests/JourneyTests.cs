using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Millwright.Server.Tests;

public sealed class JourneyTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly Scratch scratch = new();
    private readonly List<string> troubles = [];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_planner_solves_asks_why_replans_and_compares()
    {
        await using var node = await LocalNode.Start(options => options with { Threads = 1 });
        var page = await chromium.Open(node.Caller.Url, troubles);
        await See(page, "There are none yet", "empty");
        await page.GetByLabel("Workbook").SetInputFilesAsync(LocalNode.Example("workshop.xlsx"));
        await See(page, "14 orders, 35 operations", "problem");
        await page.GetByLabel("Seconds to search").FillAsync("600");
        await Press(page, "Solve");
        await See(page, "Starts Mon 22 Mar 2027 06:00", "running");
        await Press(page, "Stop and keep this plan");
        await See(page, "stopped");

        await Press(page, "Copy as a what-if");
        await See(page, "week 12, what if");
        await See(page, "finished");
        await page.GetByLabel("Now", new() { Exact = true }).FillAsync("2027-03-22T10:00");
        await page.GetByLabel("Until").FillAsync("2027-03-22T18:00");
        await Press(page, "Add the breakdown");
        await page.GetByLabel("Name").FillAsync("<img src=x>");
        await page.GetByLabel("Due").FillAsync("2027-03-22T11:00");
        await Press(page, "Add the order");
        await page.Locator(".window").ScrollIntoViewIfNeededAsync();
        var bar = (await page.Locator(".window svg text", new() { HasTextRegex = new Regex("^WO-1048") }).First.BoundingBoxAsync())!;
        await page.Mouse.MoveAsync(bar.X + 3, bar.Y + 6);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(1250, bar.Y + 6, new() { Steps = 4 });
        await page.Mouse.UpAsync();
        await See(page, "WO-1048 mould is pinned to Press", "events");
        await page.GetByLabel("Seconds to search").FillAsync("2");
        await Press(page, "Replan");
        await See(page, "replanned at Mon 22 Mar 2027 10:00");
        await See(page, "finished");
        await Press(page, "<img src=x>");
        await See(page, "Why <img src=x> is", "replanned");
        await Expect(page.Locator(".legend")).ToContainTextAsync("Pinned");
        await Expect(page.Locator("img")).ToHaveCountAsync(0);

        var download = await page.RunAndWaitForDownloadAsync(() => page.GetByText("Download the workbook").ClickAsync());
        Assert.Equal("Moulding workshop_ week 12_ what if plan.xlsx", download.SuggestedFilename);
        await page.GetByText("Compare with the plan before").ClickAsync();
        await See(page, "Completions that differ", "compared");
        await Expect(page.Locator(".window svg")).ToHaveCountAsync(2);
        Assert.Empty(troubles);
    }

    [Fact]
    public async Task Behind_a_token_faults_and_failures_are_told_plainly()
    {
        await using var node = await LocalNode.Start(options => options with { Token = "a-token-for-the-tests" });
        var page = await chromium.Open(node.Caller.Url, troubles);
        await page.GetByLabel("Access token").FillAsync("wrong");
        await Press(page, "Sign in");
        await See(page, "not this server's token", "sign-in");
        await page.GetByLabel("Access token").FillAsync("a-token-for-the-tests");
        await Press(page, "Sign in");
        await page.GetByLabel("Workbook").SetInputFilesAsync(scratch.Write("orders.csv", "order,machine,duration\nA,saw,soon\nB,,5"));
        await See(page, "orders.csv, cell B3", "faults");
        await page.GetByLabel("Workbook").SetInputFilesAsync(scratch.Write("orders.csv", "order,machine,duration,deadline\nA,saw,50,10"));
        await Press(page, "Solve");
        await See(page, "There is no plan: proved impossible", "failed");
        await page.GotoAsync($"{node.Caller.Url}/#/runs/gone");
        await See(page, "there is no run 'gone'");
        await page.GetByText("Back to the problems").ClickAsync();
        await Press(page, "flow-shop");
        await See(page, "Solve makes one");
        Assert.Empty(troubles);
    }

    [Fact]
    public async Task Behind_nginx_a_planner_signs_in_and_follows_a_run_through_a_restart()
    {
        const string Token = "a-token-for-the-tests";
        var address = $"http://127.0.0.1:{Backends.FreePort()}";
        Task<LocalNode> Start() =>
            LocalNode.Start(options => options with { Urls = [address], Data = scratch.Folder, Token = Token, Threads = 1 });
        using var nginx = await Nginx.InFrontOf(address);
        IPage page;
        await using (await Start())
        {
            page = await chromium.Open(nginx.Url, troubles);
            await page.GetByLabel("Access token").FillAsync(Token);
            await Press(page, "Sign in");
            await page.GetByLabel("Workbook").SetInputFilesAsync(LocalNode.Example("workshop.xlsx"));
            await page.GetByLabel("Seconds to search").FillAsync("600");
            await Press(page, "Solve");
            await See(page, "Starts Mon 22 Mar 2027 06:00");
        }

        await See(page, "Waiting for the server", "restarting");
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (!nginx.HasMissedTheServer)
            await Task.Delay(100, patience.Token);

        await using var restarted = await Start();
        restarted.Caller.DefaultRequestHeaders.Authorization = new("Bearer", Token);
        await restarted.Caller.Ask("POST", $"runs/{page.Url.Split('/')[^1]}/cancel");
        await See(page, "stopped");
        Assert.Empty(troubles);
    }

    private static Task Press(IPage page, string label) =>
        page.GetByRole(AriaRole.Button, new() { Name = label, Exact = true }).First.ClickAsync();

    // With MILLWRIGHT_SCREENSHOTS set to a folder, each screen is kept there to be looked at.
    private static async Task See(IPage page, string text, string? screen = null)
    {
        await Expect(page.GetByText(text).First).ToBeVisibleAsync();
        if (screen is not null && Environment.GetEnvironmentVariable("MILLWRIGHT_SCREENSHOTS") is { } folder)
            await page.ScreenshotAsync(new() { Path = Path.Join(folder, $"{screen}.png"), FullPage = true });
    }
}
