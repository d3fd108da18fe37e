using Millwright.Compiled;

namespace Millwright.Search.Starting;

/// <summary>
/// How a free machine ranks the work in front of it: by apparent tardiness cost with setups (Lee, Bhaskaran and Pinedo).
/// Times are in typical runs. The values did best on plants with moulds, and the plan changes little within a factor of two.
/// </summary>
internal sealed record DispatchRule
{
    /// <summary>The rule of thumb that plans are compared with: the least slack goes first.</summary>
    public static readonly DispatchRule ByDueDateAlone = new()
    {
        Haste = 0,
        Remorse = 1,
        Lead = 1,
        Thrift = 0,
        SetupScale = double.PositiveInfinity,
        IdleScale = double.PositiveInfinity,
        ServiceScale = double.PositiveInfinity,
    };

    /// <summary>Each such stretch of slack makes an operation less urgent by a factor of e.</summary>
    public double LookAhead { get; init; } = 3;

    /// <summary>Each such stretch that the machine loses to a changeover does the same.</summary>
    public double SetupScale { get; init; } = 0.2;

    /// <summary>Each such stretch that the machine stands waiting, or runs slower than another would, does the same.</summary>
    public double IdleScale { get; init; } = 0.5;

    /// <summary>The rest of a route is expected to take this many times its work.</summary>
    public double Lead { get; init; } = 1.5;

    /// <summary>How far short and weighty work is preferred: 1 ranks by weight for time, and 0 not at all.</summary>
    public double Haste { get; init; } = 1;

    /// <summary>How much the work that follows counts towards an operation's length.</summary>
    public double RouteShare { get; init; } = 0.1;

    /// <summary>How far being later still makes late work more urgent.</summary>
    public double Remorse { get; init; } = 0.02;

    /// <summary>This long before a deadline or a pin is at risk, its work begins to go ahead of all other.</summary>
    public double Caution { get; init; } = 4;

    /// <summary>What a unit of changeover counts for, against ending a unit later, when work chooses its machine.</summary>
    public double Thrift { get; init; } = 1;

    /// <summary>What the servicing that an operation's wear will take adds to its length. It is high where fitters are scarce.</summary>
    public double WearPrice { get; init; } = 5;

    /// <summary>Each such stretch of servicing that an operation needs first makes it less urgent by a factor of e.</summary>
    public double ServiceScale { get; init; } = 1;

    /// <summary>The share of its limit from which an idle resource is serviced early.</summary>
    public double EarlyService { get; init; } = 0.5;

    /// <summary>Hard limits come before everything else.</summary>
    public DispatchRule Cautious() => this with { Caution = 1e6 };

    /// <summary>A makespan has no use for weights: the step with the most work behind it is the most urgent.</summary>
    public static DispatchRule For(Shop shop) => shop.Rules.Has(RuleSet.Tardiness | RuleSet.LateJobs | RuleSet.FlowTime | RuleSet.Earliness)
        ? new()
        : new() { Haste = 0, Remorse = 1, Lead = 1 };
}
