using Millwright.Summaries;

namespace Millwright.Server.Charting;

/// <summary>Something that is found of a plan, in the plant's words: a sentence, a table, or both.</summary>
/// <param name="Title">Its heading.</param>
/// <param name="Text">What it comes to; it may be empty.</param>
/// <param name="Columns">Those of its table that are not empty.</param>
/// <param name="Rows">A text for each column.</param>
/// <param name="IsDetail">Whether it is one of many, which a page shows folded.</param>
internal sealed record PlanTopic(
    string Title, string Text, IReadOnlyList<TopicColumn> Columns, IReadOnlyList<string[]> Rows, bool IsDetail)
{
    public static PlanTopic[] Of(IEnumerable<Passage> passages) =>
        [.. passages.Where(passage => passage.Rows.Count > 0 || passage.Text.Length > 0).Select(Of)];

    private static PlanTopic Of(Passage passage)
    {
        bool IsUsed(int column) => passage.Rows.Any(row => !string.IsNullOrEmpty(row[column]));
        var used = Enumerable.Range(0, passage.Headers.Length).Where(IsUsed).ToArray();
        return new PlanTopic(
            passage.Title,
            passage.Text,
            Array.ConvertAll(used, column => TopicColumn.Of(passage.Headers[column])),
            [.. passage.Rows.Select(row => Array.ConvertAll(used, column => row[column] ?? ""))],
            passage.IsDetail);
    }
}

/// <summary>A column of figures, of the names of orders, or of other text.</summary>
internal sealed record TopicColumn(string Title, bool HasFigures, bool HasOrders)
{
    public static TopicColumn Of(string header) =>
        new(header.Trim(), header.StartsWith(' '), header == Passage.OrderColumn);
}
