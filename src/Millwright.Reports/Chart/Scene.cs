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
    private const int MostPauses = 400;

    /// <summary>The time of a replan.</summary>
    public long? Now { get; init; }

    public static Scene Of(PlanFacts facts)
    {
        var (problem, wall) = (facts.Problem, facts.Words.Wall);
        var activities = facts.Order.OrderBy(activity => activity.Begin).ThenBy(activity => activity.Index).ToList();
        var end = Math.Max(1, activities.Max(activity => (long?)activity.End) ?? 0);
        // A due date far beyond the work would squeeze the work into a corner.
        var until = problem.Jobs.Select(job => job.Due ?? 0).Where(due => due <= end + (end / 8)).Append(end).Max();
        until += until / 100;
        var closed = new Dictionary<IReadOnlyList<long>, int>();
        SceneResource Row(Resource resource)
        {
            var spans = Frozen.List(Flat(facts.Closed(resource, until), MostSpans));
            closed.TryAdd(spans, closed.Count);
            return new(resource.Id, closed[spans], Flat(facts.PeriodicStops(resource), MostSpans), resource.Wear is null ? null
                : Saw(facts, resource, until));
        }
        SceneResource[] resources = [.. problem.Resources.Select(Row)];
        var rows = problem.Resources.Index().ToDictionary(pair => pair.Item.Id, pair => pair.Index);
        var orders = problem.Jobs.Index().ToDictionary(pair => pair.Item.Id, pair => pair.Index);
        var colours = problem.Jobs.Select(job => job.Product ?? job.Id).Distinct().Index().ToDictionary(pair => pair.Item, pair =>
            pair.Index % Colours);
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
            [.. activities.Select(activity => new Bar(
                activity is PlacedOperation work ? orders[work.Job.Id] : -1,
                (activity as PlacedOperation)?.Operation.Id ?? ((PlacedMaintenance)activity).Task?.Id ?? "service",
                Array.ConvertAll(activity.Held, resource => rows[resource.Id]), activity.Begin, activity.Start, activity.End,
                activity.Setup + activity.Run == activity.End - activity.Begin ? null
                    : Flat(activity.Calendar!.Closed(activity.Begin, activity.End), MostPauses),
                activity.Setup, activity.Run,
                    activity is PlacedOperation { Operation: { FixedStart: not null } or { FixedMachine: not null } } ? true : null))])
        { Now = problem.History?.Now };
    }

    /// <summary>Safe inside a script element, since the default encoder escapes angle brackets.</summary>
    public string ToJson() => JsonSerializer.Serialize(this, SceneJson.Default.Scene);

    private static long[] Flat(IEnumerable<TimeRange> spans, int most) =>
        [.. spans.Take(most).SelectMany(span => new[] { span.Start, span.End })];

    private static Sawtooth Saw(PlanFacts facts, Resource resource, long until)
    {
        List<long> points = [0, resource.Wear!.Age];
        foreach (var (activity, before, after) in facts.Ages(resource).Where(step => step.Before != step.After))
        {
            points.AddRange([after < before ? activity.End : activity.Start, before]);
            long paused = 0;
            foreach (var pause in after < before ? [] : activity.Calendar!.Closed(activity.Start, activity.End).Take(MostPauses))
            {
                var age = before + (long)((after - before) * (double)(pause.Start - activity.Start - paused) / activity.Run);
                points.AddRange([pause.Start, age, pause.End, age]);
                paused += pause.End - pause.Start;
            }
            points.AddRange([activity.End, after]);
        }
        return new(resource.Wear.Limit, resource.Wear.Per == WearUnit.Cycle, [.. points, until, points[^1]]);
    }
}

/// <summary>Time 0 in seconds since 1970, and each offset of the plant's clocks after the second at which it begins.</summary>
internal sealed record SceneClock(long Zero, long[][] Offsets);

internal sealed record SceneResource(string Id, int Closed, long[] Stops, Sawtooth? Wear);

/// <summary>Points are times and ages in turn.</summary>
internal sealed record Sawtooth(long Limit, bool InCycles, long[] Points);

internal sealed record SceneOrder(string Id, string? Product, long? Due, long Completion, int Colour, IReadOnlyDictionary<string,
    string>? Labels);

/// <summary>An operation or, with an order of -1, maintenance.</summary>
internal sealed record Bar(int Order, string Name, int[] Held, long Begin, long Start, long End, long[]? Pauses, long Setup, long Run,
    bool? IsPinned);

[JsonSerializable(typeof(Scene))]
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
internal sealed partial class SceneJson : JsonSerializerContext;
