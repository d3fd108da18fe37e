using Millwright.Validation;

namespace Millwright.Checking;

/// <summary>The orders on the resources and the precedences must form no cycle.</summary>
internal static class OrderRule
{
    /// <summary>The activities, each after all that it waits for; null where there is a cycle.</summary>
    public static List<Activity>? Sort(Activity[] activities, List<Violation> violations)
    {
        var before = Array.ConvertAll(activities, WaitsFor);
        var followers = new int[activities.Length];
        foreach (var earlier in before)
        {
            foreach (var index in earlier)
                followers[index]++;
        }

        var order = activities.Where(activity => followers[activity.Index] == 0).ToList();
        for (var next = 0; next < order.Count; next++)
        {
            foreach (var index in before[order[next].Index])
            {
                if (--followers[index] == 0)
                    order.Add(activities[index]);
            }
        }

        order.Reverse();
        if (order.Count == activities.Length)
            return order;
        foreach (var cycle in Cycles.In(before))
        {
            var chain = string.Join(" after ", cycle.Append(cycle[0]).Select(index => activities[index]));
            violations.Add(activities[cycle[0]].Breaks(Rule.Order, $"the order on the resources contradicts the precedences: {chain}"));
        }

        return null;
    }

    private static int[] WaitsFor(Activity activity)
    {
        var predecessors = activity is PlacedOperation { IsReported: false } operation ? operation.Predecessors : [];
        var indices = new List<int>(predecessors.Length + activity.Previous.Length);
        foreach (var predecessor in predecessors)
            indices.Add(predecessor.Index);
        foreach (var previous in activity.Previous)
        {
            if (previous is not null)
                indices.Add(previous.Index);
        }

        return [.. indices];
    }
}
