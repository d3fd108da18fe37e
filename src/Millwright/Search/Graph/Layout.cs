using Millwright.Compiled;

namespace Millwright.Search.Graph;

/// <summary>A plan in the least room: its operations in a topological order, and the way of each.</summary>
internal sealed class Layout(int count)
{
    public int[] Order { get; } = new int[count];

    /// <summary>By step, counted in the step's own ways.</summary>
    public int[] Ways { get; } = new int[count];

    public void Read(Shop shop, Plan plan)
    {
        for (var position = 0; position < Order.Length; position++)
        {
            var step = Order[position] = plan.Entries[position].Step;
            Ways[step] = Array.IndexOf(shop.Steps[step].Ways, plan.Entries[position].Way);
        }
    }

    public void CopyFrom(Layout other)
    {
        other.Order.CopyTo(Order, 0);
        other.Ways.CopyTo(Ways, 0);
    }
}
