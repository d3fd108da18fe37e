using Millwright.Compiled;
using Millwright.Search.Starting;
using Millwright.Search.Timing;

namespace Millwright.Search.Relaxing;

/// <summary>
/// What <see cref="Bottlenecks"/> is for a shop with plant rules, whose lots change their sizes and whose claims must keep their
/// times. All steps stay, but the machines that finish the routes, and have time to spare, never make work wait.
/// </summary>
internal sealed class AmpleFinishing : Relaxation
{
    private const double LeastShareOfSteps = 0.25;

    private AmpleFinishing(Shop real, bool[] ample) : base(real, real with { Ample = ample, IsRelaxed = true })
    {
    }

    /// <summary>Null unless the plan shows that much of the work is such finishing.</summary>
    public static AmpleFinishing? Of(Shop shop, Plan plan)
    {
        if (shop.Traits is not { HasPrecedences: true, WantsIdleTime: false, NeedsReplays: false })
            return null;
        var ample = AmpleMachines.In(shop, plan);
        bool IsFinishing(int step) => ample[shop.Steps[step].Ways[0].Machine];

        // A machine does not finish if other work follows its own, or if some route begins on it.
        for (var isSettled = false; !isSettled;)
        {
            isSettled = true;
            foreach (var step in shop.Flow.Where(IsFinishing))
            {
                if (shop.Steps[step] is { Predecessors.Length: > 0 } spec && spec.Successors.All(IsFinishing)
                    && spec.Ways.All(way => ample[way.Machine]))
                    continue;
                isSettled = false;
                foreach (var way in shop.Steps[step].Ways)
                    ample[way.Machine] = false;
            }
        }

        var count = shop.Flow.Count(IsFinishing);
        return count >= LeastShareOfSteps * shop.OperationCount
            && shop.Flow.All(step => IsFinishing(step) || !shop.Steps[step].Ways.Any(way => ample[way.Machine]))
            ? new AmpleFinishing(shop, ample)
            : null;
    }

    public override void Project(Plan realPlan, Plan relaxedPlan) => relaxedPlan.CopyFrom(realPlan);

    public override void Restore(Plan relaxedPlan, Timetable table, Rng rng, Plan realPlan)
    {
        var finishing = new Dictionary<int, Way>();
        realPlan.Clear();
        relaxedPlan.Intervals.CopyTo(realPlan.Intervals, 0);
        for (var at = 0; at < relaxedPlan.Entries.Length; at++)
        {
            var entry = relaxedPlan.Entries[at];
            if (entry.Step < Real.OperationCount && Relaxed.Ample![entry.Way.Machine])
                finishing[entry.Step] = entry.Way;
            else
                realPlan.Add(entry.Step, entry.Way, relaxedPlan.Held(at)) = entry;
        }

        table.Load(realPlan, isWhole: false);
        var queue = new PriorityQueue<int, (long, int)>();
        void AnnounceIfFed(int step)
        {
            if (Array.TrueForAll(Real.Steps[step].Predecessors, table.Arrangement.IsPlaced))
                queue.Enqueue(step, (Arrival(table, step), step));
        }

        foreach (var step in finishing.Keys)
            AnnounceIfFed(step);
        while (queue.TryDequeue(out var step, out var turn))
        {
            Enter(table, step, finishing[step], turn.Item1);
            Array.ForEach(Real.Steps[step].Successors, AnnounceIfFed);
        }

        table.Save(realPlan);
    }

    private static void Enter(Timetable table, int step, Way sized, long arrival)
    {
        if (!sized.IsEmpty && table.Shop.Stations[sized.Machine].OvenRoom is not null)
        {
            OvenGaps.Enter(table, step, sized, mayPutOff: false);
            return;
        }

        var way = LaneEnds.Soonest(table, step, sized, arrival);
        table.Place(step, way, way.Held, PlaceBehind(table, step, sized.IsEmpty ? null : way.Machine));
        table.Retime();
        table.Commit();
    }

    private static long Arrival(Timetable table, int step) => table.Shop.Steps[step].Predecessors.Max(before => table.Times[before].Frees);

    private static int PlaceBehind(Timetable table, int step, int? machine) => table.Shop.Steps[step].Predecessors
        .Append(machine is null ? table.Lanes.None : LaneEnds.LastOn(table, machine.Value))
        .Max(before => table.Sequence.Positions[before]) + 1;
}
