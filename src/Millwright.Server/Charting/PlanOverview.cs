using Millwright.Analysis;
using Millwright.Comparing;

namespace Millwright.Server.Charting;

/// <summary>A plan's key figures, and how it serves each order.</summary>
internal sealed record PlanOverview
{
    /// <summary>What its times mean, which the plant may have changed since.</summary>
    public required Clock? Clock { get; init; }

    public required bool IsOptimal { get; init; }

    /// <summary>When its last operation ends.</summary>
    public required long End { get; init; }

    /// <summary>Its cost and its deferred cost together; null where nothing has a price.</summary>
    public required double? Money { get; init; }

    /// <summary>Those that are in the objective, or say something of this plan.</summary>
    public required IReadOnlyList<PlanMeasure> Measures { get; init; }

    /// <summary>The late ones first, and then by completion.</summary>
    public required IReadOnlyList<PlannedOrder> Orders { get; init; }

    /// <summary>Those for which a date can be promised.</summary>
    public required IReadOnlyList<string> Products { get; init; }

    /// <summary>Overdue tasks, and services that come after their limits.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }

    public static PlanOverview Of(PlanFacts facts) => new()
    {
        Clock = facts.Problem.Clock,
        IsOptimal = facts.Schedule.Status == ScheduleStatus.Optimal,
        End = facts.Makespan,
        Money = Comparing.Money.Of(facts.Schedule) is not 0 and var money ? money : null,
        Measures =
        [
            .. from pair in facts.Schedule.Measures
               where PlanFacts.IsTelling(facts.Problem, pair.Key, pair.Value)
               let words = new FigureWords(facts.Problem).Of(pair.Key)
               select new PlanMeasure(pair.Key, facts.Words.Name(pair.Key), pair.Value, words(pair.Value)),
        ],
        Orders =
        [
            .. from order in facts.Orders
               let job = order.Job
               let lateBy = Math.Max(0, order.Lateness ?? 0)
               orderby lateBy descending, order.Completion
               select new PlannedOrder(
                   job.Id, job.Product, job.Quantity, job.Due, job.Deadline, order.Completion, lateBy, job.Labels),
        ],
        Products =
        [
            .. facts.Problem.Products.Select(product => product.Id)
                .Union(facts.Problem.Jobs.Select(job => job.Product).OfType<string>()),
        ],
        Warnings = facts.Warnings,
    };
}

internal sealed record PlanMeasure(Measure Measure, string Title, double Value, string InWords);

internal sealed record PlannedOrder(
    string Job, string? Product, decimal Quantity, long? Due, long? Deadline, long Completion, long LateBy,
    IReadOnlyDictionary<string, string> Labels);
