namespace Millwright.Validation;

/// <summary>Finds circular precedences.</summary>
internal static class Cycles
{
    /// <summary>Cycles that share no item; in each, an item comes after the next one.</summary>
    public static IEnumerable<List<int>> In(IReadOnlyList<int[]> predecessors)
    {
        const byte Unseen = 0, OnPath = 1, Done = 2;
        var state = new byte[predecessors.Count];
        var nextLink = new int[predecessors.Count];
        var path = new List<int>();
        for (var root = 0; root < predecessors.Count; root++)
        {
            if (state[root] == Unseen)
                path.Add(root);
            while (path.Count > 0)
            {
                var item = path[^1];
                state[item] = OnPath;
                if (nextLink[item] == predecessors[item].Length)
                {
                    state[item] = Done;
                    path.RemoveAt(path.Count - 1);
                    continue;
                }

                var before = predecessors[item][nextLink[item]++];
                if (state[before] == Unseen)
                {
                    path.Add(before);
                }
                else if (state[before] == OnPath)
                {
                    var cycle = path[path.LastIndexOf(before)..];
                    path.RemoveRange(path.Count - cycle.Count, cycle.Count);
                    cycle.ForEach(member => state[member] = Done);
                    yield return cycle;
                }
            }
        }
    }
}
