using System.Globalization;
using Millwright.Analysis;
using Millwright.Checking;

namespace Millwright.Reports.Calendars;

/// <summary>
/// A plan's maintenance as entries of a calendar. A task is known by its name. A service has none, so it is known by its turn: the
/// third under its rule stays the third wherever a replan puts it, and also when the first two have left the history.
/// </summary>
internal sealed class Appointments(PlanFacts facts)
{
    private const string WorkOrder = "work order";
    private const string Unnamed = "service";

    private readonly Dictionary<string, Resource> resources = facts.Problem.Resources.ToDictionary(resource => resource.Id);

    private readonly Dictionary<(string Resource, string Rule), int> turns = (facts.Problem.History?.EarlierServices ?? [])
        .GroupBy(earlier => (earlier.Resource, earlier.Rule ?? Unnamed))
        .ToDictionary(same => same.Key, same => same.Sum(some => some.Count));

    public List<Appointment> All() =>
        [.. facts.Maintenance.Select(Of).Concat(facts.Problem.Resources.SelectMany(Stops)).OrderBy(entry => entry.Span.Start)];

    private static string Numeral(int turn) => turn.ToString(CultureInfo.InvariantCulture);

    private int NextTurn(string resource, string rule) => turns[(resource, rule)] = turns.GetValueOrDefault((resource, rule)) + 1;

    private IEnumerable<Appointment> Stops(Resource resource) => facts.PeriodicStops(resource)
        .Select((span, earlier) => new Appointment(["stop", Numeral(earlier + 1)], resource.Id, "periodic stop", span));

    private Appointment Of(PlacedMaintenance entry)
    {
        var (resource, rule) = (entry.Held[0].Id, entry.ServiceRule);
        var labels = entry.Task?.Labels ?? rule!.Labels;
        var number = labels.GetValueOrDefault(WorkOrder);
        var name = entry.Task?.Id ?? rule!.Id ?? Unnamed;
        string[] identity = entry.Task is null ? ["service", name, Numeral(NextTurn(resource, name))] : ["task", name];
        var title = number is null || name.Contains(number, StringComparison.Ordinal) ? name : $"{name} ({number})";
        return new Appointment(identity, resource, title, new TimeRange(entry.Begin, entry.End))
        {
            Placed = entry,
            Fitters = [.. entry.Held.Skip(1).SelectMany(held => AtWork(held, entry).Prepend(held.Id))],
            Details = [.. Details(entry), .. labels.Select(label => $"{label.Key}: {label.Value}")],
        };
    }

    // A plan says only that the team does it, so it concerns each member who is there at the time.
    private IEnumerable<string> AtWork(Resource team, PlacedMaintenance entry) =>
        team.Members.Where(member => facts.HoursOf(resources[member]).WorkBetween(entry.Begin, Math.Max(entry.End, entry.Begin + 1)) > 0);

    private IEnumerable<string> Details(PlacedMaintenance entry)
    {
        var words = facts.Words;
        yield return $"Work: {words.For(entry.Run)}{(entry.Run < entry.End - entry.Begin ? ", with pauses" : "")}";
        if (entry.Held.Length > 1)
            yield return $"With: {string.Join(", ", entry.Held.Skip(1).Select(held => held.Id))}";
        if (entry.Interrupts)
            yield return "Done in place, with the order paused";
        if (entry.Task?.Due is { } due)
            yield return $"Due: {words.Until(due)}{(entry.End > due ? $", missed by {words.For(entry.End - due)}" : "")}";
        if (entry.Task?.Latest is { } latest)
            yield return $"At the latest: {words.Until(latest)}";
    }
}
