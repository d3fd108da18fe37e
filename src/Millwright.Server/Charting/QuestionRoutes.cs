using System.Text.Json;
using Microsoft.AspNetCore.Routing;
using Millwright.Advising;
using Millwright.Baselines;
using Millwright.Comparing;
using Millwright.Formats.Json;
using Millwright.Promising;
using Millwright.Server.Api;
using Millwright.Server.Plants.Plans;
using Millwright.Summaries;
using Millwright.Trials;

namespace Millwright.Server.Charting;

/// <summary>The dates that a new order could be given, and the same in words with who would pay for a rush.</summary>
internal sealed record PromiseAnswer(DeliveryPromise Promise, IReadOnlyList<PlanTopic> Topics);

/// <summary>Remedies, the best first, and what they come to in words.</summary>
internal sealed record AdviceAnswer(string Verdict, IReadOnlyList<AdvisedRemedy> Remedies);

/// <summary>What a remedy saves, in words, and the events that put it into effect.</summary>
internal sealed record AdvisedRemedy(
    string Description, bool IsClearGain, string Verdict, string Objective, string? Money, string? Tardiness,
    [property: Shaped(Shape.Events)] JsonElement Events);

/// <summary>A manager's questions about a plan. They store nothing, and end when the caller leaves.</summary>
internal static class QuestionRoutes
{
    private const int Replays = 1000;

    public static void Map(RouteGroupBuilder plan)
    {
        plan.MapGet("/promise", Promise).Produces<PromiseAnswer>().ProducesProblem(503)
            .Named("promiseByPlan", "When a new order for a 'product', or 'like' another order, could be complete.");
        plan.MapGet("/advice", Advise).Produces<AdviceAnswer>().ProducesProblem(503)
            .Named("advisePlan", "What more hours, or another machine, tool or person, would save.");
        plan.MapGet("/baseline", Baseline).Produces<PlanTopic[]>().ProducesProblem(503)
            .Named("measurePlanBaseline", "What planning maintenance with production saves against a fixed calendar.");
        plan.MapGet("/simulation", Simulate)
            .Named("simulatePlan", "How the plan fares under failures, and when run times vary by the share 'noise'.");
    }

    private static Task<IResult> Promise(
        string plant, int number, string? product, string? like, decimal? quantity, string? job, string? release,
        double? noise, double? timeLimit, long? iterations, Questions questions)
    {
        var options = new PromiseOptions
        {
            Product = product,
            Like = like,
            Quantity = quantity,
            Job = job,
            Search = Effort(timeLimit, iterations),
        };
        var replays = options.Simulation with { Noise = Noise(noise), Threads = 1 };
        return questions.Ask(plant, number, (plan, now, stop) =>
        {
            var from = release is null ? 0
                : ProblemReader.ReadTime(release, plan.Problem.Clock, "release", isInstant: true);
            var dated = options with { Now = now, Release = from, Simulation = replays };
            var promise = Promiser.Promise(plan.Problem, plan.Schedule, dated, stop);
            return new PromiseAnswer(promise, PlanTopic.Of(new PromiseWords(promise).All()));
        });
    }

    private static Task<IResult> Advise(
        string plant, int number, double? timeLimit, long? iterations, Questions questions)
    {
        var search = Effort(timeLimit, iterations);
        return questions.Ask(plant, number, (plan, now, stop) =>
        {
            var advice = Adviser.Advise(plan.Problem, plan.Schedule, new() { Now = now, Search = search }, stop);
            var verdict = new AdviceWords(plan.Problem, advice).All().First().Text;
            return new AdviceAnswer(verdict, [.. advice.Remedies.Select(remedy => InWords(remedy, plan.Problem))]);
        });
    }

    private static AdvisedRemedy InWords(TriedRemedy remedy, Problem problem)
    {
        var words = new FigureWords(problem);
        var objective = remedy.Savings.Objective;
        var margin = objective.Margin is { } spread ? $" ± {FigureWords.Plain(spread)}" : "";
        return new AdvisedRemedy(
            remedy.Description,
            objective.IsClearGain,
            SavingsWords.Verdict(objective),
            FigureWords.Plain(objective.Mean) + margin,
            remedy.Savings.Money is { } money ? words.Price(money.Mean) : null,
            remedy.Savings.Measures.TryGetValue(Measure.Tardiness, out var tardiness)
                ? words.Length(tardiness.Mean)
                : null,
            JsonElement.Parse(EventFile.ToJson(remedy.Events, problem)).GetProperty("events"));
    }

    private static async Task<IResult> Baseline(
        string plant, int number, double? timeLimit, long? iterations, PlanStore plans, Analysts analysts, Desk desk)
    {
        var search = Effort(timeLimit, iterations);
        var row = await plans.Row(plant, number);
        return await analysts.Answer(desk, row.Run, Questions.MostSeconds, (plan, stop) =>
        {
            var baseline = CalendarBaseline.Measure(plan.Problem, plan.Schedule, search, cancellationToken: stop);
            return Results.Ok(PlanTopic.Of(new CalendarWords(plan.Problem, baseline).All()));
        });
    }

    private static async Task<PlanTopic[]> Simulate(string plant, int number, double? noise, PlanStore plans, Desk desk)
    {
        var options = new SimulationOptions { Replays = Replays, Noise = Noise(noise), Threads = 1 };
        var plan = await plans.Plan(plant, number);
        return await desk.HandOut(() =>
        {
            var simulation = Simulator.Simulate(plan.Problem, plan.Schedule, options, plan.Stored.Abandoned);
            return PlanTopic.Of(new Passages(plan.Problem).Of(simulation));
        });
    }

    private static double Noise(double? share) => share is null or (>= 0 and <= Simulator.MostNoise) ? share ?? 0
        : throw new InputException(null, $"must be from 0 to {Simulator.MostNoise}", "noise");

    private static SolveOptions Effort(double? seconds, long? iterations)
    {
        if (seconds is not (null or (>= 0 and <= Questions.MostSeconds)))
            throw new InputException(null, $"must be from 0 to {Questions.MostSeconds}", "timeLimit");
        if (iterations < 0)
            throw new InputException(null, "must not be negative", "iterations");
        var limit = seconds is null ? (TimeSpan?)null : TimeSpan.FromSeconds(seconds.Value);
        return new() { TimeLimit = limit, Iterations = iterations, Threads = 1 };
    }
}
