using Microsoft.Playwright;

namespace Millwright.Server.Tests;

/// <summary>
/// One Chromium and one node for all journeys. The browser's zone and language are not the plant's.
/// Each journey makes a plant of its own; one that needs accounts or a restart starts its own node.
/// </summary>
public sealed class Browser : IAsyncLifetime
{
    private IPlaywright playwright = null!;
    private IBrowser chromium = null!;
    private LocalNode node = null!;

    /// <summary>Calls the shared node as a program would.</summary>
    internal Caller Api => node.Caller;

    public async Task InitializeAsync()
    {
        var starting = LocalNode.Start();
        playwright = await Playwright.CreateAsync();
        var path = Environment.GetEnvironmentVariable("MILLWRIGHT_CHROMIUM") ?? "/usr/bin/chromium";
        chromium = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = path });
        Assertions.SetDefaultExpectTimeout(30_000);
        node = await starting;
    }

    /// <summary>Opens a link such as <c>#/plants</c>, on the shared node unless another address is given.</summary>
    internal async Task<Visit> Open(string link, bool onPhone = false, string? server = null)
    {
        var context = await chromium.NewContextAsync(new()
        {
            TimezoneId = "Asia/Tokyo",
            Locale = "de-DE",
            ViewportSize = onPhone ? Visit.Phone : Visit.Desk,
            IgnoreHTTPSErrors = true,
        });
        var visit = new Visit(await context.NewPageAsync(), server ?? Api.Url);
        await visit.Go(link);
        return visit;
    }

    public async Task DisposeAsync()
    {
        await chromium.DisposeAsync();
        playwright.Dispose();
        await node.DisposeAsync();
    }
}

[CollectionDefinition(nameof(Browser))]
public sealed class WithBrowser : ICollectionFixture<Browser>;
