using Millwright.Compiled;
using Millwright.Runs;
using Millwright.Search.Annealing;
using Millwright.Search.Booking;
using Millwright.Search.Graph;
using Millwright.Search.Stages;
using Millwright.Search.Teamwork;
using Millwright.Search.Timing;

namespace Millwright.Search.Directing;

/// <summary>Chooses the methods for a shop from its structure alone.</summary>
internal static class Strategy
{
    // Above this, timing a whole graph after every move is too slow.
    private const int MostOperationsWhole = 3000;
    private const int MostOperationsByDueDate = 1000;
    private const int MostOrdersOnSmallLine = 24;

    /// <summary>What each thread of the team is to do: one method after another, each going on from the team's best plan.</summary>
    public static Action<Worker> For(Shop shop, Team team)
    {
        if (shop.Rules.Refusal(Timetable.Takes) is { } refusal)
            throw new InputException(null, refusal, "auto");
        var legs = Legs(shop, team);
        return worker =>
        {
            foreach (var (until, method) in legs)
            {
                if (worker.Progress < until)
                    method(worker, until);
            }
        };
    }

    private static Leg[] Legs(Shop shop, Team team)
    {
        var (traits, general) = (shop.Traits, new Leg(1, (worker, until) => new Annealer(shop, worker).Run(until)));
        if (team.Best.Makespan >= ShopGraph.LongestPlan)
            return [general];
        // On a long list the general search catches up, since it aims at the critical chain.
        if (Presses.PressShop.Of(shop) is { } presses)
            return [new(shop.OperationCount <= 64 ? 0.9 : 0.4, (worker, until) => new Presses.PressAnnealer(presses, worker).Run(until)),
                general];
        var line = Line.Of(shop);
        if (ShopGraph.Suits(shop) && traits.RacesMakespan)
            return line is not null && FlowTable.Suits(line) ? OnLine(line, team) : [OnGraph(shop, team)];

        // The beam aims at the makespan. For another objective it only supplies a plan within the budget.
        var isShortBest = shop.Goal.CountsOnly(Measure.Makespan, Measure.ExpectedMakespan, Measure.HoldingCost, Measure.MaintenanceTime);
        if (line is not null && LineSearch.Suits(line))
            return [new(isShortBest ? 0.7 : 0.05, (worker, until) => new LineSearch(line, worker).Run(until)), general];

        // Short routes leave a critical path little to say, and the general search knows more about families.
        var isJobShop = shop.OperationCount >= 3 * shop.Orders.Length && shop.OperationCount <= MostOperationsByDueDate
            && shop.Orders.Length <= 64;
        var byCompletions = shop.Goal.CountsOnly(Measure.Makespan, Measure.Tardiness, Measure.LateJobs, Measure.FlowTime);
        return ShopGraph.Suits(shop) && isJobShop && byCompletions ? [OnGraph(shop, team)]
            : HasTimeToBook(shop, team.Limits) && OrderBooking.Suits(shop, team.Best)
                ? [new(1, (worker, until) => new OrderBooking(shop, worker).Run(until))]
            : [general];
    }

    private static Leg[] OnLine(Line line, Team team)
    {
        var (shop, hasStops) = (line.Shop, !line.Shop.Calendars.AllOpen);

        // A small line has time to finish many good orderings on the graph, and the best seldom ends best.
        if (line.Orders <= MostOrdersOnSmallLine)
        {
            return hasStops
                ? [OnGraph(shop, team, worker => new FlowSearch(line, worker).Sample)]
                : [new(1, (worker, until) => new FlowSearch(line, worker).FinishSamples(until))];
        }

        var greedy = new Leg(0.5, (worker, until) => new FlowSearch(line, worker).Run(until));
        var meeting = new Leg(0.5, (worker, until) => new MeetingSearch(line, worker).Run(until));
        var byStage = new Leg(1, (worker, until) => new StageAnnealer(line, worker).Run(until));
        Leg[] byOrdering = hasStops ? [greedy with { Until = 0.8 }, OnGraph(shop, team)]
            : shop.Rules.Has(RuleSet.Releases) ? [greedy, byStage]
            : [greedy with { Until = 0.05 }, meeting, byStage];

        // Orderings solve an easy line at once, and tell the bookings what makespan to aim at.
        return !LineBooking.Suits(line) || !HasTimeToBook(shop, team.Limits) ? byOrdering :
        [
            .. byOrdering.Select(leg => leg with { Until = 0.18 * leg.Until }),
            new(0.85, (worker, until) => new LineBooking(line, worker).Run(until)),
            new(1, (worker, until) => new StageAnnealer(line, worker).Run(until, heat: 0.25)),
        ];
    }

    // Prices need some tens of rounds to mean anything, and a new process must first compile their kernels.
    private static bool HasTimeToBook(Shop shop, RunLimits limits) => limits.IsCounted
        ? limits.Iterations >= 30L * shop.OperationCount
        : limits.Seconds - limits.Elapsed >= 0.35 + (7e-5 * shop.OperationCount);

    private static Leg OnGraph(Shop shop, Team team, Func<Worker, Action<Layout>>? sampler = null) =>
        (shop.Rules.Has(RuleSet.Branches), shop.Traits.HasSetups, !shop.Calendars.AllOpen) switch
        {
            (false, false, false) => OnGraph<Plain>(shop, team, sampler),
            (false, true, false) => OnGraph<WithSetups>(shop, team, sampler),
            (false, false, true) => OnGraph<WithBreaks>(shop, team, sampler),
            _ => OnGraph<WithAll>(shop, team, sampler),
        };

    private static Leg OnGraph<TRules>(Shop shop, Team team, Func<Worker, Action<Layout>>? sampler) where TRules : struct, IRules
    {
        if (shop.OperationCount > MostOperationsWhole)
            return new(1, (worker, until) => new WindowSearch<TRules>(shop, worker).Run(until));
        var pool = new ElitePool(team, shop.Traits.RacesMakespan);
        return new(1, (worker, until) => new PathRelinking<TRules>(shop, worker, pool).Run(until, sampler?.Invoke(worker)));
    }

    /// <summary>A method, and the share of the run at which it hands over.</summary>
    private sealed record Leg(double Until, Action<Worker, double> Method);
}
