using Millwright.Compiled;
using Millwright.Search.Annealing;
using Millwright.Search.Booking;
using Millwright.Search.Graph;
using Millwright.Search.Moves;
using Millwright.Search.Relaxing;
using Millwright.Search.Stages;
using Millwright.Search.Teamwork;
using Millwright.Search.Timing;

namespace Millwright.Search.Directing;

/// <summary>Chooses the methods for a shop from its structure alone.</summary>
internal static class Strategy
{
    // The general search settles a smaller shop within its first rounds, whatever the rules.
    private const int LeastOperationsToRelax = 40;

    // Shares of the run. The beam aims at the makespan, so for another objective it only supplies a plan within the budget.
    private const double BeamUntil = 0.7;
    private const double BeamForBudgetUntil = 0.05;

    // Naming the people of a pool loses nothing, so next to no time is kept for afterwards.
    private const double PooledUntil = 0.97;

    // The share of the run for a shop's bottlenecks alone, and the heat at which the whole shop goes on from there. Few orders
    // are soon settled, and what their finishing meets decides between near equals.
    private const int FewOrders = 60;
    private static readonly (double Share, double Heat) BottlenecksOfMany = (0.8, Annealer.PolishHeat);
    private static readonly (double Share, double Heat) BottlenecksOfFew = (0.4, 0.4);
    private static readonly (double Share, double Heat) BottlenecksUnderPlantRules = (0.85, 0.03);

    // Shares of the run for mending an old plan under plant rules, with other threads and without, and the heat that keeps its shape.
    private const double MendingUntil = 0.85;
    private const double MendingAloneUntil = 0.4;
    private const double MendingHeat = 0.4;

    /// <summary>What each thread of the team is to do.</summary>
    public static Action<Worker> For(Shop shop, Team team) => shop.Rules.Refusal(Timetable.Takes) is { } refusal
        ? throw new InputException(null, refusal, "auto")
        : Leg.InTurn(Legs(shop, team));

    private static Leg[] Legs(Shop shop, Team team)
    {
        var general = new Leg(1, (worker, until) => new Annealer(shop, worker).Run(until));
        if (shop.Traits.HasPlantRules)
            return shop.OperationCount < LeastOperationsToRelax ? [general] : UnderPlantRules(shop, team, general);

        // Filling the time between stops is bin packing, which a critical path knows nothing of.
        if (team.Best.Makespan >= ShopGraph.LongestPlan || Repack.Suits(shop))
            return [general];
        if (PlainMethods.For(shop, team) is { } plain)
            return plain;
        if (Line.Of(shop) is { } line && LineSearch.Suits(line))
            return [OnBudgetLine(line), general];
        if (shop.OperationCount < LeastOperationsToRelax)
            return [general];

        if (shop.Traits.RacesMakespan && PooledCrews.Of(shop, shop.Goal.MakespanAt(team.LowerBound)) is { } pooled)
            return WithPools(shop, new SideSearch(pooled, team, team.Copy()));

        var rest = ForAnyObjective(shop, team) ?? [general];
        if (!PlainFirst.Suits(shop))
            return rest;
        var plainFirst = new PlainFirst(shop, team);
        return [new(1, (worker, _) => plainFirst.Run(worker)), .. rest];
    }

    private static Leg[] WithPools(Shop shop, SideSearch side)
    {
        var method = For(side.Shop, side.Team);
        return
        [
            new(1, (worker, _) => side.Run(worker, PooledUntil, method)),
            new(1, (worker, until) => new Annealer(shop, worker).Run(until, isWarm: true)),
        ];
    }

    private static Leg[] UnderPlantRules(Shop shop, Team team, Leg general)
    {
        var simple = new FirstModelFirst(shop, team, For);
        var side = new Lazy<SideSearch?>(() => AmpleFinishing.Of(shop, team.Copy()) is { } ample ? new(ample, team, team.Copy()) : null);
        Leg[] oldPlanFirst = team.IsWarm ? [new(1, (worker, _) => MendOldPlan(shop, worker))] : [];
        Leg[] orderByOrder = shop.Traits.IsTightlyTied ? [new(1, (worker, _) => new Annealer(shop, worker).Rebuild())] : [];
        return
        [
            .. oldPlanFirst,
            new(1, (worker, _) => simple.Run(worker)),
            .. orderByOrder,
            new(1, (worker, until) => WithAllRules(shop, side.Value, worker, until)),
            general,
        ];
    }

    // The other threads search afresh, which takes long to reach an old plan but may end far better.
    private static void MendOldPlan(Shop shop, Worker worker)
    {
        if (worker.Index % 2 != 0)
            return;
        var annealer = new Annealer(shop, worker);
        if (worker.Team.Limits.Threads == 1)
        {
            annealer.Polish(worker.Best, MendingAloneUntil, MendingHeat);
            return;
        }

        annealer.Polish(worker.Best, MendingUntil, MendingHeat);
        annealer.Polish(worker.Best, until: 1);
    }

    private static void WithAllRules(Shop shop, SideSearch? bottlenecks, Worker worker, double until)
    {
        var annealer = new Annealer(shop, worker);
        if (bottlenecks is null)
        {
            annealer.Polish(worker.Best, until, heat: 1);
            return;
        }

        var (share, heat) = BottlenecksUnderPlantRules;
        var sideUntil = worker.Progress + (share * (until - worker.Progress));
        var (_, repaired) =
            bottlenecks.Run(worker, sideUntil, guest => new Annealer(bottlenecks.Shop, guest).Polish(guest.Best, 1, heat: 1));
        annealer.Polish(repaired, until, heat);
    }

    private static Leg OnBudgetLine(Line line)
    {
        var isShortBest =
            line.Shop.Goal.CountsOnly(Measure.Makespan, Measure.ExpectedMakespan, Measure.HoldingCost, Measure.MaintenanceTime,
                Measure.Cost);
        return new(isShortBest ? BeamUntil : BeamForBudgetUntil, (worker, until) => new LineSearch(line, worker).Run(until));
    }

    private static Leg[]? ForAnyObjective(Shop shop, Team team)
    {
        if (Bottlenecks.Of(shop, team.Best) is { } bottlenecks)
        {
            var side = new Lazy<SideSearch>(() => new SideSearch(bottlenecks, team, team.Copy()));
            return [new(1, (worker, until) => OnBottlenecks(shop, side.Value, worker, until))];
        }

        return OrderBooking.HasTime(shop, team.Limits) && OrderBooking.Suits(shop, team.Best)
            ? [new(1, (worker, until) => new OrderBooking(shop, worker).Run(until))]
            : null;
    }

    private static void OnBottlenecks(Shop shop, SideSearch side, Worker worker, double until)
    {
        var (share, heat) = shop.Orders.Length <= FewOrders ? BottlenecksOfFew : BottlenecksOfMany;
        var sideUntil = worker.Progress + (share * (until - worker.Progress));
        var (_, repaired) = side.Run(worker, sideUntil, guest => new Annealer(side.Shop, guest).Run(1));

        // Where the relaxed shop is solved early, a polish would leave most of the run unused.
        var annealer = new Annealer(shop, worker);
        annealer.Polish(repaired, Math.Min(until, worker.Progress + (until - sideUntil)), heat);
        annealer.Run(until, isWarm: true);
    }
}
