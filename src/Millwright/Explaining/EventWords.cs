using Millwright.Analysis;
using Millwright.Clocks;
using Millwright.Conflicts;
using Millwright.Dates;

namespace Millwright.Explaining;

/// <summary>An event as a sentence, in the plant's dates and units.</summary>
internal sealed class EventWords(Problem problem)
{
    private readonly TimeWords words = new(problem.Clock);

    public string Of(ShopEvent given) => given.Kind switch
    {
        EventKind.Started => $"{Work(given)} started{On(given)}{At(given)}",
        EventKind.Progress => $"{Work(given)} had made {Amount(given.Quantity)}{On(given)}{At(given)}",
        EventKind.Finished => $"{Work(given)} finished{On(given)}{At(given)}"
            + (given.Quantity is null ? "" : $", with {Amount(given.Quantity)} made"),
        EventKind.Breakdown => $"{given.Resource} is down{Span(given)}{(given.Until is null ? ", with no known end" : "")}"
            + Fate(given),
        EventKind.Repaired => $"{given.Resource} is running again{Span(given)}",
        EventKind.Serviced => $"{given.Resource} had its {Upkeep(given)}{(given.Until is null ? At(given) : Span(given))}",
        EventKind.Reading => $"The meter of {given.Resource} showed {Age(given)}{At(given)}",
        EventKind.Add => $"New order {given.Job ?? given.Order?.Id}{Making(given)}{Terms(given)}",
        EventKind.Change => $"{given.Job} is changed{Terms(given)}",
        EventKind.Cancel => $"{given.Job} is cancelled",
        EventKind.Pin => $"{Work(given)} is pinned{On(given)}{At(given)}"
            + (given is { Resource: null, At: null } ? " where it is" : ""),
        EventKind.Unpin => $"{Work(given)} is unpinned",
        EventKind.Overtime => $"Overtime for {Whose(given)}{Span(given)}",
        EventKind.Shift => $"A further shift for {Whose(given)}{Hours(given.Shift)}{Span(given)}",
        EventKind.Close => $"No work for {Whose(given)}{Span(given)}{(given.Until is null ? " until the day ends" : "")}",
        EventKind.AddResource when given.Quantity is { } more => $"{given.Resource} grows by {Amount(more)}{Span(given)}",
        EventKind.AddResource => $"New resource {given.Resource}{Making(given)}{Span(given)}",
        EventKind.RemoveResource when given.Quantity is { } less => $"{given.Resource} shrinks by {Amount(less)}{Span(given)}",
        EventKind.RemoveResource => $"{given.Resource} is gone{Span(given)}",
        EventKind.AddMaintenance => $"New {Upkeep(given)} on {given.Resource}{At(given)}{Terms(given)}",
        EventKind.PinMaintenance => $"The {Upkeep(given)} of {given.Resource} is pinned"
            + (given.At is null ? " where it is" : At(given)),
        EventKind.MoveMaintenance => $"The {Upkeep(given)} of {given.Resource} {Move(given)}{Terms(given)}",
        _ => $"The {Upkeep(given)} of {given.Resource} is cancelled",
    } + ".";

    private static string Amount(decimal? quantity) => PlantWords.Amount(quantity ?? 0);

    private static string Work(ShopEvent given) => given.Job
        + (given.Operation is null ? "" : $" {given.Operation}")
        + (given.Lot is null ? "" : $" (lot {given.Lot})");

    private static string On(ShopEvent given) => given.Resource is null ? "" : $" on {given.Resource}";

    private static string Whose(ShopEvent given) =>
        given.Resource ?? (given.Calendar is null ? "the whole plant" : $"the calendar {given.Calendar}");

    private static string Upkeep(ShopEvent given) =>
        given.Task is not null ? $"task {given.Task}" : given.Rule is null ? "service" : $"service ({given.Rule})";

    private static string Making(ShopEvent given) => given.Like is null ? On(given) : $" like {given.Like}";

    private static string Hours(Shift? shift) => shift is null ? ""
        : $", {Weekdays.Write(shift.Days)} {IsoDates.Write(shift.From)} to {IsoDates.Write(shift.To)},";

    private static string Fate(ShopEvent given) => given.Then switch
    {
        Interruption.Resume => "; its work waits",
        Interruption.Restart => $"; its work starts again{(given.MoveTo is null ? "" : $" on {given.MoveTo}")}",
        Interruption.Drop => "; its work is given up",
        _ when given.MoveTo is not null => $"; its work moves to {given.MoveTo}",
        Interruption.Move => "; its work may move",
        _ => "",
    };

    private string At(ShopEvent given) => given.At is { } at ? $" at {words.At(at)}" : "";

    private string Span(ShopEvent given) => (given.At is { } at ? $" from {words.At(at)}" : "")
        + (given.Until is { } until ? $" until {words.Until(until)}" : "");

    private string Move(ShopEvent given) => given.At is { } at ? $"moves to {words.At(at)}"
        : (given.Release ?? given.Due ?? given.Deadline) is null ? "is unpinned"
        : "has new dates";

    private string Age(ShopEvent given)
    {
        var rules = problem.Resources.FirstOrDefault(resource => resource.Id == given.Resource)?.AllServiceRules ?? [];
        var rule = rules.FirstOrDefault(rule => given.Rule is null || rule.Id == given.Rule);
        var age = rule is null ? Amount(given.Age) : words.Age(rule, given.Age ?? 0);
        return given.Rule is null ? age : $"{age} for {given.Rule}";
    }

    private string Terms(ShopEvent given)
    {
        string?[] terms =
        [
            given.Quantity is { } quantity ? $"quantity {Amount(quantity)}" : null,
            given.Duration is { } duration ? $"{words.For((double)duration)} of work" : null,
            given.Needs is { Count: > 0 } crew ? $"by {ConflictWording.List(crew.Select(one => string.Join(" or ", one)))}" : null,
            given.Release is { } release ? $"not before {words.At(release)}" : null,
            given.Due is { } due ? $"due {words.Until(due)}" : null,
            given.Deadline is { } deadline ? $"deadline {words.Until(deadline)}" : null,
            given.Weight is { } weight ? $"weight {Amount(weight)}" : null,
        ];
        var told = string.Join(", ", terms.OfType<string>());
        return told.Length == 0 ? "" : $": {told}";
    }
}
