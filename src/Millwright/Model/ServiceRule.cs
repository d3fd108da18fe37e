using System.Text.Json.Serialization;

namespace Millwright;

/// <summary>One of a resource's rules for service. It falls due by use, by the calendar, or by whichever comes first.</summary>
public sealed record ServiceRule
{
    /// <summary>Its name, unique among the resource's rules. A resource's only rule needs none.</summary>
    public string? Id { get; init; }

    /// <summary>No operation begins at this age or above.</summary>
    public long? Limit { get; init; }

    /// <summary>No operation begins this long after the end of the last service, or later.</summary>
    public long? MaxElapsed { get; init; }

    /// <summary>In place of <see cref="MaxElapsed"/>, so many calendar months. It needs a clock with a start.</summary>
    public int? MaxElapsedMonths { get; init; }

    /// <summary>The time since the end of the last service, at time 0.</summary>
    public long Elapsed { get; init; }

    /// <summary>Service time by age: linear between the points, flat outside them.</summary>
    public required IReadOnlyList<ServicePoint> Service { get; init => field = Frozen.List(value); }

    /// <summary>What the age counts.</summary>
    public WearUnit Per { get; init; }

    /// <summary>The age at time 0.</summary>
    public long Age { get; init; }

    /// <summary>Whether, in addition, no operation may end above the limit or after the rule has fallen due.</summary>
    public bool Strict { get; init; }

    /// <summary>Whether the service is done in place, with the work paused and the tool left mounted.</summary>
    public bool Interrupts { get; init; }

    /// <summary>Ids of the resource's other rules that this service also resets.</summary>
    public IReadOnlyList<string> Includes { get; init => field = Frozen.List(value); } = Frozen.List<string>();

    /// <summary>Groups of resource ids: a service holds one from each.</summary>
    [JsonConverter(typeof(NeedsConverter))]
    public IReadOnlyList<IReadOnlyList<string>> Needs { get; init => field = Frozen.Groups(value); } =
        Frozen.List<IReadOnlyList<string>>();

    /// <summary>The price of each service, besides its crew's time. The rules that it includes are not charged.</summary>
    public decimal Cost { get; init; }

    /// <summary>How failures depend on its age. With these it needs no limit, and is serviced when that pays.</summary>
    public WearOut? Failure { get; init; }

    /// <summary>Anything else to show with it in results, such as the number of its work order.</summary>
    public IReadOnlyDictionary<string, string> Labels { get; init => field = Frozen.Map(value); } = Frozen.Map<string, string>();

    /// <summary>The fraction of a unit that history adds to <see cref="Age"/>, after a service in the middle of a run.</summary>
    internal (long Part, long Of) AgeFraction { get; init; } = (0, 1);

    internal bool GoesByCalendar => MaxElapsed is not null || MaxElapsedMonths is not null;

    /// <summary>The use between services that costs least in the long run, within its limit. Null where no service ever pays.</summary>
    internal double? BestInterval => Failure is { Shape: > 1, RepairCost: > 0 } failure
        ? Math.Min(Limit ?? double.MaxValue, failure.AgeAt((double)Cost / ((double)failure.RepairCost * (double)(failure.Shape - 1))))
        : Limit;

    /// <summary>The shorthand for it, where that says it all.</summary>
    internal Wear? AsWear => this is { Id: null, Limit: { } limit, GoesByCalendar: false, Elapsed: 0, Interrupts: false, Includes: [] }
        and { Cost: 0, Failure: null, Labels.Count: 0 }
        ? new Wear { Limit = limit, Service = Service, Per = Per, Age = Age, Strict = Strict, Needs = Needs }
        : null;

    /// <summary>The cost of the repairs to expect between a service and this age.</summary>
    internal double RepairsUntil(double age) => Failure is { } failure ? (double)failure.RepairCost * failure.Hazard(age) : 0;

    /// <summary>
    /// What a plan owes for leaving it at this age: the age's share of a best cycle's cost, less the repairs paid so far. That is below
    /// zero only where failures get rarer with age.
    /// </summary>
    internal double Owed(double age)
    {
        if (Cost == 0 || BestInterval is not { } interval)
            return 0;
        var used = Math.Min(age, interval);
        return (((double)Cost + RepairsUntil(interval)) * used / interval) - RepairsUntil(used);
    }

    internal static ServiceRule Of(Wear wear) =>
        new() { Limit = wear.Limit, Service = wear.Service, Per = wear.Per, Age = wear.Age, Strict = wear.Strict, Needs = wear.Needs };
}
