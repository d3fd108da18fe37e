using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Hosting;
using Millwright.Replanning;
using Millwright.Server.Storage;
using Millwright.Texts;

namespace Millwright.Server.Api;

/// <summary>Starting, following and ending runs.</summary>
internal static class RunRoutes
{
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(200);

    public static void Map(RouteGroupBuilder api)
    {
        api.MapPost("/problems/{id}/runs", Solve).Makes(202).Takes<RunRequest>(isOptional: true).ProducesProblem(429)
            .Named("startRun", "Queue a search.");
        api.MapPost("/runs/{id}/replans", Replan).Makes(202).Takes<ReplanRequest>().ProducesProblem(429)
            .Named("replanRun", "Apply events and an export to a run's plan as a new problem, and queue its search.");
        api.MapGet("/runs", List).Named("listRuns", "List the runs, the newest first.");
        api.MapGet("/problems/{problem}/runs", List).Named("listProblemRuns", "List a problem's runs, the newest first.");
        api.MapGet("/runs/{id}", Status).Named("getRun", "A run's state and its best objective so far.");
        api.MapGet("/runs/{id}/events", Follow).Produces<Stream>(200, "text/event-stream")
            .Named("followRun", "A RunStatus at every change, as server-sent events, until the run has ended.");
        api.MapGet("/runs/{id}/trace", Trace).Named("getRunTrace", "The best objective over time.");
        api.MapPost("/runs/{id}/cancel", Cancel).Named("cancelRun", "Stop a run. It keeps its best plan.");
        api.MapDelete("/runs/{id}", Delete).Named("deleteRun", "Stop and delete a run.");
    }

    private static async Task<TracePoint[]> Trace(string id, Catalogue catalogue) =>
        Wire.Read<TracePoint[]>((await catalogue.Run(id) ?? throw RefusedException.Unknown("run", id)).Trace);

    private static async Task<NoContent> Delete(string id, Catalogue catalogue) =>
        await catalogue.DeleteRun(id) ? TypedResults.NoContent() : throw RefusedException.Unknown("run", id);

    private static async Task<RunStatus> Status(string id, Catalogue catalogue) =>
        await catalogue.Status(id) ?? throw RefusedException.Unknown("run", id);

    private static async Task<Page<RunStatus>> List(Catalogue catalogue, string? problem, string? state, int offset = 0, int limit = 50)
    {
        if (problem is not null && (problem.Contains('\0', StringComparison.Ordinal) || await catalogue.Summary(problem) is null))
            throw RefusedException.Unknown("problem", problem);
        RunState? wanted = state is null ? null : Array.IndexOf(Words<RunState>.All, state) is >= 0 and var at ? Words<RunState>.Values[at]
            : throw new InputException(null, $"must be one of {string.Join(", ", Words<RunState>.All)}", "state");
        return await catalogue.Runs(problem, wanted, ProblemRoutes.Offset(offset), ProblemRoutes.Limit(limit));
    }

    private static async Task<RunStatus> Cancel(string id, Catalogue catalogue, Shares shares)
    {
        await shares.Cancel(id);
        return await Status(id, catalogue);
    }

    private static async Task<IResult> Solve(string id, HttpRequest request, ServerOptions server, Intake intake, Desk desk,
        Catalogue catalogue)
    {
        var body = await Intake.Body(request);
        return await intake.Accept(request, body, async () =>
        {
            _ = await catalogue.Summary(id) ?? throw RefusedException.Unknown("problem", id);
            var asked = Intake.Parse<RunRequest>(body);
            asked.Check(server);
            var start = asked.Start is { ValueKind: JsonValueKind.String } run ? (await desk.Planned(Desk.Storable(run.GetString()!)))
                .Schedule : asked.Start?.GetRawText();
            if (start is not null)
            {
                // A plan of another shop is refused now. The run fits it to the problem again, and says what has changed.
                var row = await desk.Problem(id);
                await desk.TakeIn(() => StartingPlan.Adapt(ProblemFile.FromJson(row.Content), ScheduleFile.FromJson(start)));
            }

            return [new RunRow { Problem = id, Request = Wire.Write<SearchRequest>(asked), Start = start }];
        });
    }

    private static async Task<IResult> Replan(string id, HttpRequest request, ServerOptions server, Intake intake, Desk desk)
    {
        var body = await Intake.Body(request);
        return await intake.Accept(request, body, () => desk.WithPlan(id, Made[] (old) =>
        {
            var asked = Intake.Parse<ReplanRequest>(body);
            asked.Check(server);
            var situation = new Situation(old.Problem, old.Schedule, asked.ToOptions(old.Problem));
            var updated = Intake.Row(situation.Updated, old.Row.Name, [], old.Row.Id);
            return
            [
                updated,
                new RunRow { Problem = updated.Id, Parent = id, Request = Wire.Write<SearchRequest>(asked), Before = old.Row.Content,
                    Start = old.Run.Schedule, Situation = Wire.Write(asked),
                    Notes = Wire.Write(Remarks.Of(situation.Notes, situation.Warnings)) },
            ];
        }));
    }

    private static async Task<IResult> Follow(string id, HttpResponse response, Catalogue catalogue, IHostApplicationLifetime lifetime,
        CancellationToken aborted)
    {
        await Status(id, catalogue);

        // Otherwise nginx holds the events back until its buffer is full.
        response.Headers["X-Accel-Buffering"] = "no";
        return TypedResults.ServerSentEvents(Changes(aborted));

        async IAsyncEnumerable<SseItem<string>> Changes([EnumeratorCancellation] CancellationToken gone)
        {
            for (var (told, quiet) =
                ("", 0); !lifetime.ApplicationStopping.IsCancellationRequested && await catalogue.Status(id) is { } status; quiet++)
            {
                // Now and then also without a change, so that no proxy takes the stream for dead.
                if (Wire.Write(status) is var news && (news != told || quiet > 50))
                {
                    (told, quiet) = (news, 0);
                    yield return new SseItem<string>(news);
                }

                if (status.State > RunState.Running)
                    break;
                await Task.Delay(Glance, gone);
            }
        }
    }
}
