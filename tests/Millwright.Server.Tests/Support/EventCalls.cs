using System.Text.Json.Nodes;

namespace Millwright.Server.Tests;

/// <summary>Entering events, and reading what comes of them. Times are minutes from Monday, 06:00.</summary>
internal static class EventCalls
{
    public const int Hour = 60;
    public const int Day = 24 * Hour;

    public static async Task<string> PublishedWorkshop(this Caller api)
    {
        var plant = await api.NewPlant("workshop");
        await api.PublishNew(plant);
        return plant;
    }

    public static Task<JsonNode> Enter(this Caller api, string plant, string events, int? status = null) =>
        api.Send("POST", $"{plant}/events", $"{{ 'events': [{events}] }}", status);

    public static async Task<long> Now(this Caller api, string plant) => (long)(await api.Get($"{plant}/now"))["time"]!;

    public static async Task<JsonNode[]> Pending(this Caller api, string plant) =>
        (await api.Get($"{plant}/events")).List("items");

    public static Task<JsonNode> Machine(this Caller api, string plant, string machine) =>
        api.Get($"{plant}/floor/machine?id={Uri.EscapeDataString(machine)}");

    public static JsonNode[] List(this JsonNode answer, string name) => [.. answer[name]!.AsArray().OfType<JsonNode>()];

    /// <summary>The fields by which a report names some work of a machine's list.</summary>
    public static string Naming(this JsonNode work) => $"'job': '{work["order"]}', 'operation': '{work["operation"]}'";
}
