using System.Text.Json.Nodes;

namespace Millwright.Server.Tests;

/// <summary>Calls with the headers of a browser that has signed in, or of a program that has a key.</summary>
internal sealed record Holder(Caller Api, (string Name, string Value)[] Headers)
{
    public static Holder Bearing(Caller api, string secret) => new(api, [("Authorization", $"Bearer {secret}")]);

    public static async Task<Holder> SignIn(Caller api, string name, string password = GuardedNode.Password) =>
        Welcomed(api, await api.Ask("POST", "sign-in", $"{{ 'name': '{name}', 'password': '{password}' }}"));

    /// <summary>Keeps the answer's cookies, and repeats the second in a header as the pages do.</summary>
    public static Holder Welcomed(Caller api, HttpResponseMessage answer)
    {
        Assert.True(answer.Headers.Contains("Set-Cookie"), $"The sign-in was answered with {answer.StatusCode}.");
        var cookies = answer.Headers.GetValues("Set-Cookie").Select(cookie => cookie.Split(';')[0]).ToList();
        return new(api, [("Cookie", string.Join("; ", cookies)), ("X-Millwright-Page", cookies[1].Split('=')[1])]);
    }

    /// <summary>Expects the given status, or by default any success.</summary>
    public Task<JsonNode> Send(string method, string path, string? body = null, int? status = null) =>
        Api.Send(method, path, body, status, Headers);

    /// <summary>Expects a refusal, and returns its cause.</summary>
    public async Task<string> Refused(int status, string method, string path, string? body = null) =>
        (string)(await Send(method, path, body, status))["detail"]!;

    /// <summary>Such as "Night shift: operator", or "nobody".</summary>
    public async Task<string> Who()
    {
        using var answer = await Api.Ask("GET", "me", null, Headers);
        if ((int)answer.StatusCode == 401)
            return "nobody";
        var me = JsonNode.Parse(await answer.EnsureSuccessStatusCode().Content.ReadAsStringAsync())!;
        return $"{me["name"]}: {me["role"]}";
    }
}
