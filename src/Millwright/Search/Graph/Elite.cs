namespace Millwright.Search.Graph;

/// <summary>A good plan that the threads share, and so never change.</summary>
internal sealed class Elite
{
    // Another machine counts as much as this many places on the same one.
    private const int OtherWay = 4;

    private readonly int[] turns;

    /// <summary>Takes the plan that the graph holds, timed and wholly open.</summary>
    public Elite(ShopGraph graph, double cost)
    {
        (Layout, Cost) = (new Layout(graph.Count), cost);
        graph.Save(Layout);
        (turns, Middles) = (new int[graph.Count], new int[graph.Count]);
        foreach (var step in graph.Order)
        {
            ref readonly var node = ref graph.Nodes[step];
            (turns[step], Middles[step]) = (node.Previous < graph.Count ? turns[node.Previous] + 1 : 0, node.End - (node.Run / 2));
        }
    }

    public Layout Layout { get; }

    /// <summary>The middle of each operation's run.</summary>
    public int[] Middles { get; }

    public double Cost { get; }

    public int DistanceTo(Elite other)
    {
        var (distance, ours, theirs) = (0, Layout.Ways, other.Layout.Ways);
        for (var step = 0; step < turns.Length; step++)
            distance += ours[step] == theirs[step] ? Math.Abs(turns[step] - other.turns[step]) : OtherWay;
        return distance;
    }
}
