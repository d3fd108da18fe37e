using System.CommandLine;
using Millwright.Cli;
using Millwright.Spreadsheets;

namespace Millwright.Server.Tests;

/// <summary>What each release wrote and offered is kept under <c>tests/Released</c>, and never edited.</summary>
[Collection(nameof(Backends))]
public class ReleaseTests(Backends backends)
{
    public static TheoryData<string> Releases =>
        [.. Directory.GetDirectories(Path.Join(AppContext.BaseDirectory, "Released")).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_files_open_whole(string release)
    {
        var plan = ScheduleFile.Read(Kept(release, "schedule.json"));
        var problem = ProblemFile.Read(Kept(release, "problem.json"));
        Assert.NotEmpty(problem.History!.Readings);
        foreach (var copy in new[] { problem, Workbook.Read(Kept(release, "workbook.xlsx")).Problem, Workbook.Read(Kept(release, "sheets"))
            .Problem })
        {
            // A workbook also gives its products and mappings, which the JSON of its release left out.
            Assert.Equal(problem, copy with { Products = problem.Products, Import = problem.Import });
            var verdict = Checker.Check(copy, plan);
            Assert.True(verdict.IsValid);
            Assert.All(plan.Measures, measure => Assert.Equal(measure.Value, verdict.Measures[measure.Key]));
        }

        // Its events are still known as applied.
        var events = Workbook.ReadEvents(Kept(release, "events.csv"), problem);
        var again = Replanner.Replan(problem, plan,
            new() { Now = problem.History.Now, Events = events, Search = new() { Iterations = 0 } });
        Assert.Equal(problem.History.Applied, again.Problem.History!.Applied);
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Its_databases_open_their_waiting_runs_finish_and_each_can_become_a_plant(string release)
    {
        foreach (var isPostgres in new[] { false, true })
        {
            await using var node = await LocalNode.Start(options =>
            {
                File.Copy(Kept(release, "millwright.db"), Path.Join(options.Data, "millwright.db"), overwrite: true);
                return options with { Database = isPostgres ? backends.Restore(Kept(release, "postgres.sql")) : null };
            });
            var runs = (await node.Caller.Get("runs"))["items"]!.AsArray().Select(run => (string)run!["id"]!).ToList();
            Assert.Equal(3, runs.Count);
            foreach (var run in runs)
            {
                var status = await node.Caller.Ended(run);
                Assert.Equal("finished", (string)status["state"]!);
                Assert.Contains("Moulding workshop", await node.Caller.GetStringAsync(node.Caller.At($"runs/{run}/schedule?format=html")));
                await PlanOn(node.Caller, run);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Its_commands_options_and_routes_are_still_there(string release)
    {
        await using var node = await LocalNode.Start();
        var routes = (await node.Caller.Get("openapi.json"))["paths"]!.AsObject()
            .SelectMany(path => path.Value!.AsObject().SelectMany(call =>
            (call.Value!["parameters"]?.AsArray() ?? []).Select(parameter => $" {parameter!["name"]}").Prepend("")
                .Select(name => $"{call.Key} {path.Key}{name}")));
        var commands = CommandLine.Commands(new Terminal(TextWriter.Null, TextWriter.Null)).Subcommands.SelectMany(Lines);
        string[] surface = [.. commands.Concat(routes).Order(StringComparer.Ordinal)];

        // For the next release to keep.
        File.WriteAllLines(Path.Join(AppContext.BaseDirectory, "surface.txt"), surface);
        Assert.Empty(File.ReadAllLines(Kept(release, "surface.txt")).Except(surface));
    }

    // The plant has the run's plan as it was, and does not need the run any more.
    private static async Task PlanOn(Caller api, string run)
    {
        var schedule = await api.Get($"runs/{run}/schedule");
        var plant = $"plants/{(await api.Send("POST", "plants", $"{{ 'run': '{run}' }}"))["id"]}";
        await api.Send("DELETE", $"runs/{run}");
        var published = (await api.Send("POST", $"{plant}/plans/1/publish"))["plan"]!;
        Assert.Equal(schedule.ToJsonString(), (await api.Get($"runs/{published["run"]}/schedule")).ToJsonString());
        Assert.NotNull((await api.MakePlan(plant))["objective"]);
    }

    private static IEnumerable<string> Lines(Command command) =>
        command.Options.SelectMany(option => option.Aliases.Append(option.Name)).Select(name => $"{command.Name} {name}")
            .Append(command.Name);

    private static string Kept(string release, string name) => Path.Join(AppContext.BaseDirectory, "Released", release, name);
}
