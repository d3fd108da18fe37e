using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace Millwright.Server.Tests;

/// <summary>Calls a server as a program would.</summary>
internal sealed class Caller(string url)
    : HttpClient(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false, UseCookies = false })
{
    public string Url => url;

    public string At(string path) => path.StartsWith('/') ? url + path : $"{url}/api/v1/{path}";

    public async Task<JsonNode> Get(string path) => (await this.GetFromJsonAsync<JsonNode>(At(path)))!;

    /// <summary>The body is JSON, in which single quotes will do.</summary>
    public Task<HttpResponseMessage> Ask(string method, string path, string? body = null, params (string Name, string Value)[] headers)
    {
        var request = new HttpRequestMessage(new(method), At(path))
        {
            Content = body is null ? null
            : new StringContent(body.Replace('\'', '"'))
        };
        foreach (var (name, value) in headers)
            request.Headers.Add(name, value);
        return SendAsync(request);
    }

    /// <summary>Returns the id of what was made.</summary>
    public async Task<string> Post(string path, string? body = null, params (string, string)[] headers)
    {
        using var response = await Ask("POST", path, body, headers);
        var text = await response.Content.ReadAsStringAsync();
        return response.IsSuccessStatusCode ? (string)JsonNode.Parse(text)!["id"]! : throw new InvalidOperationException(text);
    }

    public async Task<JsonNode> Until(string run, Func<JsonNode, bool> holds)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        while (await Get($"runs/{run}") is var status)
        {
            if (holds(status))
                return status;
            await Task.Delay(50, patience.Token);
        }

        throw new InvalidOperationException();
    }

    public Task<JsonNode> Ended(string run) => Until(run, status => status["ended"] is not null);

    public Task<JsonNode> Planned(string run) => Until(run, status => status["objective"] is not null);
}
