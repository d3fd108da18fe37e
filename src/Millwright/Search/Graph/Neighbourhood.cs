using System.Runtime.CompilerServices;

namespace Millwright.Search.Graph;

/// <summary>The moves that a tabu search chooses from, for one kind of objective.</summary>
internal abstract class Neighbourhood(ShopGraph graph, Rng rng)
{
    private int ties;
    private int refused;
    private Shift chosen;
    private Shift fallback;

    public ShopGraph Graph { get; } = graph;

    public Rng Rng { get; } = rng;

    public TabuList Tabu { get; } = new();

    /// <summary>What the graph's plan costs, in a unit that rises with the objective.</summary>
    public abstract double Cost { get; }

    /// <summary>The price of the best move so far.</summary>
    protected double Price { get; private set; }

    public abstract double ObjectiveAt(double cost);

    /// <summary>Times a graph that has been loaded or restored.</summary>
    public abstract void Begin();

    /// <summary>Makes a move and times it. False if it would close a cycle.</summary>
    public abstract bool Make(Shift shift);

    /// <summary>The cheapest move that is allowed or would beat the record, or else any. False if there is no move.</summary>
    public bool Choose(double record, out Shift shift)
    {
        (Price, ties, refused) = (double.MaxValue, 0, 0);
        PriceMoves(record);
        shift = ties > 0 ? chosen : fallback;
        return ties + refused > 0;
    }

    protected abstract void PriceMoves(double record);

    /// <summary>Notes a move that costs no more than <see cref="Price"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Consider(Shift shift, double price, bool isTabu)
    {
        if (isTabu)
        {
            if (ties == 0 && Rng.Below(++refused) == 0)
                fallback = shift;
            return;
        }

        ties = price < Price ? 1 : ties + 1;
        if (ties == 1 || Rng.Below(ties) == 0)
            (chosen, Price) = (shift, price);
    }
}
