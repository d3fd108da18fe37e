using Millwright.Compiled;

namespace Millwright.Search.Graph;

/// <summary>Makes the plans from which a tabu search sets out: at random, or on the path between two elites.</summary>
internal sealed class Relinker(Shop shop, Rng rng)
{
    // Keys are finer than times, so that a blend seldom ties.
    private const int Fine = 16;

    private readonly long[] keys = new long[shop.OperationCount];
    private readonly long[] ends = new long[shop.OperationCount];
    private readonly List<TimeRange>[] booked = Array.ConvertAll(shop.Stations, _ => new List<TimeRange>());

    /// <summary>
    /// Blends the times of two elites: operation by operation, or by whole orders where what matters is
    /// which of them wait or which machines they take.
    /// </summary>
    public void Between(Elite from, Elite to, Layout layout)
    {
        var (share, byOrder) = (0.3 + (0.3 * rng.Fraction()), !shop.Traits.RacesMakespan || (shop.Traits.HasChoices && rng.Chance(0.5)));
        foreach (var order in shop.Orders)
        {
            var whole = rng.Chance(share) ? 1.0 : 0;
            var strays = !shop.Traits.RacesMakespan && rng.Chance(0.5 / shop.Orders.Length);
            var delay = strays ? (rng.Fraction() - 0.5) / 2 * order.Route.Length * shop.Traits.TypicalRun : 0;
            foreach (var step in order.Route)
            {
                var own = byOrder ? whole : rng.Fraction();
                keys[step] = (long)(Fine * ((from.Middles[step] * (1 - own)) + (to.Middles[step] * own) + delay));
                layout.Ways[step] = (rng.Chance(byOrder ? whole : share) ? to : from).Layout.Ways[step];
            }
        }

        Arrange(layout);
    }

    /// <summary>Moves each order of a plan by a random time of up to the given spread.</summary>
    public void Scatter(Elite from, double spread, Layout layout)
    {
        from.Layout.Ways.CopyTo(layout.Ways, 0);
        foreach (var order in shop.Orders)
        {
            var delay = spread * rng.Fraction();
            foreach (var step in order.Route)
                keys[step] = (long)(Fine * (from.Middles[step] + delay));
        }

        Arrange(layout);
    }

    private void Arrange(Layout layout)
    {
        Sort(layout);
        FillGaps(layout);
        Sort(layout);
    }

    private void Sort(Layout layout)
    {
        foreach (var step in shop.Flow)
        {
            foreach (var predecessor in shop.Steps[step].Predecessors)
                keys[step] = Math.Max(keys[step], keys[predecessor] + 1);
            layout.Order[step] = step;
        }

        keys.AsSpan().Sort(layout.Order.AsSpan());
    }

    // A blend has holes. Each operation in turn takes the first that it fits, reckoning without setups and breaks.
    private void FillGaps(Layout layout)
    {
        Array.ForEach(booked, spans => spans.Clear());
        foreach (var step in layout.Order)
        {
            ref readonly var spec = ref shop.Steps[step];
            var (way, start) = (spec.Ways[layout.Ways[step]], spec.Release);
            foreach (var predecessor in spec.Predecessors)
                start = Math.Max(start, ends[predecessor] + shop.Steps[predecessor].Lag);
            var (spans, length) = (booked[way.Machine], way.Setup + way.Run);
            var at = spans.Count;
            while (at > 0 && spans[at - 1].End > start)
                at--;
            for (; at < spans.Count && start + length > spans[at].Start; at++)
                start = spans[at].End;
            spans.Insert(at, new TimeRange(start, ends[step] = start + length));
            keys[step] = Fine * start;
        }
    }
}
