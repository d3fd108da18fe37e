using Millwright.Server.Storage;

namespace Millwright.Server.Plants;

/// <summary>What a new plant starts with.</summary>
/// <param name="Data">Its first revision.</param>
/// <param name="Summary">How that came about, as the history shows it.</param>
/// <param name="Now">What the plant takes the present to be.</param>
internal sealed record Beginning(Problem Data, string Summary, NowSource Now)
{
    // Data from further off is being studied, not worked by, and the clock would only make all of its orders late.
    private static readonly TimeSpan Present = TimeSpan.FromDays(28);

    /// <summary>A run whose plan becomes the plant's first draft.</summary>
    public RunRow? Run { get; init; }

    /// <summary>From somebody's own problem, which came under this name from a source such as "the file".</summary>
    public static Beginning Of(Problem data, string name, string source)
    {
        var date = Clocks.WallClock.Of(data.Clock)?.DateOf(data.History?.Now ?? 0);
        var isOfToday = (date - DateTimeOffset.UtcNow)?.Duration() <= Present;
        var now = isOfToday ? NowSource.Clock : NowSource.Events;
        return new Beginning(data with { Name = data.Name ?? name }, $"Began from {source} {name}", now);
    }
}
