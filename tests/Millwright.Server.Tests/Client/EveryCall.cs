using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Net.Http;
using System.Threading.Tasks;
using Xunit;

namespace Planning;

/// <summary>A developer's program. It knows Millwright only by the generated client, and is compiled with that.</summary>
public sealed class EveryCall(MillwrightClient client, string examples)
{
    private static RunRequest Short => new() { Iterations = 200, Threads = 1 };

    public static async Task Run(HttpClient http, string examples)
    {
        var program = new EveryCall(new MillwrightClient(http), examples);
        await program.CopyEveryExample();
        var problem = await program.Upload();
        var run = await program.Plan(problem);
        await program.Ask(run);
        await program.Replan(run);
        await program.RunPlant(problem);
        await program.MeetRefusals(problem);
        await program.LearnWear();
        await program.ClearUp(problem, run);
    }

    private static async Task<string> Text(Task<FileResponse> download)
    {
        using var file = await download;
        return await new StreamReader(file.Stream).ReadToEndAsync();
    }

    private static string Json(object value) => Newtonsoft.Json.JsonConvert.SerializeObject(value);

    private FileParameter Example(string name) => new(File.OpenRead(Path.Join(examples, name)), name);

    private async Task<RunStatus> Ended(string run)
    {
        await Text(client.FollowRunAsync(run));
        return await client.GetRunAsync(run);
    }

    // Whatever the classes dropped or added would show in the copy.
    private async Task CopyEveryExample()
    {
        foreach (var name in await client.ListExamplesAsync())
        {
            var original = await client.GetProblemContentAsync((await client.AddExampleAsync(name, null)).Id, null);
            var copy = await client.CreateProblemAsync(null, null, null, original);
            Assert.Equal(Json(original), Json(await client.GetProblemContentAsync(copy.Id, null)));
        }
    }

    private async Task<string> Upload()
    {
        var problem = (await client.UploadProblemAsync(null, null, null, Example("workshop.xlsx"), null, null)).Id;
        Assert.Contains((await client.ListProblemsAsync(null, null)).Items, listed => listed.Id == problem);
        Assert.StartsWith("PK", await Text(client.DownloadProblemAsync(problem)));
        var copy = await client.CopyProblemAsync(problem, "once", new() { Name = "Second try" });
        Assert.Equal(copy.Id, (await client.CopyProblemAsync(problem, "once", new() { Name = "Second try" })).Id);
        Assert.Equal(problem, (await client.GetProblemAsync(copy.Id)).Parent);
        return problem;
    }

    private async Task<string> Plan(string problem)
    {
        var run = await Ended((await client.StartRunAsync(problem, null, Short)).Id);
        Assert.Equal(RunState.Finished, run.State);
        var schedule = await client.GetRunScheduleAsync(run.Id, null);
        Assert.Equal((await client.GetProblemAsync(problem)).Operations, schedule.Operations.Count);
        Assert.All(schedule.Operations, entry => Assert.True(entry.StartDate < entry.EndDate));
        Assert.NotEmpty(await client.GetRunTraceAsync(run.Id));
        Assert.Contains("<svg", await Text(client.DownloadRunScheduleAsync(run.Id, "svg")));
        Assert.Contains("BEGIN:VEVENT", await Text(client.DownloadRunCalendarAsync(run.Id, null)));

        var again = await client.StartRunAsync(problem, null, new() { Iterations = 0, Start = schedule });
        Assert.True((await Ended(again.Id)).Objective <= run.Objective);
        Assert.Equal(2, (await client.ListProblemRunsAsync(problem, null, null, null)).Total);
        return run.Id;
    }

    private async Task Ask(string run)
    {
        var explanation = await client.ExplainRunAsync(run, null);
        Assert.Contains(Measure.Tardiness, explanation.Terms.First().Term.Measures);
        Assert.Equal(5, (await client.SimulateRunAsync(run, replays: 5, 0.1, null, null)).Replays);
        var promise = await client.PromiseOrderAsync(
            run, "Lid red", null, quantity: 500, "enquiry", null, null, null, replays: 5, plans: true, null, 20, null);
        Assert.Contains(promise.Earliest.Plan.Operations, entry => entry.Job == "enquiry");
        Assert.Contains(promise.Problem.Jobs, job => job.Id == "enquiry");
        Assert.Equal(explanation.Objective, (await client.AdviseRunAsync(run, null, 2, null, 10, null)).Objective, 3);
        Assert.NotEmpty((await client.MeasureBaselineAsync(run, 2, null, 10, null)).Calendar);
    }

