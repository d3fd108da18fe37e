using Millwright.Compiled;

namespace Millwright.Search.Booking;

/// <summary>Words each route as a tree, which is what an order can book along.</summary>
internal static class Feeders
{
    /// <summary>By step, the places on its route of the steps that it waits for.</summary>
    public static int[][] In(Shop shop)
    {
        var feeders = new int[shop.OperationCount][];
        foreach (var (number, order) in shop.Orders.Index())
        {
            var route = order.Route;
            bool IsOwn(int step) => shop.Steps[step].Order == number;
            var isTree = route.SkipLast(1).All(step => shop.Steps[step].Successors.Count(IsOwn) == 1);
            foreach (var (place, step) in route.Index())
            {
                feeders[step] = isTree ? [.. shop.Steps[step].Predecessors.Where(IsOwn).Select(feeder => Array.IndexOf(route, feeder))]
                    : place > 0 ? [place - 1] : [];
            }
        }

        return feeders;
    }
}
