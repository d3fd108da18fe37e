using Millwright.Analysis;
using Millwright.Conflicts;

namespace Millwright.Explaining;

/// <summary>What most of an order's time goes on, in a sentence.</summary>
internal sealed class DelayWords(PlanFacts facts)
{
    private const int MostCauses = 2;
    private const int MostOrdersNamed = 2;

    private readonly Hindrances hindrances = new(facts);
    private readonly ILookup<string, TimeRange> downtime = facts.Problem.Resources
        .SelectMany(resource => Outages(facts.Problem, resource), (resource, span) => (resource.Id, Span: span))
        .ToLookup(down => down.Id, down => down.Span);

    public string Of(OrderFacts order)
    {
        var chain = new Chain(facts, hindrances, order).Trace().SelectMany(stretch => Divided(stretch, order)).ToList();
        if (chain.Count == 0)
            return "Nothing holds it up.";

        // Nights, lags and the work itself are in every order, so they are named only where nothing else holds it up.
        var holdups = chain.FindAll(stretch => IsDown(stretch) || !IsUsual(stretch.Kind));
        var isHeldUp = holdups.Exists(stretch => stretch.Kind != StretchKind.Changeover);
        var parts = (isHeldUp ? holdups : chain).GroupBy(Cause).OrderByDescending(Length).Take(MostCauses);
        return $"{(isHeldUp ? "Mainly" : "Nothing holds it up; its time goes on")} "
            + $"{ConflictWording.List(parts.Select(part => Told(part, order.Job.Id)))}.";
    }

    // A resource without a calendar may have its nights as downtime, so there only breakdowns count.
    private static IEnumerable<TimeRange> Outages(Problem problem, Resource resource)
    {
        if (resource.Calendar is not null)
            return resource.Downtime;
        var starts = (problem.History?.InForce ?? [])
            .Where(given => given.Kind == EventKind.Breakdown && given.Resource == resource.Id)
            .Select(given => given.At).ToHashSet();
        return resource.Downtime.Where(span => starts.Contains(span.Start));
    }

    private static bool IsUsual(StretchKind kind) =>
        kind is StretchKind.Work or StretchKind.Closed or StretchKind.Lag or StretchKind.Past;

    private static long Length(IEnumerable<Stretch> stretches) =>
        stretches.Sum(stretch => stretch.End - stretch.Start);

    private string Told(IGrouping<string, Stretch> part, string order)
    {
        var maintained = ConflictWording.List(part.Select(stretch => stretch.Maintained).OfType<string>().Distinct());
        var ahead = part.Select(stretch => stretch.Job).OfType<string>().Distinct().Where(id => id != order).ToList();
        var behind = ahead.Count == 0 ? ""
            : ahead.Count > MostOrdersNamed ? $", behind {ahead.Count} other orders"
            : $", behind {ConflictWording.List(ahead)}";
        return $"{part.Key}{maintained} ({facts.Words.For(Length(part))}{behind})";
    }

    // Downtime is told apart from the night beside it, and from a past wait, whose cause history has not kept.
    private IEnumerable<Stretch> Divided(Stretch stretch, OrderFacts order)
    {
        if (stretch.Kind == StretchKind.Release && stretch.End <= facts.Now)
            stretch = stretch with { Kind = StretchKind.Past };
        if (stretch.Kind is not (StretchKind.Closed or StretchKind.Past))
            return [stretch];
        var resource = stretch.Resource
            ?? Array.Find(order.Operations, operation => operation.Operation.Id == stretch.Operation)?.Held[0].Id;
        var parts = new List<Stretch>();
        var time = stretch.Start;
        foreach (var span in downtime[resource ?? ""].OrderBy(span => span.Start))
        {
            var from = Math.Max(time, span.Start);
            var until = Math.Min(stretch.End, span.End);
            if (from >= until)
                continue;
            parts.Add(stretch with { Start = time, End = from });
            parts.Add(stretch with { Kind = StretchKind.Closed, Resource = resource, Start = from, End = until });
            time = until;
        }

        return parts.Append(stretch with { Start = time }).Where(part => part.Start < part.End);
    }

    private string Cause(Stretch stretch) => IsDown(stretch) ? $"downtime of {stretch.Resource}"
        : stretch.Kind == StretchKind.Closed ? "closed hours"
        : ExplanationWords.Name(stretch);

    private bool IsDown(Stretch stretch) => stretch is { Kind: StretchKind.Closed, Resource: { } id }
        && downtime[id].Any(span => span.Start < stretch.End && stretch.Start < span.End);
}
