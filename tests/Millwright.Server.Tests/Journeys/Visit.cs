using System.Text.RegularExpressions;
using System.Collections.Concurrent;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Millwright.Server.Tests;

/// <summary>One person at the application. It fails at its end if a script did, or if a request left the node.</summary>
internal sealed class Visit : IAsyncDisposable
{
    public static readonly ViewportSize Desk = new() { Width = 1400, Height = 1000 };
    public static readonly ViewportSize Phone = new() { Width = 390, Height = 800 };

    private readonly ConcurrentQueue<string> troubles = [];
    private readonly string server;

    public Visit(IPage page, string server)
    {
        Page = page;
        this.server = server.TrimEnd('/');
        page.PageError += (_, error) => troubles.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Type == "error" && !IsRefusal(message))
                troubles.Enqueue($"{message.Text} at {message.Location}");
        };
        page.Request += (_, request) =>
        {
            if (new Uri(request.Url) is { Scheme: not ("blob" or "data") } url && !new Uri(server).IsBaseOf(url))
                troubles.Enqueue($"a request to {url}");
        };
    }

    public IPage Page { get; }

    // An open dialog is all that the user can reach.
    private ILocator Reachable => Page.Locator("dialog[open], body:not(:has(dialog[open]))").Last;

    public Task Go(string link) => Page.GotoAsync($"{server}/{link}");

    // Waiting for the navigation itself would miss one that is over already.
    public Task ArriveAt(string end) => Expect(Page).ToHaveURLAsync(new Regex($"/{Regex.Escape(end)}$"));

    public Task See(string text) => Expect(Showing(text).First).ToBeVisibleAsync();

    public Task SeeNo(string text) => Expect(Showing(text)).ToHaveCountAsync(0);

    /// <summary>The first button or link of exactly this name.</summary>
    public ILocator Control(string name) => Reachable.GetByRole(AriaRole.Button, new() { Name = name, Exact = true })
        .Or(Reachable.GetByRole(AriaRole.Link, new() { Name = name, Exact = true })).First;

    public ILocator Field(string label) => Reachable.GetByLabel(label, new() { Exact = true }).First;

    /// <summary>By keyboard, so that every journey shows that it needs no mouse.</summary>
    public async Task Press(string name)
    {
        await Expect(Control(name)).ToBeEnabledAsync();
        await Control(name).PressAsync("Enter");
    }

    public Task Fill(string label, string text) => Field(label).FillAsync(text);

    public Task Choose(string label, string option) => Field(label).SelectOptionAsync(option);

    /// <summary>
    /// The screen passes axe, and fits a phone. With MILLWRIGHT_SCREENSHOTS set to a folder, it is kept there.
    /// </summary>
    public async Task Check(string screen)
    {
        var faults = (await Page.RunAxe()).Violations
            .SelectMany(rule => rule.Nodes.Select(node => $"{screen}: {rule.Id}, {rule.Help}: {node.Html}"));
        Assert.True(!faults.Any(), string.Join('\n', faults));
        if (Environment.GetEnvironmentVariable("MILLWRIGHT_SCREENSHOTS") is { } folder)
            await Page.ScreenshotAsync(new() { Path = Path.Join(folder, $"{screen}.png"), FullPage = true });

        var size = Page.ViewportSize!;
        await Page.SetViewportSizeAsync(Phone.Width, Phone.Height);
        var width = await Page.EvaluateAsync<int>(
            "async () => { await new Promise(requestAnimationFrame); return document.documentElement.scrollWidth; }");
        Assert.True(width <= Phone.Width, $"{screen} is {width} pixels wide on a phone");
        await Page.SetViewportSizeAsync(size.Width, size.Height);
    }

    public async ValueTask DisposeAsync()
    {
        await Page.Context.CloseAsync();
        Assert.True(troubles.IsEmpty, string.Join('\n', troubles));
    }

    // The browser logs each failed request. A refusal by the API is the page's to tell; a missing file is a fault.
    private static bool IsRefusal(IConsoleMessage message) =>
        message.Text.StartsWith("Failed to load resource", StringComparison.Ordinal)
        && !message.Location.Contains("/app/", StringComparison.Ordinal);

    private ILocator Showing(string text) => Page.GetByText(text).Filter(new() { Visible = true });
}
