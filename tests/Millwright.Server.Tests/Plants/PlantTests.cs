using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using Millwright.Server.Plants;
using Millwright.Server.Storage;

namespace Millwright.Server.Tests;

[Collection(nameof(PlantNode))]
public class PlantTests(PlantNode shared)
{
    private readonly Caller api = shared.Node.Caller;

    [Fact]
    public async Task The_template_lies_in_the_coming_week_and_an_empty_plant_has_nothing_to_plan()
    {
        var template = await api.Send("POST", "plants",
            "{ 'name': 'Mine', 'template': true, 'timeZone': 'Asia/Tokyo' }", 201);
        var start = (await api.DataOf($"plants/{template["id"]}")).Clock!.DateOf(0);
        Assert.InRange(start - DateTimeOffset.UtcNow, TimeSpan.Zero, TimeSpan.FromDays(8));
        Assert.Equal((DayOfWeek.Monday, 6, 9.0), (start.DayOfWeek, start.Hour, start.Offset.TotalHours));
        Assert.Equal(("clock", 14), ((string)template["nowFollows"]!, (int)template["orders"]!));
        Assert.Equal("PK"u8.ToArray(), (await api.GetByteArrayAsync(api.At("plants/template")))[..2]);

        var refusal = await api.Send("POST", $"{await api.NewPlant()}/plans", "{}", 409);
        Assert.Contains("nothing to plan yet", (string)refusal["detail"]!);
    }

    [Fact]
    public async Task A_workbook_and_its_export_make_one_plant_however_often_they_are_sent()
    {
        async Task<JsonNode> Upload()
        {
            using var form = new MultipartFormDataContent { Headers = { { "Idempotency-Key", "the same files" } } };
            foreach (var (part, name) in new[] { ("file", "workshop.xlsx"), ("maintenance", "maintenance-export.csv") })
                form.Add(new ByteArrayContent(await File.ReadAllBytesAsync(LocalNode.Example(name))), part, name);
            using var response = await api.PostAsync(api.At("plants/uploads?name=Uploaded"), form);
            return JsonNode.Parse(await response.Content.ReadAsStringAsync())!;
        }

        var made = await Upload();
        Assert.Equal("Uploaded", (string)made["plant"]!["name"]!);
        Assert.NotEmpty(made["notes"]!.AsArray());
        Assert.Contains(
            (await api.DataOf($"plants/{made["plant"]!["id"]}")).Resources, resource => resource.Id == "Compressor");
        Assert.Equal($"{made["plant"]!["id"]}", $"{(await Upload())["plant"]!["id"]}");
    }

    [Theory]
    [InlineData("plants", "{ 'name': ' ' }", 400, "name: must have from 1 to 200")]
    [InlineData("plants", "{ 'template': true, 'example': 'line' }", 400, "only one of")]
    [InlineData("plants", "{ 'timeZone': 'Europe/Nowhere' }", 400, "timeZone")]
    [InlineData("plants", "{ 'example': 'none' }", 404, "no example 'none'")]
    [InlineData("plants", "{ 'run': 'none' }", 404, "no run 'none'")]
    [InlineData("plants/uploads", "{ 'format': 'millwright-problem/1', 'jobs': 7 }", 400, "upload.json: line 1")]
    public async Task A_refused_beginning_leaves_no_plant(string path, string body, int status, string cause)
    {
        var before = (int)(await api.Get("plants"))["total"]!;
        Assert.Contains(cause, (string)(await api.Send("POST", path, body, status))["detail"]!);
        Assert.Equal(before, (int)(await api.Get("plants"))["total"]!);
    }

    [Fact]
    public async Task A_deleted_plant_stops_searching_and_comes_back_whole()
    {
        var plant = await api.NewPlant("workshop");
        await api.PublishNew(plant);
        var search = await api.Send("POST", $"{plant}/plans", "{ 'timeLimit': 600, 'threads': 1 }");
        await api.Send("PATCH", plant, "{ 'name': 'North\\u0000hall' }");
        await api.Send("DELETE", plant);
        await api.Ended((string)search["run"]!);
        Assert.Contains(
            "'North hall' has been deleted", (string)(await api.Send("GET", $"{plant}/plans", status: 404))["detail"]!);
        Assert.DoesNotContain("North hall", (await api.Get("plants")).Column("name"));
        Assert.Contains("North hall", (await api.Get("plants?deleted=true")).Column("name"));

        var restored = await api.Send("POST", $"{plant}/restore");
        Assert.Equal((1, 2, 14), ((int)restored["published"]!, (int)restored["draft"]!, (int)restored["orders"]!));
    }

    [Fact]
    public async Task What_is_beyond_a_limit_is_refused_before_it_is_read()
    {
        await using var node = await LocalNode.Start(options => options with { Queue = 1 });
        var own = node.Caller;
        var deleted = await own.NewPlant();
        await own.Send("DELETE", deleted);
        var plant = await own.NewPlant("workshop");
        var problem = new ProblemRow { Name = "waiting", Notes = "[]", Content = "{}" };
        await node.Services.GetRequiredService<Catalogue>().Add(
        [
            .. Enumerable.Range(1, PlantLimits.Plants - 1).Select(_ => new PlantRow { Name = "Other", Author = "" }),
            .. Enumerable.Range(0, PlantLimits.WhatIfs)
                .Select(_ => new DatasetRow { Plant = PlantSteps.IdOf(plant), Name = "Other", Author = "" }),
        ]);
        async Task Refused(string path, string? body, int status, string cause) =>
            Assert.Contains(cause, (string)(await own.Send("POST", path, body, status))["detail"]!);

        await Refused("plants/uploads", "no problem file", 409, "the limit of 500 plants");
        await Refused($"{deleted}/restore", null, 409, "the limit of 500 plants");
        await Refused($"{plant}/what-ifs", "{ 'name': 'One more' }", 409, "the limit of 200 what-ifs");
        await Refused($"{plant}/plans", "{ 'timeLimit': 3601 }", 400, "timeLimit");

        // Its share is held, so the run goes on waiting.
        var run = new RunRow { Problem = problem.Id, Request = "{}" };
        await node.Services.GetRequiredService<Catalogue>()
            .Add(problem, run, new ShareRow { Run = run.Id, State = RunState.Failed });
        await Refused($"{plant}/plans", "{ 'from': 99 }", 429, "the queue is full");
    }
}
