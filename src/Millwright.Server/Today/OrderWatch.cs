using Millwright.Analysis;
using Millwright.Replanning;

namespace Millwright.Server.Today;

/// <summary>Why an open order needs a look, the gravest first.</summary>
internal enum Concern
{
    /// <summary>The plan has it on time, or does not have it, and what is pending makes it late.</summary>
    Threatened,

    /// <summary>The plan has it late.</summary>
    Late,

    /// <summary>It is on time, with little to spare.</summary>
    Tight,
}

/// <summary>An open order that is late or at risk.</summary>
internal sealed record WatchedOrder
{
    public required string Order { get; init; }

    public required string? Product { get; init; }

    public required decimal Quantity { get; init; }

    /// <summary>Such as its customer.</summary>
    public required IReadOnlyDictionary<string, string> Labels { get; init; }

    public required Concern Concern { get; init; }

    /// <summary>Its due date, or else its deadline.</summary>
    public required long Due { get; init; }

    /// <summary>When it is complete; in the published plan, with what is pending fitted in.</summary>
    public required long Expected { get; init; }

    /// <summary>When the published plan has it complete; null if that does not have it.</summary>
    public required long? Published { get; init; }

    /// <summary>What holds it up, in a sentence. Only the first hundred of a list have it.</summary>
    public string? Why { get; init; }
}

/// <summary>Finds the open orders of a plan that are late or at risk.</summary>
/// <param name="planned">The plan that is shown.</param>
/// <param name="expected">The same with what is pending fitted in, or else the same.</param>
/// <param name="published">The published plan, if there is one.</param>
/// <param name="now">Orders that are complete by then need no look.</param>
internal sealed class OrderWatch(PlanReading planned, PlanReading expected, PlanReading? published, long now)
{
    /// <summary>Work is seldom slower than planned by more than this share.</summary>
    private const double SafeShare = 0.1;

    private const int MostExplained = 100;

    private readonly long day = PlantEdits.Day(expected.Facts.Problem.Clock);

    public IEnumerable<OrderFacts> Open => expected.Facts.Orders.Where(order => order.Completion > now);

    public List<WatchedOrder> Find() =>
    [
        .. Open.Select(Watch).OfType<WatchedOrder>()
            .OrderBy(order => order.Concern).ThenBy(order => order.Due - order.Expected)
            .Select((order, rank) => rank < MostExplained ? order with { Why = expected.Delay(order.Order) } : order),
    ];

    private WatchedOrder? Watch(OrderFacts order)
    {
        var job = order.Job;
        if ((job.Due ?? job.Deadline) is not { } due || ConcernOf(order, due) is not { } concern)
            return null;
        return new WatchedOrder
        {
            Order = job.Id,
            Product = job.Product,
            Quantity = job.Quantity,
            Labels = job.Labels,
            Concern = concern,
            Due = due,
            Expected = order.Completion,
            Published = published?.Orders.GetValueOrDefault(job.Id)?.Completion,
        };
    }

    private Concern? ConcernOf(OrderFacts order, long due)
    {
        if (order.Completion > due)
            return planned.Orders.GetValueOrDefault(order.Job.Id)?.Lateness > 0 ? Concern.Late : Concern.Threatened;
        var toGo = order.Completion - now;
        var isSoon = toGo <= Briefing.DaysAhead * day;
        return isSoon && due - order.Completion < SafeShare * toGo ? Concern.Tight : null;
    }
}
