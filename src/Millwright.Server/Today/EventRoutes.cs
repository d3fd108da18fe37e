using System.Text.Json;
using Microsoft.AspNetCore.Routing;
using Millwright.Formats.Json;
using Millwright.Server.Api;
using Millwright.Server.Plants;
using Millwright.Server.Plants.Plans;
using Millwright.Server.Storage;

namespace Millwright.Server.Today;

/// <summary>An event or an export that no published plan has taken in.</summary>
internal sealed record PendingEvent
{
    public required string Id { get; init; }

    /// <summary>As a sentence.</summary>
    public required string Summary { get; init; }

    public required string Author { get; init; }

    public required DateTimeOffset Created { get; init; }

    /// <summary>With its times as numbers. An export has none.</summary>
    [Shaped(Shape.Event)]
    public required JsonElement? Event { get; init; }

    public required bool IsExport { get; init; }

    /// <summary>Whether it was entered as still to come.</summary>
    public required bool IsAhead { get; init; }

    /// <summary>Why it does not apply any more. A replan then leaves it out, and it stays pending.</summary>
    public required string? Fault { get; init; }

    public static PendingEvent Of(Waiting waiting) => new()
    {
        Id = waiting.Row.Id,
        Summary = waiting.Row.Summary,
        Author = waiting.Row.Author,
        Created = Moments.Date(waiting.Row.Created),
        Event = waiting.Event is null ? null
            : JsonElement.Parse(EventText.Write(waiting.Event, clock: null)).GetProperty("events")[0],
        IsExport = waiting.Row.Kind == PendingKind.Export,
        IsAhead = waiting.Row.Kind == PendingKind.Ahead,
        Fault = waiting.Fault,
    };
}

/// <summary>What waits for the next published plan.</summary>
/// <param name="Now">The time that a replan would be made for.</param>
/// <param name="Items">In the order of their entry.</param>
/// <param name="Warnings">What a replan would warn of.</param>
/// <param name="Trouble">Why no plan can be made at all, such as an export that does not fit.</param>
internal sealed record PendingEvents(
    PlantNow Now, IReadOnlyList<PendingEvent> Items, IReadOnlyList<string> Warnings, string? Trouble);

/// <summary>The events that a request has entered.</summary>
internal sealed record EnteredEvents(IReadOnlyList<PendingEvent> Items);

/// <summary>Entering and withdrawing events.</summary>
internal static class EventRoutes
{
    public static void Map(RouteGroupBuilder plant)
    {
        plant.MapGet("/events", List).Needs(Role.Viewer).WithName("listPendingEvents")
            .WithSummary("The events and the export that wait for the next published plan, and which no longer apply.");
        plant.MapPost("/events", Enter).TakesKey().Needs(Role.Planner).WithName("enterEvents")
            .WithSummary("Enter events, all or none. They are pending until a plan that has them is published.");
        plant.MapDelete("/events/{id}", Withdraw).Needs(Role.Planner).WithName("withdrawEvent")
            .WithSummary("Withdraw a pending event or export. It can be restored.");
        plant.MapPost("/events/{id}/restore", Restore).Needs(Role.Planner).WithName("restoreEvent")
            .WithSummary("Make a withdrawn event pending again.");
        plant.MapPost("/reports", Report).TakesKey().Needs(Role.Operator).WithName("enterReports")
            .WithSummary("Enter reports from the floor: on work, breakdowns, repairs, services and meters.");
        plant.MapDelete("/reports/{id}", WithdrawReport).Needs(Role.Operator).WithName("withdrawReport")
            .WithSummary("Withdraw a pending report of one's own.");
    }

    private static async Task<PendingEvents> List(string plant, string? whatIf, Presents presents)
    {
        var present = await presents.Of(plant, whatIf);
        var shown = present.Pending.Where(waiting => waiting.Row.Kind != PendingKind.Mark);
        var trouble = present.Trouble?.Message;
        return present.HasNews
            ? new PendingEvents(present.Now, [.. shown.Select(PendingEvent.Of)], present.Warnings, trouble)
            : new PendingEvents(present.Now, [], [], null);
    }

    private static async Task<EnteredEvents> Enter(
        string plant, string? whatIf, NewEvents asked, Author author, PlanStore plans, EventBook book)
    {
        var basis = await plans.Basis(plant, whatIf);
        var rows = await book.Enter(basis, asked, author, onlyReports: false);
        return new EnteredEvents([.. rows.Select(row => Describe(row, basis))]);
    }

    private static async Task<EnteredEvents> Report(
        string plant, NewEvents asked, Author author, PlanStore plans, EventBook book)
    {
        var basis = await plans.Basis(plant);
        var rows = await book.Enter(basis, asked, author, onlyReports: true);
        return new EnteredEvents([.. rows.Select(row => Describe(row, basis))]);
    }

    private static async Task<PendingEvent> Withdraw(
        string plant, string id, string? whatIf, Author author, PlanStore plans, EventBook book)
    {
        var basis = await plans.Basis(plant, whatIf);
        return Describe(await book.Withdraw(basis, id, author, onlyOwnReports: false), basis);
    }

    private static async Task<PendingEvent> WithdrawReport(
        string plant, string id, Author author, Visitor visitor, PlanStore plans, EventBook book)
    {
        var basis = await plans.Basis(plant);
        return Describe(await book.Withdraw(basis, id, author, onlyOwnReports: visitor.Role < Role.Planner), basis);
    }

    private static async Task<PendingEvent> Restore(
        string plant, string id, string? whatIf, Author author, PlanStore plans, EventBook book)
    {
        var basis = await plans.Basis(plant, whatIf);
        return Describe(await book.Restore(basis, id, author), basis);
    }

    private static PendingEvent Describe(EventRow row, Basis basis) =>
        PendingEvent.Of(Waiting.Read(row, basis.Problem.Clock));
}
