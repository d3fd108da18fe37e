using System.Text.Json.Serialization;

namespace Millwright;

/// <summary>A shop and its orders. Times are whole numbers in one unit, counted from 0.</summary>
/// <remarks>
/// <c>System.Text.Json</c> writes and reads it property by property. A problem file is spelt differently, and is refused
/// there rather than half read; <c>ProblemFile</c> reads that.
/// </remarks>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record Problem
{
    /// <summary>A title for reports.</summary>
    public string? Name { get; init; }

    /// <summary>What the times mean: their unit and, for dates and shifts, the start and the time zone.</summary>
    public Clock? Clock { get; init; }

    /// <summary>The shift calendars that resources work by. They need a clock with a start.</summary>
    public IReadOnlyList<ShiftCalendar> Calendars { get; init => field = Frozen.List(value); } = Frozen.List<ShiftCalendar>();

    /// <summary>The machines, tools and people.</summary>
    public IReadOnlyList<Resource> Resources { get; init => field = Frozen.List(value); } = Frozen.List<Resource>();

    /// <summary>The tables that machines look their setup times up in.</summary>
    public IReadOnlyList<ChangeoverTable> Changeovers { get; init => field = Frozen.List(value); } = Frozen.List<ChangeoverTable>();

    /// <summary>The orders to plan.</summary>
    public IReadOnlyList<Job> Jobs { get; init => field = Frozen.List(value); } = Frozen.List<Job>();

    /// <summary>The terms whose sum is minimised; by default the makespan.</summary>
    public IReadOnlyList<ObjectiveTerm> Objective { get; init => field = Frozen.List(value); } =
        Frozen.List([new ObjectiveTerm(Measure.Makespan)]);

    /// <summary>The probability of each scenario; none where run times are certain.</summary>
    public IReadOnlyList<decimal> Scenarios { get; init => field = Frozen.List(value); } = Frozen.List<decimal>();

    /// <summary>The availability that the line must keep until the makespan.</summary>
    public AvailabilityFloor? Availability { get; init; }

    /// <summary>The most that waiting work may cost in all.</summary>
    public decimal? HoldingBudget { get; init; }

    /// <summary>What has already happened. <see cref="Replanner"/> keeps it up to date.</summary>
    public History? History { get; init; }

    /// <summary>What the operations consume and produce.</summary>
    public IReadOnlyList<Material> Materials { get; init => field = Frozen.List(value); } = Frozen.List<Material>();

    /// <summary>What the plant makes, with the routings that new orders get.</summary>
    public IReadOnlyList<Product> Products { get; init => field = Frozen.List(value); } = Frozen.List<Product>();

    /// <summary>The name or sign of the money that prices are in. It only labels results.</summary>
    public string? Currency { get; init; }

    /// <summary>How the plant's exports and tables are read.</summary>
    public ImportRules? Import { get; init; }
}
