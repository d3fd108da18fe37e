using Millwright.Analysis;
using Millwright.Comparing;

namespace Millwright.Server.Charting;

/// <summary>What becomes of an order between two plans.</summary>
internal enum OrderOutcome
{
    /// <summary>It was on time, and is late.</summary>
    Lost,

    /// <summary>It was late, and is on time.</summary>
    Saved,
    Cancelled,

    /// <summary>Only the first plan has it.</summary>
    Gone,

    /// <summary>Only the second plan has it.</summary>
    New,
    Later,
    Sooner,
}

internal sealed record ContrastedOrder(
    string Job, OrderOutcome Outcome, long? Due, long? Before, long? After, bool DueMoved);

/// <summary>A figure of two plans, of which less is better. It has no change where the two are unlike.</summary>
internal sealed record ContrastedFigure(
    string Title, double Before, double After, double? Change,
    string BeforeInWords, string AfterInWords, string ChangeInWords)
{
    // Unlike figures get no unit, since the second plan's would be wrong for the first.
    public static ContrastedFigure Of(string title, Difference figure, Func<double, string> words)
    {
        var (before, after, change) = figure;
        var told = change is null ? FigureWords.Plain : words;
        var verdict = change is null ? "not comparable" : FigureWords.Change(change.Value, words);
        return new(title, before, after, change, told(before), told(after), verdict);
    }
}

/// <summary>How a second plan differs from a first, order by order and in money, in the second's times.</summary>
internal sealed record PlanContrast
{
    public required Clock? Clock { get; init; }

    public required ContrastedFigure LateOrders { get; init; }

    /// <summary>Cost and deferred cost together; null where neither plan costs anything.</summary>
    public required ContrastedFigure? Money { get; init; }

    /// <summary>The parts of that money.</summary>
    public required IReadOnlyList<ContrastedFigure> Costs { get; init; }

    public required ContrastedFigure Objective { get; init; }

    public required IReadOnlyList<ContrastedFigure> Measures { get; init; }

    /// <summary>All but those that both plans complete at the same time.</summary>
    public required IReadOnlyList<ContrastedOrder> Orders { get; init; }

    /// <summary>Where the two are unlike, and what that means for the figures.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }

    public static PlanContrast Of(PlanFacts first, PlanFacts second)
    {
        var comparison = new PlanPair(first, second).Compare();
        var words = new FigureWords(second.Problem);
        return new PlanContrast
        {
            Clock = second.Problem.Clock,
            LateOrders =
                ContrastedFigure.Of("Late orders", Between(first.Late.Count(), second.Late.Count()), FigureWords.Plain),
            Money = comparison.Money is { } money ? ContrastedFigure.Of("In all", money, words.Price) : null,
            Costs = comparison.Money?.Change is null ? [] : [.. CostsOf(first, second, words)],
            Objective = ContrastedFigure.Of("Objective", comparison.Objective, FigureWords.Plain),
            Measures =
            [
                .. from pair in comparison.Measures
                   where pair.Key is not (Measure.Cost or Measure.DeferredCost)
                   where pair.Key != Measure.LateJobs || second.Problem.Jobs.Any(job => job.Weight != 1)
                   select ContrastedFigure.Of(words.Times.Name(pair.Key), pair.Value, words.Of(pair.Key)),
            ],
            Orders = [.. OrdersOf(comparison).OrderBy(order => order.Outcome)],
            Warnings = comparison.Warnings,
        };
    }

    private static Difference Between(double before, double after) => new(before, after, Math.Round(after - before, 2));

    private static IEnumerable<ContrastedFigure> CostsOf(PlanFacts first, PlanFacts second, FigureWords words)
    {
        var before = PlanDetails.Spent(first).ToDictionary();
        var after = PlanDetails.Spent(second).ToDictionary();
        return before.Keys.Union(after.Keys).Select(part =>
            ContrastedFigure.Of(
                part, Between(before.GetValueOrDefault(part), after.GetValueOrDefault(part)), words.Price));
    }

    private static IEnumerable<ContrastedOrder> OrdersOf(PlanComparison comparison)
    {
        static ContrastedOrder As(OrderChange order, OrderOutcome outcome) =>
            new(order.Job, outcome, order.Due, order.Before, order.After, order.DueMoved);
        return
        [
            .. comparison.Lost.Select(order => As(order, OrderOutcome.Lost)),
            .. comparison.Saved.Select(order => As(order, OrderOutcome.Saved)),
            .. comparison.Gone.Select(order => As(order, order.Cancelled ? OrderOutcome.Cancelled : OrderOutcome.Gone)),
            .. comparison.New.Select(order => As(order, OrderOutcome.New)),
            .. comparison.Moved.Select(order =>
                As(order, order.After > order.Before ? OrderOutcome.Later : OrderOutcome.Sooner)),
        ];
    }
}
