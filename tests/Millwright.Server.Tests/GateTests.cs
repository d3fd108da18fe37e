namespace Millwright.Server.Tests;

[Collection(nameof(GuardedNode))]
public class GateTests(GuardedNode guarded)
{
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
        var page = await node.Caller.Ask("GET", "/");
        Assert.StartsWith("default-src 'none'", page.Headers.GetValues("Content-Security-Policy").Single());
    }

    [Fact]
    public async Task A_token_guards_the_api_and_the_page_but_not_its_scripts()
    {
        var (wrong, right) = (("Authorization", "Bearer wrong"), ("Authorization", $"Bearer {GuardedNode.Token}"));
        foreach (var path in new[] { "/", "problems", "openapi.json" })
        {
            Assert.Equal(401, await Status("GET", path));
            Assert.Equal(401, await Status("GET", path, wrong));
            Assert.Equal(200, await Status("GET", path, right));
        }

        Assert.Equal(200, await Status("GET", "/healthz"));
        Assert.Equal(200, await Status("GET", "/app/app.js"));
    }

    [Fact]
    public async Task The_form_of_the_first_release_signs_in_with_the_token()
    {
        var api = guarded.Api;
        Task<HttpResponseMessage> Post(string token) =>
            api.PostAsync(api.At("/sign-in"), new FormUrlEncodedContent([new("token", token)]));
        var refusal = await Post("wrong");
        Assert.Equal((401, "text/html"), ((int)refusal.StatusCode, refusal.Content.Headers.ContentType!.MediaType));

        var welcome = await Post(GuardedNode.Token);
        Assert.Equal((302, "/"), ((int)welcome.StatusCode, welcome.Headers.Location!.ToString()));
        var browser = Holder.Welcomed(api, welcome);
        var cookies = browser.Headers[0];
        Assert.DoesNotContain(GuardedNode.Token, cookies.Value);
        Assert.Equal(200, await Status("GET", "problems", cookies));
        Assert.Equal(403, await Status("POST", "examples/line", cookies));
        Assert.Equal(201, await Status("POST", "examples/line", browser.Headers));
    }

    [Fact]
    public async Task The_cookies_of_the_first_release_are_still_good()
    {
        // As that release sealed them with this token.
        const string Session = "c627dbd268f035c7f7955ac92bfddaa87b3127eeb51035ab67c8af5ef0d65f72";
        const string Page = "d6195900966ba3237cb33e62fdea66ddd5ac809487ac19ae85dc33ad6e372784";
        var cookies = ("Cookie", $"millwright-session={Session}; millwright-page={Page}");
        Assert.Equal(403, await Status("POST", "examples/line", cookies));
        Assert.Equal(201, await Status("POST", "examples/line", cookies, ("X-Millwright-Page", Page)));
        Assert.Equal(401, await Status("GET", "problems", ("Cookie", $"millwright-session={Page}")));
    }

    [Fact]
    public async Task Cookies_are_hidden_from_scripts_and_other_sites_and_secure_behind_tls()
    {
        var origin = ("Origin", guarded.Api.Url.Replace("http:", "https:"));
        async Task<string> Cookie(string more, params (string, string)[] headers) =>
            (await guarded.Api.Ask("POST", "sign-in", $"{{ 'token': '{GuardedNode.Token}'{more} }}", headers))
            .Headers.GetValues("Set-Cookie").First();
        Assert.Matches("^millwright-session=[^;]+; path=/; samesite=strict; httponly$", await Cookie(""));
        Assert.Matches("; expires=.*; secure;", await Cookie(", 'remember': true", origin));
    }

    [Theory]
    [InlineData("http://0.0.0.0:5080", null, "needs an access token")]
    [InlineData("http://*:5080", null, "needs an access token")]
    [InlineData("http://127.0.0.1:5080", "short", "at least 16")]
    [InlineData("5080", null, "not an address")]
    public void It_does_not_start_unguarded(string url, string? token, string cause)
    {
        var options = LocalNode.Options("") with { Urls = [url], Token = token };
        Assert.Contains(cause, Assert.Throws<InputException>(() => new Api.Gate(options)).Message);
    }

    private async Task<int> Status(string method, string path, params (string, string)[] headers) =>
        (int)(await guarded.Api.Ask(method, path, null, headers)).StatusCode;
}