    private async Task Replan(string run)
    {
        var now = new DateTimeOffset(2027, 3, 22, 10, 0, 0, TimeSpan.FromHours(1));
        var replan = await client.ReplanRunAsync(run, null, new()
        {
            Now = now,
            Events =
            [
                new() { Kind = ShopEventKind.Breakdown, Resource = "Press 2", Until = now.AddHours(6) },
                new() { Kind = ShopEventKind.Add, Job = "rush", Like = "Lid red", Quantity = 900, Due = "2027-03-23" },
            ],
            Iterations = 200,
        });
        Assert.Equal(RunState.Finished, (await Ended(replan.Id)).State);
        Assert.Contains((await client.GetRunChangesAsync(replan.Id)).Changes, change => change.After?.Job == "rush");
        Assert.Equal("rush", Assert.Single((await client.CompareRunsAsync(replan.Id, run)).New).Job);
        Assert.NotEmpty((await client.GetProblemContentAsync(replan.Problem, null)).History.Operations);
    }

    private async Task RunPlant(string problem)
    {
        var plant = (await client.MakePlantAsync(null, new() { Problem = problem })).Id;
        FileParameter Orders() => new(new MemoryStream([.. "order,product,quantity\nN-1,Lid red,900\n"u8]), "orders.csv");
        var preview = await client.PreviewImportAsync(plant, null, null, [Orders()], null);
        Assert.Empty(preview.Faults);
        await client.ImportFilesAsync(plant, null, null, preview.Revision, null, [Orders()], null);
        var edit = new RowEdit { Key = "N-1", Cells = new Dictionary<string, string> { ["quantity"] = "9000" } };
        await client.EditTableAsync(plant, "orders", null, null, new() { Edits = [edit] });
        Assert.Equal(9000, Assert.Single((await Publish(plant)).Jobs).Quantity);

        var breakdown = new ShopEvent
        {
            Kind = ShopEventKind.Breakdown,
            Resource = "Press 2",
            At = "2027-03-22 07:00",
            Until = "2027-03-22 09:00",
        };
        await client.EnterEventsAsync(plant, null, "hose", new() { Events = [breakdown] });
        await client.EnterEventsAsync(plant, null, "hose", new() { Events = [breakdown] });
        Assert.Equal("Press 2", Assert.Single((await client.ListPendingEventsAsync(plant, null)).Items).Event.Resource);
        Assert.NotNull((await Publish(plant)).History);
        Assert.NotEmpty((await client.GetPlanChartAsync(plant, 2)).Bars);
    }

    /// <summary>Returns the plant's data as it then is.</summary>
    private async Task<Problem> Publish(string plant)
    {
        var draft = await client.MakePlanAsync(plant, null, null, new() { Iterations = 200, Threads = 1 });
        await Ended(draft.Run);
        Assert.True((await client.PublishPlanAsync(plant, draft.Number)).Plan.IsPublished);
        return await client.GetRevisionContentAsync(plant, (await client.GetPlantAsync(plant)).Revision, null, null);
    }

    private async Task MeetRefusals(string problem)
    {
        var content = await client.GetProblemContentAsync(problem, null);
        var order = content.Jobs.First();
        order.Deadline = "2027-03-22 06:05";
        order.Release = null;
        var hurried = await client.CreateProblemAsync(null, null, null, content);
        var failed = await Ended((await client.StartRunAsync(hurried.Id, null, Short)).Id);
        Assert.Equal(RunState.Failed, failed.State);
        var limit = Assert.Single(failed.Conflict.Limits);
        Assert.Equal((HardLimitKind.Deadline, order.Id, 5), (limit.Kind, limit.Job, limit.Date.Value.Minute));
        Assert.True(failed.Conflict.Remedies.First().Date > limit.Date);
        await Refused(409, client.GetRunScheduleAsync(failed.Id, null));

        order.Operations = [new() { Id = "cut", Modes = [new() { Machine = "Press 9", Duration = 5 }] }];
        var refusal = await Refused(400, client.CreateProblemAsync(null, null, null, content));
        Assert.EndsWith("modes[0].machine", Assert.Single(refusal.Faults).Place);
        await Refused(422, client.CopyProblemAsync(problem, "once", new() { Name = "Third try" }));
    }

    private async Task LearnWear()
    {
        var fits = await client.FitWearAsync(100, 1000, null, null, null, Example("failures.csv"));
        Assert.Contains(fits.Fits, fit => fit.Verdict == FitVerdict.WearOut && fit.Best.Interval > 0);
    }

    private async Task ClearUp(string problem, string run)
    {
        var endless = await client.StartRunAsync(problem, null, new() { TimeLimit = 600, Threads = 1 });
        await client.CancelRunAsync(endless.Id);
        await Ended(endless.Id);
        Assert.Contains((await client.ListRunsAsync(null, "cancelled", null, null)).Items, one => one.Id == endless.Id);
        await client.DeleteRunAsync(endless.Id);
        await client.DeleteProblemAsync(problem);
        Assert.Contains(run, (await Refused(404, client.GetRunAsync(run))).Detail);
    }

    private static async Task<ProblemDetails> Refused(int status, Task call)
    {
        var refusal = (await Assert.ThrowsAsync<ApiException<ProblemDetails>>(() => call)).Result;
        Assert.Equal(status, refusal.Status);
        return refusal;
    }
}
