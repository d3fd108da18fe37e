using System.Runtime.CompilerServices;
using Millwright.Compiled;
using Millwright.Search.Timing;

namespace Millwright.Search.Moves;

/// <summary>Finds the gap in which a step that has been taken out of the plan would end soonest. It changes nothing.</summary>
internal sealed class GapFinder(Workbench bench)
{
    private const int MostWays = 6;
    private const int MostGaps = 24;
    private const int ExtraCrews = 3;

    private readonly Shop shop = bench.Shop;
    private readonly Timetable table = bench.Table;
    private readonly Lanes lanes = bench.Table.Lanes;
    private readonly int[] previous = new int[bench.Shop.Traits.MostHeld];
    private readonly int[] next = new int[bench.Shop.Traits.MostHeld];
    private readonly int[] bestHeld = new int[bench.Shop.Traits.MostHeld];

    // A changeover costs what the objective charges for it, and the machine's time besides.
    private readonly double changeoverWeight = 1 + (bench.Shop.Goal.Weight(Measure.SetupTime) / bench.Shop.Traits.Slope);

    /// <summary>How far a step may push the work behind its gap.</summary>
    public long Push { get; set; }

    /// <summary>Whether it may also use up that work's slack.</summary>
    public bool UsesSlack { get; set; }

    /// <summary>Whether changeovers and services count besides the end.</summary>
    public bool WeighsCosts { get; set; }

    /// <summary>The delay that is as bad as a unit of money.</summary>
    public double TimePerPrice { get; set; }

    /// <summary>The crew of the gap last found, in as many places as its way holds.</summary>
    public ReadOnlySpan<int> Held => bestHeld;

    /// <summary>For a step that may arrive from one time on, and end from another. A given way is the only one tried.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Gap Best(int step, long ready, long endFrom = 0, Way? given = null)
    {
        var present = table.Arrangement.Ways[step];
        var ways = present.Peers;
        var trials = Math.Min(MostWays, (given is null ? ways.Length : 1) + (ways[0].HasChoice ? ExtraCrews : 0));
        var (best, bestScore) = (new Gap(present, default, 0), long.MaxValue);
        for (var trial = 0; trial < trials; trial++)
        {
            var way = given ?? (ways.Length <= MostWays && trial < ways.Length ? ways[trial] : trial == 0 ? present : bench.DrawWay(step));
            if (ready + way.Run >= bestScore)
                continue;
            var held = bench.Crews.Pick(step, way, ready, keep: 0.3);
            var slot = FirstGap(step, way, held, ready, endFrom, bestScore, out var before);
            var score = slot.End + bench.Rng.Between(0, way.Run / 4) + (WeighsCosts ? SideCosts(step, way, held, slot) : 0)
                + PriceOf(way, held);
            if (score >= bestScore)
                continue;
            (best, bestScore) = (new Gap(way, slot, before), score);
            held.CopyTo(bestHeld);
        }

        return best;
    }

    /// <summary>
    /// What a step in the gap last found costs besides its own end, as time: the changeovers that it adds, its own and its
    /// follower's, and what it pushes the follower by.
    /// </summary>
    private long SideCosts(int step, Way way, ReadOnlySpan<int> held, in Slot slot)
    {
        var (follower, added) = (next[0], 0L);
        if (shop.Traits.HasChangeovers)
        {
            added = table.Changeovers.Setup(step, way, held, previous[0]) - way.Setup;
            if (follower < shop.OperationCount && lanes.Machine(follower) == way.Machine)
            {
                var present = table.Times[follower].Setup - table.Arrangement.Ways[follower].Setup;
                added += table.Changeovers.ChangeoverBehind(follower, step, held) - present;
            }
        }

        var room = follower == lanes.None ? slot.End : Math.Max(table.Times[follower].Begin, bench.Slack.LatestBegins[follower]);
        return (long)Math.Clamp(added * changeoverWeight, 0, Calendar.Far) + Math.Max(0, slot.End - room);
    }

    /// <summary>As time. A delay also holds up other work, by more in one place than another, so each move draws its own rate.</summary>
    private long PriceOf(Way way, ReadOnlySpan<int> held) =>
        shop.Tariff is { } tariff ? (long)Math.Min(Calendar.Far, TimePerPrice * tariff.Charge(shop.Stations, way, held, way.Setup)) : 0;

    /// <summary>The time of the service that a resource would need before more work behind the given step, or 0.</summary>
    private long ServiceBefore(Way way, int resource, int behind)
    {
        if (shop.Stations[resource].Wear is not { } wear)
            return 0;
        long age = 0;
        for (var looked = 0; behind != lanes.None && behind < shop.FirstService && looked < MostGaps; looked++)
        {
            age += behind < shop.OperationCount ? wear.Usage(table.Arrangement.Ways[behind]) : 0;
            behind = lanes.LinkOn(behind, resource).Previous;
        }

        age += behind == lanes.None ? wear.InitialAge : 0;
        return age > 0 && wear.IsWanted(age, wear.Usage(way)) ? wear.ServiceTime(age) : 0;
    }

    /// <summary>Walks the lanes side by side to the first gap that they share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Slot FirstGap(int step, Way way, ReadOnlySpan<int> held, long ready, long endFrom, long giveUpAt, out int before)
    {
        var position = table.Sequence.PositionAt(Math.Max(ready, endFrom - way.Run));
        for (var i = 0; i < held.Length; i++)
        {
            var lane = lanes[held[i]];
            var at = lanes.CountBefore(held[i], position);
            (previous[i], next[i]) = (at > 0 ? lane[at - 1] : lanes.None, at < lane.Length ? lane[at] : lanes.None);
        }

        var hours = table.Hours(table.CalendarOf(step, way, held));
        ref readonly var spec = ref shop.Steps[step];
        var slot = default(Slot);
        for (int gaps = 0, blocked = 0; blocked >= 0 && gaps < MostGaps && slot.End < giveUpAt; gaps++)
        {
            var probe = new Probe(spec, way.Anticipatory);
            probe.Follow(ready, endFrom);
            for (var i = 0; i < held.Length; i++)
                probe.WaitUntil(table.Times[previous[i]].End + (WeighsCosts ? ServiceBefore(way, held[i], previous[i]) : 0));
            slot = probe.Earliest(hours, table.Changeovers.Setup(step, way, held, previous[0]), way.Run);
            for (blocked = held.Length - 1; blocked >= 0; blocked--)
            {
                var follower = next[blocked];
                if (follower == lanes.None
                    || slot.End <= Push + Math.Max(table.Times[follower].Begin, UsesSlack ? bench.Slack.LatestBegins[follower] : 0))
                    continue;
                (previous[blocked], next[blocked]) = (follower, lanes.LinkOn(follower, held[blocked]).Next);
                break;
            }

            table.Effort += 2;
        }

        before = table.Sequence.PositionAt(slot.Start);
        for (var i = 0; i < held.Length; i++)
            before = next[i] == lanes.None ? before : Math.Min(before, table.Sequence.Positions[next[i]]);
        for (var i = 0; i < held.Length; i++)
            before = Math.Max(before, table.Sequence.Positions[previous[i]] + 1);
        return slot;
    }
}

/// <summary>Where a step could go: its way, its times, and the position of the sequence that it would be put in front of.</summary>
internal readonly record struct Gap(Way Way, Slot Slot, int Before)
{
    public long Arrival => Way.Anticipatory ? Slot.Start : Slot.Begin;
}
