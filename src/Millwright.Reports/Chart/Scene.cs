using System.Text.Json;
using System.Text.Json.Serialization;
using Millwright.Analysis;
using Millwright.Checking;

namespace Millwright.Reports.Chart;

/// <summary>All that a Gantt chart shows, in the plan's times. Spans are flat lists of starts and ends. See <c>scene.js</c>.</summary>
internal sealed record Scene(long Until, int Unit, SceneClock? Clock, long[][] Closed, SceneResource[] Resources, SceneOrder[] Orders,
    Bar[] Bars)
{
    public const int Colours = 8;

    // More than any screen or sheet can tell apart.
    private const int MostSpans = 20_000;

    /// <summary>Where the chart begins.</summary>
    public long From { get; init; }

    /// <summary>The time of a replan.</summary>
    public long? Now { get; init; }

    /// <summary>Of each material.</summary>
    public Gauge[] Stocks { get; init; } = [];

    /// <summary>For a page that draws the legend by itself.</summary>
    public LegendEntry[]? Legend { get; init; }

    public static Scene Of(PlanFacts facts, bool withLeeway = false)
    {
        var (problem, wall) = (facts.Problem, facts.Words.Wall);
        Activity[] activities = [.. facts.Orders.SelectMany(order => order.Operations).Concat<Activity>(facts.Maintenance)
            .Where(activity => !activity.IsUndated()).OrderBy(activity => activity.Begin).ThenBy(activity => activity.Index)];
        var end = Math.Max(facts.From + 1, activities.Max(activity => (long?)activity.End) ?? 0);
        // A due date far beyond the work would squeeze the work into a corner.
        var until = problem.Jobs.Select(job => job.Due ?? 0).Where(due => due <= end + ((end - facts.From) / 8))
            .Append(end).Append(1).Max();
        until += (until - facts.From) / 100;
        var (layout, gauges) = (new Layout(facts), new Gauges(facts, until));
        var closed = new Dictionary<IReadOnlyList<long>, int>();
        SceneResource Row(Resource resource)
        {
            var spans = Frozen.List(Flat(facts.Closed(resource, until), MostSpans));
            closed.TryAdd(spans, closed.Count);
            var loads = facts.Lanes[resource.Id].OfType<PlacedOperation>()
                .Where(operation => operation.Load?.Length > 1 && operation.Held[0].Id == resource.Id);
            return new(
                resource.Id, closed[spans], Flat(facts.PeriodicStops(resource), MostSpans),
                Flat(loads.Select(load => new TimeRange(load.Begin, load.End)), MostSpans),
                layout.Tracks(resource), [.. gauges.Of(resource)])
            { Members = resource.Members.Count == 0 ? null : resource.Members };
        }
        SceneResource[] resources = [.. problem.Resources.Select(Row)];
        var orders = facts.Orders.Index().ToDictionary(pair => pair.Item.Job.Id, pair => pair.Index);
        var colours = problem.Jobs.Select(job => job.Product ?? job.Id).Distinct().Index().ToDictionary(pair => pair.Item, pair =>
            pair.Index % Colours);
        var leeways = withLeeway ? Leeway.Of(activities, facts) : [];
        Bar BarOf(Activity activity)
        {
            var bar = Bar.Of(activity, activity is PlacedOperation work ? orders[work.Job.Id] : -1, facts, layout);
            return bar with { Leeway = leeways.GetValueOrDefault(activity) };
        }

        return new Scene(
            until,
            (int?)problem.Clock?.Unit ?? 0,
            wall?.DateOf(until) is null ? null
                : new(wall.Zero, [.. wall.Offsets(until).Select(change => new[] { change.From, change.Offset })]),
            [.. closed.Keys.Select(spans => spans.ToArray())],
            resources,
            [.. facts.Orders.Select(order => new SceneOrder(
                order.Job.Id, order.Job.Product, order.Job.Due, order.Completion, colours[order.Job.Product ?? order.Job.Id],
                order.Job.Labels.Count == 0 ? null : order.Job.Labels))],
            Array.ConvertAll(activities, BarOf))
        { From = facts.From, Now = problem.History?.Now, Stocks = [.. problem.Materials.Select(gauges.Of)] };
    }

    /// <summary>Safe inside a script element, since the default encoder escapes angle brackets.</summary>
    public string ToJson() => JsonSerializer.Serialize(this, SceneJson.Default.Scene);

    private static long[] Flat(IEnumerable<TimeRange> spans, int most) => Spans.Flat(spans.Take(most));
}

/// <summary>Time 0 in seconds since 1970, and each offset of the plant's clocks after the second at which it begins.</summary>
internal sealed record SceneClock(long Zero, long[][] Offsets);

/// <summary>A resource's row has a track for each piece of work that it does at once. One without tracks is not drawn.</summary>
internal sealed record SceneResource(string Id, int Closed, long[] Stops, long[] Loads, int Tracks, Gauge[] Gauges)
{
    private const int LonePitch = 24;
    private const int SharedPitch = 20;
    private const int LeastPitch = 2;
    private const int RoomForTracks = 200;

    /// <summary>The people of a team.</summary>
    public IReadOnlyList<string>? Members { get; init; }

    /// <summary>The height of one track, in pixels.</summary>
    public int Pitch => Tracks <= 1 ? LonePitch : Math.Clamp(RoomForTracks / Tracks, LeastPitch, SharedPitch);
}

internal sealed record SceneOrder(string Id, string? Product, long? Due, long Completion, int Colour, IReadOnlyDictionary<string,
    string>? Labels);

[JsonSerializable(typeof(Scene))]
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
internal sealed partial class SceneJson : JsonSerializerContext;
