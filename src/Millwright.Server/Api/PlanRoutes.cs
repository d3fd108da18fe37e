using System.Text;
using Microsoft.AspNetCore.Routing;
using Millwright.Analysis;
using Millwright.Reports;
using Millwright.Reports.Pages;
using Millwright.Spreadsheets;

namespace Millwright.Server.Api;

/// <summary>What can be asked of a run's best plan so far.</summary>
internal static class PlanRoutes
{
    private const int MostReplays = 100_000;

    public static void Map(RouteGroupBuilder api)
    {
        var plan = api.MapGroup("/runs/{id}").ProducesProblem(409);
        string[] files = ["text/html", "image/svg+xml", "text/csv", ProblemRoutes.WorkbookType];
        plan.MapGet("/schedule", Schedule).Produces<ScheduleJson>(200, "application/json", files)
            .Named("getRunSchedule", "The best schedule so far, as json, html, svg, xlsx or csv.");
        plan.MapGet("/files/{format}", File).Produces<Stream>(200, files[0], files[1..])
            .Named("downloadRunSchedule", "The same as a file: html, svg, xlsx or csv.");
        plan.MapGet("/explanation", Explain).Produces<Explanation>()
            .Named("explainRun", "What the plan costs, why its orders are late, and why each service is where it is.");
        plan.MapGet("/simulation", Simulate).Produces<Simulation>()
            .Named("simulateRun", "Replay the plan under its scenarios, noise and failures.");
        plan.MapGet("/changes", Changes).Produces<ReplanChanges>().Named("getRunChanges", "What a replan has changed.");
    }

    private static Task<IResult> File(string id, string format, HttpResponse response, Desk desk) =>
        format is "html" or "svg" or "xlsx" or "csv" ? Schedule(id, response, desk, format)
            : throw new InputException(null, "must be html, svg, xlsx or csv", "format");

    private static Task<IResult> Explain(string id, Desk desk, string? job) =>
        desk.WithPlan(id, stored => Data("explanation", stored.Explain(job), stored));

    private static Task<IResult> Changes(string id, Desk desk) => desk.WithPlan(id, stored => stored.Replan is { } replan
        ? Data("changes", ReplanChanges.Of(replan), stored)
        : throw new RefusedException(409, "the run is no replan"));

    private static IResult Data<T>(string kind, T data, StoredPlan stored) =>
        Results.Bytes(DataFile.ToUtf8(kind, data, stored.Problem.Clock), "application/json");

    private static async Task<IResult> Schedule(string id, HttpResponse response, Desk desk, string format = "json")
    {
        if (format == "json")
            return Results.Text((await desk.Planned(id)).Schedule, "application/json", Encoding.UTF8);
        return await desk.WithPlan(id, stored =>
        {
            var (problem, schedule, name) = (stored.Problem, stored.Schedule, $"{stored.Row.Name} plan");
            if (format is "xlsx" or "csv")
                return ProblemRoutes.Download(name, format, format == "csv" ? "text/csv" : ProblemRoutes.WorkbookType, path =>
                    Workbook.WriteResults(problem, schedule, path, stored.Abandoned));
            if (format is not ("html" or "svg"))
                throw new InputException(null, "must be json, html, svg, xlsx or csv", "format");
            response.Headers.ContentSecurityPolicy = format == "html" ? ReportPage.Policy : "default-src 'none'; style-src 'unsafe-inline'";
            var steps = Wire.Read<TracePoint[]>(stored.Run.Trace)
                .Select(point =>
                new SolveProgress { Elapsed = TimeSpan.FromSeconds(point.Seconds), Objective = point.Objective, LowerBound = 0 });
            var options = new ReportOptions
            {
                Progress = [.. steps],
                Replan = stored.Replan,
                Explanation = format == "html" ? stored.Explain() : null
            };
            return ProblemRoutes.Download(name, format, format == "html" ? "text/html" : "image/svg+xml", path =>
                Report.Write(problem, schedule, path, options));
        });
    }

    private static Task<IResult> Simulate(string id, Desk desk, CancellationToken aborted, int replays = 1000, double noise = 0,
        bool failures = true, int seed = 1)
    {
        if (replays is < 1 or > MostReplays)
            throw new InputException(null, $"must be from 1 to {MostReplays}", "replays");
        if (noise is not (>= 0 and <= Simulator.MostNoise))
            throw new InputException(null, $"must be from 0 to {Simulator.MostNoise}", "noise");
        var options = new SimulationOptions { Replays = replays, Noise = noise, Failures = failures, Seed = seed, Threads = 1 };
        return desk.WithPlan(id, stored =>
            Data("simulation", Simulator.Simulate(stored.Problem, stored.Schedule, options, aborted), stored));
    }

    internal sealed record ReplanChanges(
        IReadOnlyList<OperationChange> Changes, IReadOnlyList<string> NewlyLate, double StabilityCost,
        IReadOnlyList<MaintenanceChange> Maintenance, IReadOnlyList<CompletionChange> Completions, IReadOnlyList<ExportFinding> Findings)
    {
        public static ReplanChanges Of(ReplanResult replan) =>
            new(replan.Changes, replan.NewlyLate, replan.StabilityCost, replan.MaintenanceChanges, replan.Completions, replan.Findings);
    }
}
