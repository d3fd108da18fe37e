using Millwright.Baselines;
using Millwright.Conflicts;
using Millwright.Dates;
using Millwright.Summaries;
using static Millwright.Dates.TimeWords;

namespace Millwright.Explaining;

/// <summary>Puts an explanation into words.</summary>
internal sealed class ExplanationWords(Problem problem, Explanation explanation)
{
    private const int MostNamed = 4;

    private readonly TimeWords words = new(problem);

    public IEnumerable<Passage> All()
    {
        var bottleneck = explanation.Bottleneck is { } busiest
            ? $" The bottleneck is {busiest.Resource}, busy for {Passages.Percent(busiest.Utilisation)} "
                + "of the hours in which it can be used."
            : "";
        yield return new("The objective, term by term", $"The objective is {Number(explanation.Objective)}.{bottleneck}",
            ["Term", " Value", " Weight", " Target", " Cost"],
        [
            .. explanation.Terms.Select(cost => new[]
            {
                string.Join(" + ", cost.Term.Measures.Select(words.Name)),
                cost.Term.Measures.All(IsTime) ? words.For(cost.Value)
                    : cost.Term.Measures.All(IsMoney) ? words.Money(cost.Value) : Number(cost.Value),
                Number((double)cost.Term.Weight), cost.Term.Target is { } target ? Number((double)target) : null, Number(cost.Cost),
            }),
        ]);
        var rest = explanation.Objective - explanation.Jobs.Sum(story => story.Cost);
        var wearsOut = problem.Resources.Any(resource => resource.ServiceRules.Any(rule => rule.Failure is not null));
        var upkeep = wearsOut ? "maintenance and wear" : "maintenance";
        yield return new("The objective, order by order", rest > 0.001 ? $"Another {Number(rest)} is for {upkeep}." : "",
            [Passage.OrderColumn, " Cost", "Complete", " Late by"],
        [
            .. explanation.Jobs.Where(story => story.Cost > 0).Select(story => new[]
            {
                story.Job, Number(story.Cost), words.Until(story.Completion), story.Lateness > 0 ? words.For(story.Lateness.Value) : null,
            }),
        ]);
        foreach (var passage in Chains())
            yield return passage;
        if (explanation.Maintenance.Count > 0)
        {
            yield return new("Why maintenance is where it is", "", ["Resource", "Work", "From", "Why"],
            [
                .. explanation.Maintenance.Select(entry => new[]
                {
                    entry.Resource, entry.Task ?? entry.Rule ?? (entry.Kind == MaintenanceKind.Wear ? "service" : "periodic stops"),
                        words.At(entry.Start), entry.Reason,
                }),
            ]);
        }

        if (explanation.Baseline is { } baseline)
            yield return Savings(baseline);
        foreach (var passage in explanation.Baseline?.FixedCalendar is { } calendar ? new CalendarWords(problem, calendar).All() : [])
            yield return passage;
    }

    public IEnumerable<Passage> Chains() => explanation.Jobs.Where(story => story.Chain.Count > 0).Select(story =>
    {
        string? Behind(Stretch stretch) => stretch switch
        {
            { Kind: StretchKind.Closed } => stretch.Resource,
            { Kind: StretchKind.Turn, Job: null } => "maintenance",
            { Lot: not null } when stretch.Job == story.Job => "its other lots",
            _ => stretch.Job,
        };
        var total = story.Completion - story.Chain[0].Start;
        var parts = story.Chain.GroupBy(Name).Select(part =>
            (Key: part.Key + ConflictWording.List(part.Select(s => s.Maintained).OfType<string>().Distinct()),
                Time: part.Sum(s => s.End - s.Start), Jobs: part.Select(Behind).OfType<string>().Distinct().ToList()))
            .OrderByDescending(part => part.Time).ToList();
        var title = story.Lateness > 0 ? $"Why {story.Job} is {words.For(story.Lateness.Value)} late"
            : $"Why {story.Job} ends at {words.Until(story.Completion)}";
        var lot = story.Chain[^1].Lot is { } last ? $" It is made in lots, and this follows lot {last}, which ends last." : "";
        return new Passage(title, $"It is in the shop for {words.For(total)}, from {words.At(story.Chain[0].Start)}.{lot}",
            ["Its time goes on", " Time", " Share", "Behind"],
        [
            .. parts.Select(part => new[]
            {
                part.Key, words.For(part.Time), Passages.Percent(part.Time / (double)total),
                ConflictWording.List(part.Jobs.Count > MostNamed + 1 ? [.. part.Jobs.Take(MostNamed), $"{part.Jobs.Count - MostNamed} more"]
                    : part.Jobs),
            }),
        ])
        { IsDetail = true };
    });

    // The resources that a crew is to maintain follow its name.
    public static string Name(Stretch stretch) => stretch.Kind switch
    {
        StretchKind.Work => "work",
        StretchKind.Changeover => "changeovers",
        StretchKind.Queue => $"waiting for {stretch.Resource}",
        StretchKind.Maintenance => $"maintenance on {stretch.Resource}",
        StretchKind.Closed => "closed hours and downtime",
        StretchKind.Lag => "lags between operations",
        StretchKind.Feeder => "waiting for orders that come first",
        StretchKind.Release => "waiting for a release, a pin or the replan",
        StretchKind.Delivery => $"waiting for a delivery of {stretch.Material}",
        StretchKind.Parts => $"waiting for {stretch.Material} to be made",
        StretchKind.Load => $"waiting for {stretch.Resource} to fill",
        StretchKind.LongestWait => $"held back for the longest wait after operation {stretch.Operation}",
        StretchKind.Interrupted => $"paused for maintenance on {stretch.Resource}",
        StretchKind.Standing => $"standing until {stretch.Resource} can begin maintenance",
        StretchKind.CrewAway => $"waiting for {stretch.Resource}, who is away, to maintain ",
        StretchKind.CrewBusy => $"waiting for {stretch.Resource}, who has other work, to maintain ",
        StretchKind.Turn => $"waiting its turn on {stretch.Resource}, which is kept free",
        StretchKind.Unbroken => "waiting for hours in which it need not pause",
        StretchKind.Pace => "held back so as not to outrun the operation before it",
        StretchKind.JustInTime => "held back, since being early has a cost",
        StretchKind.Past => "waiting before the replan",
        _ => "held back by the plan, with all that it needs free",
    };

    private Passage Savings(Baseline baseline)
    {
        string?[] Row(string name, double? objective, bool isRival = true) =>
        [
            name, objective is { } value ? Number(value) : "no sound plan",
            isRival && objective - baseline.Together is { } saved
                ? $"{Number(saved)}{(objective > 0 ? $" ({Passages.Percent(saved / objective.Value)})" : "")}" : null,
        ];
        var caveat = problem.Resources.Any(resource => resource.AllServiceRules.Count > 0) ? ""
            : " Nothing wears in this shop, so they differ only by chance.";
        return new("What planning together saved", $"Both searches started afresh and had equal time.{caveat}",
            ["Way to plan", " Objective", " Saved against it"],
        [
            Row("production and maintenance together", baseline.Together, isRival: false),
            Row("services only when a limit forces them", baseline.ServicesWhenForced),
            Row($"due-date dispatch{(baseline.DispatchBreaksLimits ? ", which breaks a hard limit" : "")}", baseline.DueDateDispatch),
        ]);
    }
}
