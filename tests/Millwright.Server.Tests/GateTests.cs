namespace Millwright.Server.Tests;

public class GateTests
{
    private const string Token = "a-token-for-the-tests";

    [Fact]
    public async Task On_loopback_it_answers_only_to_its_own_name_and_pages()
    {
        await using var node = await LocalNode.Start();
        async Task<int> Status(string name, string value) =>
            (int)(await node.Caller.Ask("POST", "examples/line", null, (name, value))).StatusCode;
        Assert.Equal(403, await Status("Host", "plans.example"));
        Assert.Equal(403, await Status("Origin", "http://plans.example"));
        Assert.Equal(403, await Status("Origin", "null"));
        Assert.Equal(403, await Status("Sec-Fetch-Site", "cross-site"));
        Assert.Equal(201, await Status("Origin", node.Caller.Url));
        Assert.StartsWith("default-src 'none'", (await node.Caller.Ask("GET", "/")).Headers.GetValues("Content-Security-Policy").Single());
    }

    [Fact]
    public async Task A_token_guards_the_api_and_the_pages()
    {
        await using var node = await LocalNode.Start(options => options with { Token = Token });
        var api = node.Caller;
        async Task<int> Status(string method, string path, params (string, string)[] headers) =>
            (int)(await api.Ask(method, path, null, headers)).StatusCode;
        foreach (var path in new[] { "/", "/app/app.js", "problems", "openapi.json" })
            Assert.Equal((401, 401, 200), (await Status("GET", path), await Status("GET", path, ("Authorization", "Bearer wrong")),
                await Status("GET", path, ("Authorization", $"Bearer {Token}"))));
        Assert.Equal(200, await Status("GET", "/healthz"));

        var signedIn = await api.PostAsync(api.At("/sign-in"), new FormUrlEncodedContent([new("token", Token)]));
        var cookies = signedIn.Headers.GetValues("Set-Cookie").Select(cookie => cookie.Split(';')[0]).ToList();
        var session = ("Cookie", string.Join("; ", cookies));
        Assert.DoesNotContain(Token, session.Item2);
        Assert.Equal((200, 403), (await Status("GET", "problems", session), await Status("POST", "examples/line", session)));
        Assert.Equal(201, await Status("POST", "examples/line", session, ("X-Millwright-Page", cookies[1].Split('=')[1])));
    }

    [Theory]
    [InlineData("http://0.0.0.0:5080", null, "needs an access token")]
    [InlineData("http://*:5080", null, "needs an access token")]
    [InlineData("http://127.0.0.1:5080", "short", "at least 16")]
    [InlineData("5080", null, "not an address")]
    public void It_does_not_start_unguarded(string url, string? token, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => new Api.Gate(LocalNode.Options("") with { Urls = [url], Token = token }))
            .Message);
}
