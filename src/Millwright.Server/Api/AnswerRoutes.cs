using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Millwright.Advising;
using Millwright.Analysis;
using Millwright.Formats.Json;
using Millwright.Promising;

namespace Millwright.Server.Api;

/// <summary>A manager's questions about a run's best plan so far. They store nothing, and end when the caller leaves.</summary>
internal static class AnswerRoutes
{
    // The caller waits for the answer, and so does any proxy on the way.
    private const double MostSeconds = 120;
    private const int MostReplays = 10_000;

    public static void Map(RouteGroupBuilder api)
    {
        var plan = api.MapGroup("/runs/{id}").ProducesProblem(409);
        plan.MapGet("/comparison", Compare).Produces<PlanComparison>()
            .Named("compareRuns",
                "How this plan differs from that of the run 'against': measures, money, and orders saved, lost, new or gone.");
        plan.MapGet("/promise", Promise).Produces<DeliveryPromise>().ProducesProblem(503)
            .Named("promiseOrder",
                "When a new order could be complete. With plans=true, each date has its 'plan', and the answer their 'problem'.");
        plan.MapGet("/advice", Advise).Produces<Advice>().ProducesProblem(503)
            .Named("adviseRun",
                "What more hours, or another machine, tool or person, would save. Each remedy has its 'events' for a replan.");
        plan.MapGet("/baseline", Baseline).Produces<CalendarBaseline>().ProducesProblem(503)
            .Named("measureBaseline",
                "What planning together saves against a fixed maintenance calendar, with the spread over seeds.");
    }

    private static async Task<IResult> Compare(string id, string against, Desk desk)
    {
        var first = await desk.WithPlan(against, stored => stored);
        return await desk.WithPlan(id, second =>
        {
            var comparison = PlanComparison.Of(first.Problem, first.Schedule, second.Problem, second.Schedule);
            return Json(DataFile.ToUtf8("comparison", comparison, second.Problem.Clock));
        });
    }

    private static Task<IResult> Promise(
        string id, [AsParameters] Enquiry asked, [AsParameters] Effort effort, Desk desk, Analysts analysts)
    {
        if (asked.Replays is < 1 or > MostReplays)
            throw new InputException(null, $"must be from 1 to {MostReplays}", "replays");
        if (asked.Noise is not (null or (>= 0 and <= Simulator.MostNoise)))
            throw new InputException(null, $"must be from 0 to {Simulator.MostNoise}", "noise");
        var options = new PromiseOptions
        {
            Product = asked.Product,
            Like = asked.Like,
            Quantity = asked.Quantity,
            Job = asked.Job,
            Search = effort.Read(),
        };
        var replays = options.Simulation with
        {
            Replays = asked.Replays ?? options.Simulation.Replays,
            Noise = asked.Noise ?? 0,
            Seed = options.Search.Seed,
            Threads = 1,
        };
        return analysts.Answer(desk, id, MostSeconds, (stored, stop) =>
        {
            var dated = options with
            {
                Now = Instant(asked.Now, stored, "now"),
                Release = Instant(asked.Release, stored, "release") ?? 0,
                Simulation = replays,
            };
            var promise = Promiser.Promise(stored.Problem, stored.Schedule, dated, stop);
            return Json(asked.Plans == true ? PromiseFile.WithPlans(promise) : PromiseFile.ToUtf8(promise));
        });
    }

    private static Task<IResult> Advise(string id, string? now, int? seeds, [AsParameters] Effort effort, Desk desk, Analysts analysts)
    {
        var options = new AdviceOptions { Search = effort.Read() };
        return analysts.Answer(desk, id, MostSeconds, (stored, stop) =>
        {
            var dated = options with { Now = Instant(now, stored, "now"), Seeds = seeds ?? options.Seeds };
            return Json(AdviceFile.ToUtf8(stored.Problem, Adviser.Advise(stored.Problem, stored.Schedule, dated, stop)));
        });
    }

    private static Task<IResult> Baseline(string id, int? seeds, [AsParameters] Effort effort, Desk desk, Analysts analysts)
    {
        var options = effort.Read();
        return analysts.Answer(desk, id, MostSeconds, (stored, stop) =>
        {
            var baseline = CalendarBaseline.Measure(stored.Problem, stored.Schedule, options, seeds ?? CalendarBaseline.DefaultSeeds, stop);
            return Json(DataFile.ToUtf8("baseline", baseline, stored.Problem.Clock));
        });
    }

    private static IResult Json(byte[] data) => Results.Bytes(data, "application/json");

    private static long? Instant(string? text, StoredPlan stored, string name) =>
        text is null ? null : ProblemReader.ReadTime(text, stored.Problem.Clock, name, isInstant: true);

    private sealed record Enquiry(
        [FromQuery(Name = "product")] string? Product,
        [FromQuery(Name = "like")] string? Like,
        [FromQuery(Name = "quantity")] decimal? Quantity,
        [FromQuery(Name = "job")] string? Job,
        [FromQuery(Name = "release")] string? Release,
        [FromQuery(Name = "now")] string? Now,
        [FromQuery(Name = "noise")] double? Noise,
        [FromQuery(Name = "replays")] int? Replays,
        [FromQuery(Name = "plans")] bool? Plans);

    private sealed record Effort(
        [FromQuery(Name = "timeLimit")] double? TimeLimit,
        [FromQuery(Name = "iterations")] long? Iterations,
        [FromQuery(Name = "seed")] int? Seed)
    {
        public SolveOptions Read() => new()
        {
            TimeLimit = TimeLimit is not { } seconds ? null
                : seconds is >= 0 and <= MostSeconds ? TimeSpan.FromSeconds(seconds)
                : throw new InputException(null, $"must be from 0 to {MostSeconds}", "timeLimit"),
            Iterations = Iterations is null or >= 0 ? Iterations : throw new InputException(null, "must not be negative", "iterations"),
            Seed = Seed ?? 1,
            Threads = 1,
        };
    }
}
