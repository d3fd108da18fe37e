using System.Runtime.CompilerServices;
using Millwright.Compiled;

namespace Millwright.Search.Bounds;

/// <summary>
/// Finds what each order costs at the least, in rents and by its completion, by dynamic programming along its route. Of the
/// successors of an operation only one waits for it here, which makes the route a tree.
/// </summary>
internal sealed class RouteFinder
{
    /// <summary>The measures that it counts.</summary>
    public static readonly Measure[] Measures = [Measure.Tardiness, Measure.LateJobs, Measure.FlowTime, Measure.Earliness];

    private const int Nobody = -1;

    private readonly Shop shop;
    private readonly Reach reach;
    private readonly SlottedShop slotted;
    private readonly Figures slopes;
    private readonly int[] successors;
    private readonly bool[] overlapsItsFeed;

    // By the operation's place in its order, and by slot: the least that all before it costs if done by then, and the least that
    // it costs with them if it ends just then.
    private readonly double[][] feeds;
    private readonly double[][] costs;
    private readonly int[] doneBy;

    public RouteFinder(Shop shop, Reach reach, SlottedShop slotted, Figures slopes)
    {
        (this.shop, this.reach, this.slotted, this.slopes) = (shop, reach, slotted, slopes);
        successors = new int[shop.OperationCount];
        overlapsItsFeed = new bool[shop.OperationCount];
        foreach (var step in shop.Flow.Where(reach.Least.Counts))
        {
            var own = shop.Steps[step].Successors.Where(next => shop.Steps[next].Order == shop.Steps[step].Order);
            successors[step] = own.OrderByDescending(next => reach.Work[next] + reach.Tails[next]).FirstOrDefault(Nobody);
            if (successors[step] != Nobody)
                overlapsItsFeed[successors[step]] |= reach.Least.MayOverlap(step);
        }

        var longest = shop.Problem.Jobs.Max(job => job.Operations.Count);
        feeds = [.. Enumerable.Range(0, longest).Select(_ => new double[slotted.Horizon + 1])];
        costs = [.. Enumerable.Range(0, longest).Select(_ => new double[slotted.Horizon + 1])];
        doneBy = new int[longest];
        Routes = [.. shop.Orders.Select(order => Array.FindAll(order.Route, reach.Least.Counts))];
    }

    private int[][] Routes { get; }

    /// <summary>Returns what all orders cost, and adds what they hold to the bookings.</summary>
    /// <param name="sums">By row, the sum of the rents before each slot.</param>
    /// <param name="booked">By row and slot.</param>
    public double BookAll(double[][] sums, double[][] booked)
    {
        double total = 0;
        foreach (var (number, route) in Routes.Index())
        {
            for (var place = 0; place < route.Length; place++)
                Array.Clear(feeds[place]);
            for (var place = 0; place < route.Length; place++)
                Price(route, place, sums);
            total += TraceBack(shop.Orders[number], route, sums, booked);
        }

        return total;
    }

    private static double RentOf(SlottedWay way, int end, double[][] sums)
    {
        double rent = 0;
        foreach (var (row, amount) in way.Holds)
            rent += amount * (sums[row][end] - sums[row][way.Begins[end]]);
        return rent;
    }

    private int LagOf(int step) => (int)Math.Min(slotted.Horizon, shop.Steps[step].Lag / slotted.Slot);

    private int FedBy(int step, SlottedWay way, int end) => overlapsItsFeed[step] ? end : way.Begins[end];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Price(int[] route, int place, double[][] sums)
    {
        var (step, cost, feed, horizon) = (route[place], costs[place], feeds[place], slotted.Horizon);
        Array.Fill(cost, double.PositiveInfinity);
        foreach (var way in slotted.Ways[step])
        {
            if (way.Holds is [var (row, amount)] && !overlapsItsFeed[step])
            {
                // Most ways hold a machine alone, and this loop is most of the time.
                var (sum, begins) = (sums[row], way.Begins);
                for (var end = way.FirstEnd; end <= horizon; end++)
                {
                    var begin = begins.At(end);
                    cost.At(end) = double.MinNative(cost.At(end), feed.At(begin) + (amount * (sum.At(end) - sum.At(begin))));
                }
            }
            else
            {
                for (var end = way.FirstEnd; end <= horizon; end++)
                    cost[end] = double.MinNative(cost[end], feed[FedBy(step, way, end)] + RentOf(way, end, sums));
            }
        }

        if (successors[step] != Nobody)
            HandOver(cost, LagOf(step), feeds[Array.IndexOf(route, successors[step])]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void HandOver(double[] cost, int lag, double[] feed)
    {
        var least = double.PositiveInfinity;
        for (var slot = 0; slot < slotted.Horizon; slot++)
        {
            if (slot >= lag)
                least = double.MinNative(least, cost[slot - lag]);
            feed[slot] += least;
        }

        for (var slot = slotted.Horizon - lag; slot <= slotted.Horizon; slot++)
            least = double.MinNative(least, cost[slot]);
        feed[slotted.Horizon] += least;
    }

    private double TraceBack(Order order, int[] route, double[][] sums, double[][] booked)
    {
        double total = 0;
        var ends = Array.FindAll(route, step => successors[step] == Nobody);
        var last = ends.MaxBy(step => reach.Ends[step]);
        for (var place = route.Length - 1; place >= 0; place--)
        {
            var (step, cost) = (route[place], costs[place]);
            if (step == last)
                AddCompletion(order, cost, isTheOnlyEnd: ends.Length == 1);
            var by = successors[step] == Nobody ? slotted.Horizon : doneBy[Array.IndexOf(route, successors[step])];
            var end = Cheapest(cost.AsSpan(0, 1 + (by == slotted.Horizon ? by : by - LagOf(step))));
            if (successors[step] == Nobody)
                total += cost[end];

            var feed = feeds[place];
            var way = slotted.Ways[step].Where(way => way.FirstEnd <= end)
                .MinBy(way => feed[FedBy(step, way, end)] + RentOf(way, end, sums))!;
            doneBy[place] = FedBy(step, way, end);
            foreach (var (row, amount) in way.Holds)
            {
                for (var slot = way.Begins[end]; slot < end; slot++)
                    booked[row][slot] += amount;
            }
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Cheapest(ReadOnlySpan<double> cost)
    {
        var best = 0;
        for (var slot = 1; slot < cost.Length; slot++)
            best = cost[slot] < cost[best] ? slot : best;
        return best;
    }

    // Where another branch may end later, this one shows how late the order is, but not how early.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCompletion(Order order, double[] cost, bool isTheOnlyEnd)
    {
        var soonest = order.Last.Max(step => reach.Ends[step]);
        var perEarliness = isTheOnlyEnd && order.Lots is null ? order.EarlinessWeight * slopes[(int)Measure.Earliness] : 0;
        for (var slot = 0; slot <= slotted.Horizon; slot++)
        {
            var completion = Math.Max(soonest, slot * slotted.Slot);
            var lateness = completion > order.Due
                ? slopes[(int)Measure.LateJobs] + (slopes[(int)Measure.Tardiness] * (completion - order.Due))
                : 0;
            var earliness = slot == slotted.Horizon ? 0 : Math.Max(0, order.Due - (((slot + 1) * slotted.Slot) - 1));
            cost[slot] += (order.Weight * (lateness + (slopes[(int)Measure.FlowTime] * (completion - order.Release))))
                + (perEarliness * earliness);
        }
    }
}
