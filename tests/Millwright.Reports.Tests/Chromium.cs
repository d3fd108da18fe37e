using Microsoft.Playwright;

namespace Millwright.Tests;

/// <summary>The system's Chromium, set to a zone and a language that are not the plant's. Without it, the tests fail.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private IPlaywright playwright = null!;
    private IBrowser browser = null!;

    public async Task InitializeAsync()
    {
        playwright = await Playwright.CreateAsync();
        var path = Environment.GetEnvironmentVariable("MILLWRIGHT_CHROMIUM") ?? "/usr/bin/chromium";
        browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = path });
        Assertions.SetDefaultExpectTimeout(30_000);
    }

    /// <summary>Script errors, and requests to anywhere else, are added to the list.</summary>
    public async Task<IPage> Open(string url, List<string> troubles)
    {
        var page = await browser.NewPageAsync(
            new()
            {
                TimezoneId = "Asia/Tokyo",
                Locale = "de-DE",
                ViewportSize = new() { Width = 1400, Height = 1100 },
                IgnoreHTTPSErrors = true,
            });
        var home = url.StartsWith("file:", StringComparison.Ordinal) ? url : new Uri(url).GetLeftPart(UriPartial.Authority);
        page.PageError += (_, error) => troubles.Add(error);
        page.Console += (_, message) =>
            troubles.AddRange(message.Text.Contains("Content Security", StringComparison.Ordinal) ? [message.Text] : []);
        page.Request += (_, request) => troubles.AddRange(request.Url.StartsWith(home, StringComparison.Ordinal) ? [] : [request.Url]);
        await page.GotoAsync(url);
        return page;
    }

    public async Task DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }
}
