using Millwright.Analysis;
using Millwright.Dates;
using Millwright.Texts;

namespace Millwright.Comparing;

/// <summary>Sets two checked plans side by side, and notes every way in which their problems are unlike.</summary>
internal sealed class PlanPair(PlanFacts first, PlanFacts second)
{
    private const int Decimals = 6;

    private readonly TimeBridge bridge = new(first.Problem.Clock, second.Problem.Clock);
    private readonly OrderedDictionary<string, OrderFacts> earlier = Standing(first, second);
    private readonly OrderedDictionary<string, OrderFacts> later = Standing(second, first);

    private bool IsSameCurrency =>
        first.Problem.Currency is null || second.Problem.Currency is null || first.Problem.Currency == second.Problem.Currency;

    private bool HasMoney => Money.Of(first.Schedule) != 0 || Money.Of(second.Schedule) != 0;

    // A problem without prices is not free of cost; it only does not say.
    private bool IsMoneyAlike => IsSameCurrency && HasPrices(first.Problem) == HasPrices(second.Problem);

    private bool IsSameObjective => first.Problem.Objective.Count == second.Problem.Objective.Count
        && !first.Problem.Objective.Except(second.Problem.Objective).Any()
        && !second.Problem.Objective.Except(first.Problem.Objective).Any();

    private bool IsObjectiveAlike => IsSameObjective && second.Problem.Objective.SelectMany(term => term.Measures)
        .All(measure => IsAlike(measure) && Carry(measure, 1) == 1);

    public PlanComparison Compare()
    {
        var kept = later.Values.Where(order => earlier.ContainsKey(order.Job.Id))
            .Select(order => (Was: earlier[order.Job.Id], Is: order)).ToList();
        var changes =
            kept.ToLookup(pair => (WasLate: pair.Was.Lateness > 0, IsLate: pair.Is.Lateness > 0), pair => Change(pair.Was, pair.Is));
        var remnants = second.Orders.Select(order => order.Job.Id).ToHashSet();
        var isCancelled = Cancellations(second);
        var comparison = new PlanComparison
        {
            Objective = Between(first.Schedule.Objective!.Value, second.Schedule.Objective!.Value, IsObjectiveAlike),
            Money = HasMoney ? Between(Money.Of(first.Schedule), Money.Of(second.Schedule), IsMoneyAlike) : null,
            Measures = Enum.GetValues<Measure>().Where(IsTelling).ToDictionary(measure => measure, Between),
            Saved = [.. changes[(true, false)]],
            Lost = [.. changes[(false, true)]],
            New = [.. later.Values.Where(order => !earlier.ContainsKey(order.Job.Id)).Select(order => Change(null, order))],
            Gone = [.. earlier.Values.Where(order => !later.ContainsKey(order.Job.Id)).Select(order =>
                Change(order, null) with { Cancelled = remnants.Contains(order.Job.Id) || isCancelled(order.Job.Id) })],
            Moved = [.. changes[(false, false)].Concat(changes[(true, true)])
                .Where(change => change.After - change.Before is not (null or 0))
                .OrderByDescending(change => Math.Abs(change.After!.Value - change.Before!.Value))],
            Warnings = [],
        };
        return comparison with { Warnings = [.. OfTimes(), .. OfFigures(), .. OfOrders(comparison, kept)] };
    }

    /// <summary>
    /// A plan's orders, without what is left of those that were cancelled or given up. Such a remnant ends early and has
    /// no due date, so it would pass for an order that has been saved.
    /// </summary>
    private static OrderedDictionary<string, OrderFacts> Standing(PlanFacts plan, PlanFacts other)
    {
        var isCancelled = Cancellations(plan);
        var namesakes = other.Problem.Jobs.ToDictionary(job => job.Id);
        bool LacksSteps(Job job) => namesakes.TryGetValue(job.Id, out var whole)
            && whole.Operations.ExceptBy(job.Operations.Select(step => step.Id), step => step.Id).Any();
        bool IsRemnant(OrderFacts order) => order.Job is { Due: null, Deadline: null }
            && Array.TrueForAll(order.Operations, operation => operation.IsPast)
            && (isCancelled(order.Job.Id) || LacksSteps(order.Job));
        return new(plan.Orders.Where(order => !IsRemnant(order)).Select(order => KeyValuePair.Create(order.Job.Id, order)));
    }

    private static Predicate<string> Cancellations(PlanFacts plan)
    {
        var applied = plan.Problem.History?.Applied.ToHashSet() ?? [];
        return id => applied.Count > 0 && applied.Contains(new ShopEvent(EventKind.Cancel) { Job = id }.Digest);
    }

