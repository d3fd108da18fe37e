using Millwright.Analysis;
using Millwright.Dates;
using Millwright.Summaries;

namespace Millwright.Server.Charting;

/// <summary>What a plan spends: money, the hours of its resources, and time for maintenance.</summary>
internal sealed class PlanDetails(PlanFacts facts)
{
    private const int MostStops = 2000;

    private readonly TimeWords words = facts.Words;

    public Passage[] All() => [Costs(), Utilisation(), Maintenance()];

    /// <summary>The parts of a plan's money that are not zero.</summary>
    public static List<(string Name, double Amount)> Spent(PlanFacts facts)
    {
        var parts = Spending.Of(facts).ToList();
        if (facts.Schedule.Measures[Measure.DeferredCost] is not 0 and var deferred)
            parts.Add(("Wear that the plan leaves behind", deferred));
        return parts;
    }

    private Passage Costs()
    {
        var parts = Spent(facts);
        var total = parts.Sum(part => part.Amount);
        string?[] Row((string Name, double Amount) part) =>
            [part.Name, words.Money(part.Amount), total > 0 ? Passages.Percent(part.Amount / total) : null];
        var text = parts.Count == 0 ? "" : $"{words.Money(total)} in all.";
        return new("What the plan costs", text, ["Goes on", " Amount", " Share"], [.. parts.Select(Row)]);
    }

    private Passage Utilisation()
    {
        string? Some(double time) => time == 0 ? null : words.For(Math.Round(time));
        return new("How busy each resource is", "", ["Resource", " Busy", " Run", " Setup", " Maintenance"],
        [
            .. facts.Utilisations().OrderByDescending(use => use.Share).Select(use => new[]
            {
                use.Resource.IsPool ? $"{use.Resource.Id}, by amount held" : use.Resource.Id,
                $"{Math.Round(100 * use.Share)} %", Some(use.Run), Some(use.Setup), Some(use.Maintenance),
            }),
        ]);
    }

    private Passage Maintenance()
    {
        var work =
            from entry in facts.Maintenance
            where !entry.IsUndated()
            select (Resource: entry.Held[0].Id, Title: entry.Title(), entry.Begin, entry.End, Crew: entry.Crew());
        var stops =
            from resource in facts.Problem.Resources
            from stop in facts.PeriodicStops(resource).Take(MostStops)
            select (Resource: resource.Id, Title: "periodic stop", Begin: stop.Start, stop.End, Crew: "");
        return new("Maintenance", "", ["Resource", "Work", "From", "To", "With"],
        [
            .. work.Concat(stops).OrderBy(entry => entry.Begin).Select(entry =>
                new[] { entry.Resource, entry.Title, words.At(entry.Begin), words.Until(entry.End), entry.Crew }),
        ]);
    }
}
