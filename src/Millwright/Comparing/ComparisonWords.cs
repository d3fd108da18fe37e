using Millwright.Summaries;

namespace Millwright.Comparing;

/// <summary>Puts a comparison into the words of its second problem.</summary>
internal sealed class ComparisonWords(Problem second, PlanComparison comparison)
{
    private readonly FigureWords words = new(second);

    public IEnumerable<Passage> Warnings() => comparison.Warnings.Count == 0 ? []
        : [new("Where the two problems are unlike", "", ["Warning"], [.. comparison.Warnings.Select(warning => new[] { warning })])];

    public IEnumerable<Passage> All()
    {
        List<string?[]> rows = [Row("Objective", comparison.Objective, FigureWords.Plain)];
        if (comparison.Money is { } money)
            rows.Add(Row(Money.Title, money, words.Price));
        rows.AddRange(comparison.Measures.Select(pair => Row(words.Times.Name(pair.Key), pair.Value, words.Of(pair.Key))));
        var orders = $"Orders saved: {comparison.Saved.Count}; lost: {comparison.Lost.Count}; new: {comparison.New.Count}; "
            + $"gone: {comparison.Gone.Count}.";
        Passage[] lists =
        [
            Orders("Orders saved", "They were late, and are on time.", comparison.Saved),
            Orders("Orders lost", "They were on time, and are late.", comparison.Lost),
            Orders("New orders", "", comparison.New),
            Orders("Orders gone", "", comparison.Gone) with { Headers = ["Former order", "Due", "First plan", "", "", " Was late by", "Note"] },
            Orders("Other orders that end at another time", "", comparison.Moved),
        ];
        return [new("The two plans", orders, ["Figure", " First", " Second", " Change"], rows),
            .. lists.Where(list => list.Rows.Count > 0)];
    }

    // Unlike figures get no unit, since the second problem's would be wrong for the first.
    private static string?[] Row(string title, Difference figure, Func<double, string> inWords) => figure.Change is { } change
        ? [title, inWords(figure.Before), inWords(figure.After), FigureWords.Change(change, inWords)]
        : [title, FigureWords.Plain(figure.Before), FigureWords.Plain(figure.After), "not comparable"];

    private Passage Orders(string title, string text, IEnumerable<OrderChange> orders) => new(
        title, text, [Passage.OrderColumn, "Due", "First plan", "Second plan", " Change", " Late by", "Note"],
        [
            .. orders.Select(order => new[]
            {
                order.Job, words.Until(order.Due), words.Until(order.Before), words.Until(order.After),
                order.After - order.Before is { } change ? FigureWords.Change(change, words.Length) : null,
                (order.After ?? order.Before) - order.Due is > 0 and var late ? words.Length(late) : null,
                order.Cancelled ? "cancelled" : order.DueMoved ? "its due date has moved" : null,
            }),
        ]);
}
