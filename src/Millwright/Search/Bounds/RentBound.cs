using System.Runtime.CompilerServices;
using Millwright.Compiled;
using Millwright.Search.Timing;

namespace Millwright.Search.Bounds;

/// <summary>
/// A bound from booking by price. Every slot of every resource has a rent, and each order books its cheapest route as if it
/// were alone. No real plan books a slot twice, so none costs less than those routes do, less the rents of all the slots.
/// That holds for any rents, and they are moved to where it says most: a Lagrangian relaxation.
/// </summary>
internal sealed class RentBound
{
    // What else a shop has only adds to the time that work holds its resources. An amount that was rounded up might not.
    public const RuleSet Takes = (RuleSet.FirstModel | RuleSet.PlantRules | RuleSet.CostRules)
        & ~(RuleSet.RoundedAmounts | RuleSet.Replanning | RuleSet.HeldByHistory);

    // A rent follows a running mean of its slot's overbooking, in units of how far that swings from round to round.
    private const double NewsShare = 0.3;
    private const double SwingShare = 0.05;

    // The first and the last step, as shares of the rent at which all the work would pay what the known plan costs.
    private const double FirstStep = 1.5;
    private const double LastStep = 0.01;

    // The rents circle around the best ones, so their running mean says more than any of them.
    private const double MeanShare = 0.08;

    // More rounds add less than a percent.
    private const int MostRounds = 500;

    // Far above the rounding errors of the sums.
    private const double Margin = 1e-9;

    private readonly SlottedShop slotted;
    private readonly RouteFinder routes;
    private readonly double[][] rents;
    private readonly double[][] meanRents;
    private readonly double[][] sums;
    private readonly double[][] booked;
    private readonly double[][] overbooking;
    private readonly double[][] swings;

    private RentBound(SlottedShop slotted, RouteFinder routes)
    {
        this.slotted = slotted;
        this.routes = routes;
        rents = slotted.NewRows();
        meanRents = slotted.NewRows();
        sums = slotted.NewRows();
        booked = slotted.NewRows();
        overbooking = slotted.NewRows();
        swings = slotted.NewRows();
    }

    public static bool Suits(Shop shop) => shop.Rules.AreWithin(Takes) && shop.Remainder is null && !shop.IsRelaxed
        && shop.Rules.Has(RuleSet.Tardiness | RuleSet.LateJobs | RuleSet.FlowTime | RuleSet.Earliness);

    /// <param name="shop">A shop that suits.</param>
    /// <param name="known">A sound plan, which sets the horizon and the length of the steps.</param>
    /// <param name="cells">How many pairs of a way and a slot one round may look at.</param>
    /// <param name="progress">The share of its time that is over.</param>
    public static double Of(Shop shop, Plan known, long cells, Func<double> progress)
    {
        var reach = new Reach(shop);
        var (plain, least) = LowerBound.WithFigures(shop, reach);
        if (SlottedShop.Of(shop, reach, known.Makespan, cells) is not { } slotted)
            return plain;

        // The plain bound has counted the least of these measures, which the routes now count in full.
        var table = new Timetable(shop);
        table.Load(known);
        var (slopes, belowTargets) = shop.Goal.TangentAt(table.Ledger.Figures, least);
        var rest = plain - belowTargets - RouteFinder.Measures.Sum(measure => slopes[(int)measure] * least[(int)measure]);
        var routes = new RouteFinder(shop, reach, slotted, slopes);
        var bound = rest + new RentBound(slotted, routes).Climb(known.Score.Objective - rest, progress);
        return Math.Max(plain, bound - (Margin * known.Score.Objective));
    }

    private double Climb(double aim, Func<double> progress)
    {
        var best = BoundAt(rents);
        var usualRent = aim / Math.Max(1, booked.Sum(row => row.Sum()));
        var round = 0;
        for (var share = 0.0; share < 1 && best < aim; share = Math.Max(progress(), ++round / (double)MostRounds))
        {
            MoveRents(usualRent * FirstStep * Math.Pow(LastStep / FirstStep, share), swingShare: Math.Max(SwingShare, 1.0 / (1 + round)));
            best = Math.Max(best, BoundAt(rents));
        }

        return Math.Max(best, BoundAt(meanRents));
    }

    /// <summary>The bound that the given rents prove. It also notes what the orders book at those rents.</summary>
    private double BoundAt(double[][] asked)
    {
        double allRents = 0;
        for (var row = 0; row < asked.Length; row++)
        {
            var (rent, sum, room) = (asked[row], sums[row], slotted.Room[row]);
            Array.Clear(booked[row]);
            for (var slot = 0; slot < slotted.Horizon; slot++)
            {
                sum[slot + 1] = sum[slot] + rent[slot];
                allRents += rent[slot] * room[slot];
            }
        }

        return routes.BookAll(sums, booked) - allRents;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveRents(double step, double swingShare)
    {
        for (var row = 0; row < rents.Length; row++)
        {
            var (rent, mean, trend, swing) = (rents[row], meanRents[row], overbooking[row], swings[row]);
            var (held, room) = (booked[row], slotted.Room[row]);
            for (var slot = 0; slot < slotted.Horizon; slot++)
            {
                var excess = held[slot] - room[slot];
                trend[slot] += NewsShare * (excess - trend[slot]);
                swing[slot] += swingShare * ((excess * excess) - swing[slot]);
                if (swing[slot] > 0)
                    rent[slot] = Math.Max(0, rent[slot] + (step * trend[slot] / Math.Sqrt(swing[slot])));
                mean[slot] += MeanShare * (rent[slot] - mean[slot]);
            }
        }
    }
}
