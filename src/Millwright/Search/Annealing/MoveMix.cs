using Millwright.Compiled;
using Millwright.Search.Moves;

namespace Millwright.Search.Annealing;

/// <summary>The moves that suit a shop, each drawn more often the more it has lately gained for its effort.</summary>
internal sealed class MoveMix
{
    private const int Slots = 256;

    // No move's share falls or rises by more than these factors, since a rare move may be the only way out.
    private const double LeastMerit = 0.15;
    private const double MostMerit = 4;

    // What is left of a move's record after each rebalancing.
    private const double Memory = 0.95;

    // The weight of a move in a shop that is all of its kind, and the size up to which any move may time all that follows it.
    private const double MainMove = 100;
    private const int MostToReopenWhole = 100;

    // The weight of moving whole orders, where waiting is dear or forbidden and so a single step has nowhere to go.
    private const double WholeOrders = 30;

    private readonly Rng rng;
    private readonly Entry[] entries;
    private readonly byte[] wheel = new byte[Slots];
    private int drawn;

    public MoveMix(Workbench bench)
    {
        var (shop, traits) = (bench.Shop, bench.Shop.Traits);
        Entry[] all =
        [
            new(new Relocate(bench, isFar: false), 4),
            new(new Relocate(bench, isFar: true), 2),
            new(new Overtake(bench), 3),
            new(new Exchange(bench, wholeOrders: false, farShare: 0), traits.HasPrecedences ? 3.6 : 2),
            new(new Exchange(bench, wholeOrders: false, farShare: 1), traits.HasPrecedences ? 0.4 : 2),
            new(new Exchange(bench, wholeOrders: true, farShare: 0.1), traits.HasPrecedences ? 1 : 0),
            new(new Repack(bench), Repack.Suits(shop) ? 2 : 0),
            new(new MoveRun(bench), 2),
            new(new Reinsert(bench), traits.WantsIdleTime && traits.HasPrecedences ? WholeOrders : 1 + (WholeOrders * traits.ShareTied)),
            new(new ChangeService(bench), traits.HasWear ? 2 : 0),
            new(new ChangeInterval(bench), shop.Periodic.Length > 0 ? 0.5 : 0),
            new(new ChangeIdleTime(bench), traits.WantsIdleTime ? 2 : 0),
            .. traits.HasPlantRules ? PlantMoves(bench) : [],
        ];
        (rng, entries) = (bench.Rng, shop.OperationCount == 0 ? all[..1] : Array.FindAll(all, entry => entry.Prior > 0));
        Rebalance();
    }

    public Move Draw() => entries[drawn = wheel[rng.Below(Slots)]].Move;

    /// <summary>Notes what the move last drawn took, and by how much it lowered the cost.</summary>
    public void Record(long effort, double gain)
    {
        ref var entry = ref entries[drawn];
        (entry.Effort, entry.Gain) = (entry.Effort + effort, entry.Gain + gain);
    }

    public void Rebalance()
    {
        double gain = 0, effort = 0, total = 0;
        foreach (var entry in entries)
            (gain, effort) = (gain + entry.Gain, effort + entry.Effort);
        foreach (ref var entry in entries.AsSpan())
        {
            var merit = gain > 0 && entry.Effort > 0 ? entry.Gain / entry.Effort / (gain / effort) : 1;
            total += entry.Weight = entry.Prior * Math.Clamp(merit, LeastMerit, MostMerit);
            (entry.Gain, entry.Effort) = (entry.Gain * Memory, entry.Effort * Memory);
        }

        var (filled, share) = (0, 0.0);
        for (var e = 0; e < entries.Length; e++)
        {
            share += entries[e].Weight / total;
            var until = Math.Clamp((int)Math.Round(share * Slots), filled + 1, Slots - (entries.Length - 1 - e));
            wheel.AsSpan(filled..until).Fill((byte)e);
            filled = until;
        }
    }

    private static IEnumerable<Entry> PlantMoves(Workbench bench)
    {
        var shop = bench.Shop;
        yield return new(new ChangeHabits(bench), ChangeHabits.Suits(shop) ? 1.5 : 0);
        yield return new(new ResizeLots(bench), ResizeLots.Suits(shop) ? 3 : 0);
        bool IsBusyOven(int machine) => shop.Stations[machine].OvenRoom is not null && shop.Ample?[machine] != true;
        if (shop.Rules.Has(RuleSet.Ovens) && ShareOn(shop, IsBusyOven) is > 0 and var inOvens)
            yield return new(new Reload(bench), 2 + (MainMove * inOvens * inOvens));
        if (Convoy.Suits(shop))
            yield return new(new Convoy(bench), MainMove);
        if (!Reopening.Suits(shop))
            yield break;

        // Work on a pool has no turn on a machine, so its rank in the sequence is all that there is to search.
        // So it is where a pool is scarcer than any machine.
        var onPools = shop.Traits.RacesMakespan && IsAPoolScarcest(shop) ? 1 : ShareOn(shop, machine => shop.Stations[machine].IsPool);
        var isSmall = shop.OperationCount <= MostToReopenWhole;
        yield return new(new Reopening(bench, null, toTheEnd: false), 0.5);
        yield return new(new Reopening(bench, new Requeue(bench), toTheEnd: false), 1);
        yield return new(new Reopening(bench, new Relocate(bench, isFar: false), toTheEnd: false), 1);
        yield return new(new Reopening(bench, new Requeue(bench), toTheEnd: true), (isSmall ? 1 : 0) + (MainMove * onPools * onPools / 4));
        yield return new(new Justify(bench, new Reopening(bench, new Requeue(bench), toTheEnd: true)), MainMove * onPools * onPools);
    }

    private static bool IsAPoolScarcest(Shop shop)
    {
        var loads = new double[shop.Stations.Length];
        foreach (var step in shop.Flow)
        {
            var ways = shop.Steps[step].Ways;
            foreach (var way in ways)
            {
                foreach (var (slot, resource) in way.Held.Index())
                {
                    var share = shop.Stations[resource] is { IsPool: true } pool
                        ? (double)way.Amounts[slot] / Math.Max(1, pool.Capacity!.Most)
                        : slot == 0 ? 1 : 1.0 / way.Needs[slot - 1].Length;
                    loads[resource] += share * way.Run / ways.Length;
                }
            }
        }

        return shop.Stations[Array.IndexOf(loads, loads.Max())].IsPool;
    }

    private static double ShareOn(Shop shop, Predicate<int> isOfKind) => shop.OperationCount == 0 ? 0 :
        shop.Flow.Average(step => Array.Exists(shop.Steps[step].Ways, way => isOfKind(way.Machine)) ? 1.0 : 0);

    private struct Entry(Move move, double prior)
    {
        public readonly Move Move = move;
        public readonly double Prior = prior;
        public double Weight;
        public double Gain;
        public double Effort;
    }
}