    private static bool HasPrices(Problem problem) =>
        problem.Resources.Any(resource => resource.Rate > 0 || resource.Tasks.Any(task => task.Cost > 0)
            || resource.ServiceRules.Any(rule => rule.Cost > 0 || rule.Failure?.RepairCost > 0))
        || problem.Jobs.Any(job => job.Operations.Any(operation => operation.Modes.Any(mode => mode.Cost > 0)));

    private static Difference Between(double before, double after, bool isAlike) =>
        new(before, after, isAlike ? Math.Round(after - before, Decimals) : null);

    private static string Orders(int count) => count == 1 ? "1 order" : $"{TimeWords.Number(count)} orders";

    private static string Unit(Clock clock) => $"{Words<TimeUnit>.Of(clock.Unit)}s";

    private Difference Between(Measure measure) =>
        Between(Carry(measure, first.Schedule.Measures[measure]), second.Schedule.Measures[measure], IsAlike(measure));

    private bool IsTelling(Measure measure) => ((PlanFacts[])[first, second]).Any(plan =>
        PlanFacts.IsTelling(plan.Problem, measure, plan.Schedule.Measures[measure])
        || (measure == Measure.LateJobs && plan.Schedule.Measures[measure] > 0));

    private bool IsAlike(Measure measure) =>
        TimeWords.IsTime(measure) ? bridge.Exists : TimeWords.IsMoney(measure) ? IsMoneyAlike
        : measure != Measure.HoldingCost || IsSameCurrency;

    private double Carry(Measure measure, double value) =>
        measure is Measure.Makespan or Measure.ExpectedMakespan ? bridge.Instant(value)
        : TimeWords.IsTime(measure) ? bridge.Scale * value
        : value;

    private OrderChange Change(OrderFacts? was, OrderFacts? now) => new()
    {
        Job = (now ?? was)!.Job.Id,
        Before = bridge.WholeInstant(was?.Completion),
        After = now?.Completion,
        Due = now is null ? bridge.WholeInstant(was!.Job.Due) : now.Job.Due,
        DueMoved = was is not null && now is not null && HasOtherDue(was.Job, now.Job),
    };

    // A date may have been rounded to the coarser of the two units.
    private bool HasOtherDue(Job was, Job now) => was.Due is { } before && now.Due is { } after
        ? bridge.Exists && Math.Abs(bridge.Instant(before) - after) >= Math.Max(1, bridge.Scale)
        : was.Due != now.Due;

    private IEnumerable<string> OfTimes()
    {
        if (first.Problem.Clock is not { } one || second.Problem.Clock is not { } other)
        {
            if (!bridge.Exists)
                yield return "Only one of the problems says what its unit of time is, so times are shown but not compared.";
            yield break;
        }

        if (one.Unit != other.Unit)
            yield return $"The first problem counts {Unit(one)} and the second {Unit(other)}. Times are converted to {Unit(other)}.";
        if (one.Start is null != other.Start is null)
            yield return "Only one of the problems has a start date. Both are taken to start at the same instant.";
        if (bridge.Offset != 0)
        {
            yield return $"The first plan starts at {first.Words.At(0)} and the second at {second.Words.At(0)}. Both makespans count "
                + "from the second's start, and the other totals cover different periods.";
        }
    }

    private IEnumerable<string> OfFigures()
    {
        if (!IsSameObjective)
            yield return "The problems have different objectives, so those are not compared. Go by the measures.";
        else if (!IsObjectiveAlike)
            yield return "The objectives count in different units or from different starts, so they are not compared. Go by the measures.";
        var (one, other) = (first.Problem.Currency, second.Problem.Currency);
        if (!IsSameCurrency)
            yield return $"The first problem is priced in {one} and the second in {other}, so money is not compared.";
        else if (HasMoney && !IsMoneyAlike)
            yield return "Only one of the problems has prices, so money is not compared.";
        else if (HasMoney && one != other)
            yield return $"Only one of the problems names its currency. Both are taken to be in {one ?? other}.";
    }

    private IEnumerable<string> OfOrders(PlanComparison comparison, List<(OrderFacts Was, OrderFacts Is)> kept)
    {
        if (comparison.New.Count + comparison.Gone.Count > 0)
        {
            yield return $"The plans are for different orders: {comparison.New.Count} new and {comparison.Gone.Count} gone. "
                + "Each total covers all the orders of its plan.";
        }

        (string What, Func<Job, Job, bool> Differs)[] fields =
        [
            ("due date", HasOtherDue),
            ("quantity", (was, now) => was.Quantity != now.Quantity),
            ("weight", (was, now) => was.Weight != now.Weight),
        ];
        foreach (var (what, differs) in fields)
        {
            var changed = kept.FindAll(pair => differs(pair.Was.Job, pair.Is.Job));
            var others = changed.Count > 1 ? " and others" : "";
            if (changed.Count > 0)
                yield return $"The {what} differs for {Orders(changed.Count)}: {changed[0].Is.Job.Id}{others}.";
        }
    }
}
