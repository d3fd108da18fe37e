using Millwright.Analysis;
using Millwright.Reports.Chart;

namespace Millwright.Reports.Pages;

/// <summary>Marks the bars of a plan that break a rule, and moves those that clash apart so that none is hidden.</summary>
internal sealed class FaultMarks
{
    private const int MostNotes = 3;

    private readonly Scene scene;
    private readonly Bar[] bars;
    private readonly SceneResource[] resources;
    private readonly Dictionary<string, int> rows;
    private readonly ILookup<int, (int Bar, Place Place)> places;
    private readonly ILookup<(long Begin, long End), int> byTimes;
    private readonly Dictionary<int, List<string>> notes = [];

    private FaultMarks(Scene scene)
    {
        this.scene = scene;
        bars = [.. scene.Bars.Select(InOrder)];
        resources = [.. scene.Resources];
        rows = resources.Index().ToDictionary(row => row.Item.Id, row => row.Index);
        places = bars.Index()
            .SelectMany(bar => bar.Item.AllPlaces(), (bar, place) => (Bar: bar.Index, Place: place))
            .ToLookup(mark => mark.Place.Row);
        byTimes = scene.Bars.Index().ToLookup(bar => (bar.Item.Begin, bar.Item.End), bar => bar.Index);
    }

    public static Scene SceneOf(PlanFacts facts) =>
        facts.Violations.Count == 0 ? Scene.Of(facts) : new FaultMarks(Scene.Of(facts)).Mark(facts.Violations);

    /// <summary>Work that ends before it begins is drawn with no length.</summary>
    private static Bar InOrder(Bar bar)
    {
        var end = Math.Max(bar.Begin, bar.End);
        return bar with
        {
            Start = Math.Clamp(bar.Start, bar.Begin, end),
            End = end,
            Places = bar.Places?.Select(place => place with { To = Math.Max(place.To, Math.Max(place.From, bar.Begin)) }).ToArray(),
        };
    }

    private Scene Mark(IReadOnlyList<Violation> violations)
    {
        foreach (var violation in violations)
        {
            foreach (var bar in Culprits(violation))
            {
                notes.TryAdd(bar, []);
                notes[bar].Add($"Breaks a rule: {violation.Message}");
            }
        }

        foreach (var (bar, own) in notes)
            bars[bar] = bars[bar] with { IsFaulty = true, Notes = [.. own.Take(MostNotes), .. bars[bar].Notes ?? []] };
        var crowded = violations.Where(violation => violation.Rule == Rule.Clash).Select(RowOf).OfType<int>();
        foreach (var row in crowded.Distinct())
            Spread(row);
        return scene with { Bars = bars, Resources = resources };
    }

    private int? RowOf(Violation violation) =>
        violation.Resource is { } id && rows.TryGetValue(id, out var row) ? row : null;

    private IEnumerable<int> Culprits(Violation violation)
    {
        if (violation.When is not { } when)
            return [];

        // The checker blames the later of two that clash, and a crowded pool as a whole. All that take part are marked.
        if (violation.Rule is Rule.Clash or Rule.Capacity && RowOf(violation) is { } crowded)
        {
            return places[crowded]
                .Where(mark => mark.Place.From < when.End && when.Start < mark.Place.To)
                .Select(mark => mark.Bar)
                .Union(Named(violation, when));
        }

        return Named(violation, when);
    }

    private IEnumerable<int> Named(Violation violation, TimeRange when) => byTimes[(when.Start, when.End)].Where(at =>
        violation.Job is { } job ? bars[at].Order >= 0 && scene.Orders[bars[at].Order].Id == job
            : RowOf(violation) is { } row && bars[at].Held.Contains(row));

    /// <summary>Puts each bar of a row into the first track that is free for it.</summary>
    private void Spread(int row)
    {
        List<long> freeFrom = [];
        foreach (var (bar, place) in places[row].OrderBy(mark => mark.Place.From))
        {
            var track = freeFrom.FindIndex(time => time <= place.From);
            if (track < 0)
            {
                track = freeFrom.Count;
                freeFrom.Add(0);
            }

            freeFrom[track] = place.To;
            var moved = bars[bar].AllPlaces().Select(own => own == place ? place with { Track = track } : own);
            bars[bar] = bars[bar] with { Places = [.. moved] };
        }

        resources[row] = resources[row] with { Tracks = Math.Max(1, freeFrom.Count) };
    }
}
