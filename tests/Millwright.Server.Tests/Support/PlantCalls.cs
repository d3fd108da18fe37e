using System.Text.Json.Nodes;

namespace Millwright.Server.Tests;

/// <summary>The steps that most tests of a plant begin with. A plant is known by its path, such as "plants/1a2b".</summary>
internal static class PlantCalls
{
    /// <summary>Expects the given status, or by default any success.</summary>
    public static async Task<JsonNode> Send(this Caller api, string method, string path, string? body = null, int? status = null,
        params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(new(method), api.At(path));
        if (body is not null)
            request.Content = new StringContent(body.Replace('\'', '"'), null, "application/json");
        foreach (var (name, value) in headers)
            request.Headers.Add(name, value);
        using var response = await api.SendAsync(request);
        var text = await response.Content.ReadAsStringAsync();
        var isExpected = status is null ? response.IsSuccessStatusCode : (int)response.StatusCode == status;
        Assert.True(isExpected, $"{method} {path}: {(int)response.StatusCode} {text}");
        return text.Length == 0 ? new JsonObject() : JsonNode.Parse(text)!;
    }

    /// <summary>From an example, or else empty.</summary>
    public static async Task<string> NewPlant(this Caller api, string? example = null) =>
        $"plants/{(await api.Send("POST", "plants", example is null ? "{}" : $"{{ 'example': '{example}' }}"))["id"]}";

    /// <summary>Makes a plan by a short counted search, and waits for its end.</summary>
    public static async Task<JsonNode> MakePlan(this Caller api, string plant, string? whatIf = null, string options = "")
    {
        var body = $"{{ 'iterations': 50, 'threads': 1{(options.Length > 0 ? ", " : "")}{options} }}";
        var plan = await api.Send("POST", $"{plant}/plans{(whatIf is null ? "" : $"?whatIf={whatIf}")}", body);
        await api.Ended((string)plan["run"]!);
        return await api.Get($"{plant}/plans/{plan["number"]}");
    }

    /// <summary>Makes a plan, publishes it, and returns its number.</summary>
    public static async Task<int> PublishNew(this Caller api, string plant)
    {
        var number = (int)(await api.MakePlan(plant))["number"]!;
        await api.Send("POST", $"{plant}/plans/{number}/publish");
        return number;
    }
}
