namespace Millwright.Summaries;

/// <summary>A finding in the planner's words, which the command prints and the pages show.</summary>
/// <param name="Title">Its heading.</param>
/// <param name="Text">What it comes to.</param>
/// <param name="Headers">Of its table, if it has one. A leading space marks a column of figures.</param>
/// <param name="Rows">Of its table.</param>
internal sealed record Passage(string Title, string Text, string[] Headers, IReadOnlyList<string?[]> Rows)
{
    /// <summary>The header of a column whose cells name orders.</summary>
    public const string OrderColumn = "Order";

    public Passage(string title, string text)
        : this(title, text, [], [])
    {
    }

    /// <summary>Whether it is one of many, which a page shows folded.</summary>
    public bool IsDetail { get; init; }
}
