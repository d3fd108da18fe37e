using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using Millwright.Server.Plants;
using Millwright.Server.Plants.Data;

namespace Millwright.Server.Tests;

/// <summary>One node for the tests of the store of plants. Each test makes plants of its own.</summary>
public sealed class PlantNode : IAsyncLifetime
{
    internal LocalNode Node { get; private set; } = null!;

    public async Task InitializeAsync() => Node = await LocalNode.Start();

    public async Task DisposeAsync() => await Node.DisposeAsync();
}

[CollectionDefinition(nameof(PlantNode))]
public sealed class WithPlantNode : ICollectionFixture<PlantNode>;

/// <summary>Reads and changes the data of a plant that is known by its path.</summary>
internal static class PlantSteps
{
    public const string Breakdown = "{ 'events': [{ 'kind': 'breakdown', 'resource': 'Press 2', "
        + "'at': '2027-03-22 09:30', 'until': '2027-03-22 16:00' }] }";

    public static string IdOf(string plant) => plant["plants/".Length..];

    public static IEnumerable<JsonNode> Rows(this JsonNode page) => page["items"]!.AsArray().Select(item => item!);

    public static string[] Column(this JsonNode page, string field) =>
        [.. page.Rows().Select(item => $"{item[field]}")];

    public static Job Order(this Problem data, string id) => data.Jobs.Single(job => job.Id == id);

    public static async Task<Problem> DataOf(this Caller api, string plant, string? whatIf = null)
    {
        var revision = (await api.Get($"{plant}/revisions?whatIf={whatIf}"))["total"];
        return ProblemFile.FromJson(
            await api.GetStringAsync(api.At($"{plant}/revisions/{revision}/content?whatIf={whatIf}")));
    }

    /// <summary>Changes one order, as somebody would who has seen the given revision.</summary>
    public static async Task<Snapshot> ChangeOrder(
        this LocalNode node, string plant, string order, Func<Job, Job> change, int? seen = null, string? whatIf = null,
        Author? author = null)
    {
        var dataset = await node.Services.GetRequiredService<PlantStore>().Dataset(IdOf(plant), whatIf);
        return await node.Services.GetRequiredService<DataStore>().Revise(
            dataset, seen, author ?? new Author("Planner"), $"Changed {order}",
            data => data with { Jobs = [.. data.Jobs.Select(job => job.Id == order ? change(job) : job)] });
    }

    public static async Task<string> PlantOf(this Caller api, string problem)
    {
        var made = await api.Send("POST", "plants/uploads", problem);
        return $"plants/{made["plant"]!["id"]}";
    }
}
