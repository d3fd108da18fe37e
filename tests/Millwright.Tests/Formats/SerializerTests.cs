using System.Text.Json;
using System.Text.Json.Serialization;

namespace Millwright.Tests.Formats;

/// <summary>A program keeps problems and plans in its own JSON, as it does its other records.</summary>
public partial class SerializerTests
{
    private static readonly JsonSerializerOptions[] Usual =
    [
        JsonSerializerOptions.Default,
        new(JsonSerializerDefaults.Web) { Converters = { new JsonStringEnumConverter() } },
        new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower },
    ];

    [Fact]
    public void The_examples_and_their_plans_come_back_whole()
    {
        foreach (var path in Directory.GetFiles(Sample.ExamplePath(""), "*.json"))
        {
            var problem = ProblemFile.Read(path);
            AssertComesBack(problem);
            AssertComesBack(new AutoSolver().Solve(problem, new() { Iterations = 0 }));
        }
    }

    [Fact]
    public void A_problem_comes_back_whole_under_every_rule()
    {
        foreach (var seed in Enumerable.Range(0, 40))
            AssertComesBack(RandomPrices.Add(RandomPlant.Make(seed), seed));
    }

    [Fact]
    public void A_replanned_problem_comes_back_with_its_history()
    {
        var problem = Sample.Example("workshop");
        ShopEvent[] events = [new(EventKind.Breakdown) { Resource = "Press 2", At = 200, Until = 600 }];
        var options = new ReplanOptions { Now = 240, Events = events, Search = new() { Iterations = 0 } };

        var replan = Replanner.Replan(problem, problem.Solve(0), options);

        Assert.NotEmpty(replan.Problem.History!.Operations);
        AssertComesBack(replan.Problem);
        AssertComesBack(replan.Result.Schedule);
        AssertComesBack(events[0]);
    }

    [Fact]
    public void A_generated_serialiser_reads_it_too()
    {
        var foundry = Sample.Example("foundry");
        var json = JsonSerializer.Serialize(foundry, Ahead.Default.Problem);

        Assert.Equal(foundry, JsonSerializer.Deserialize(json, Ahead.Default.Problem));
    }

    [Fact]
    public void What_is_left_out_keeps_its_default()
    {
        var json = """{ "jobs": [{ "id": "a" }], "objective": [{ "measures": [0] }] }""";

        Assert.Equal(
            new Problem { Jobs = [new("a")], Objective = [new(Measure.Makespan)] },
            JsonSerializer.Deserialize<Problem>(json, JsonSerializerOptions.Web));
    }

    [Fact]
    public void A_problem_file_is_refused_rather_than_half_read()
    {
        var file = File.ReadAllText(Sample.ExamplePath("workshop.json"));

        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Problem>(file, JsonSerializerOptions.Web));
    }

    private static void AssertComesBack<T>(T value)
    {
        foreach (var options in Usual)
            Assert.Equal(value, JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value, options), options));
    }

    [JsonSerializable(typeof(Problem))]
    private sealed partial class Ahead : JsonSerializerContext;
}
