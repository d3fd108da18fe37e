using System.Runtime.CompilerServices;
using Millwright.Compiled;
using Millwright.Search.Graph;
using Millwright.Search.Teamwork;

namespace Millwright.Search.Stages;

/// <summary>
/// Anneals the graph of a line of identical machines one stage at a time. Every path crosses a stage once, on one machine, so while the
/// other stages stand still a move is priced exactly from the heads and tails at its two ends.
/// </summary>
internal sealed class StageAnnealer
{
    // As shares of a typical run.
    private const double Hot = 0.04;
    private const double Cold = 0.01;

    // A long line has much more to lose from a good start.
    private const double CoolerWhenLong = 0.5;

    private const float SlackWorth = 0.5f;
    private const int MostTrialsPerVisit = 4000;

    private readonly Line line;
    private readonly Worker worker;
    private readonly Rng rng;
    private readonly LayoutDesk desk;
    private readonly Layout layout;
    private readonly MachineQueue[][] stages;
    private readonly int[][] arrivals;
    private readonly int[][] rests;
    private readonly int[] spare;
    private readonly int[][] kept;
    private readonly int[] keptCounts;
    private float temperature;
    private int target;

    public StageAnnealer(Line line, Worker worker)
    {
        (this.line, this.worker, rng) = (line, worker, worker.Rng);
        (desk, layout, spare) = (new LayoutDesk(line.Shop, worker), new Layout(line.Shop.OperationCount), new int[line.Orders]);
        int[][] Table(int rows) => [.. Enumerable.Range(0, rows).Select(_ => new int[line.Orders])];
        (arrivals, rests, kept, keptCounts) =
            (Table(line.Stages + 1), Table(line.Stages + 1), Table(line.Machines.Length), new int[line.Machines.Length]);
        arrivals[0] = [.. Enumerable.Range(0, line.Orders).Select(order => (int)line.Release(order))];
        int[] Runs(int machine) => [.. spare.Select((_, order) => (int)line.Way(order, machine)!.Run)];
        stages = [.. Enumerable.Range(0, line.Stages).Select(stage => Enumerable.Range(line.FirstOf[stage], line.Width(stage))
            .Select(machine => new MachineQueue(Runs(machine), arrivals[stage], rests[stage + 1])).ToArray())];
    }

    /// <summary>Goes on from the team's best plan until the given share of the run is over.</summary>
    public void Run(double until, double heat = CoolerWhenLong)
    {
        desk.Fetch(layout);
        Anneal(layout, long.MaxValue, until, heat);
    }

    /// <summary>
    /// Cools a plan over so many moves, or over what is left of the given share of the run, and hands in the best that it
    /// meets.
    /// </summary>
    public void Anneal(Layout start, long moves, double until, double heat = 1)
    {
        var (begin, best, handedIn, handedInAt) = (worker.Progress, Load(start), true, worker.Progress);
        var (trials, share) = (Math.Min(4 * line.Orders, MostTrialsPerVisit), 0.0);
        for (var visit = 0L; share < 1 && best > desk.Goal; visit++)
        {
            var turn = (int)(visit % Math.Max(1, (2 * stages.Length) - 2));
            (temperature, target) = ((float)(line.Shop.Traits.TypicalRun * heat * Hot * Math.Pow(Cold / Hot, share)), best - 1);
            var makespan = Visit(Math.Min(turn, Math.Max(0, (2 * stages.Length) - 2 - turn)), trials);
            worker.Tick(trials);
            share = Math.Max((worker.Progress - begin) / (until - begin), (double)visit * trials / moves);
            if (makespan < best)
                (best, handedIn) = (Keep(makespan), false);
            if (handedIn || (best > desk.Goal && share < 1 && worker.Progress < handedInAt + 0.01 && visit % 4096 != 0))
                continue;
            HandIn(best);
            (handedIn, handedInAt) = (true, worker.Progress);
        }
    }

    private int Load(Layout start)
    {
        var queues = line.Machines.Zip(stages.SelectMany(stage => stage)).ToDictionary();
        foreach (var queue in queues.Values)
            queue.Replace(0, queue.Count, []);
        foreach (var onMachine in start.Order.GroupBy(step => line.Shop.Steps[step].Ways[start.Ways[step]].Machine, step =>
            line.Shop.Steps[step].Order))
            queues[onMachine.Key].Replace(0, 0, [.. onMachine]);
        for (var stage = stages.Length - 1; stage > 0; stage--)
            Visit(stage, 0);
        return Visit(0, 0);
    }

    private int Keep(int makespan)
    {
        var machine = 0;
        foreach (var stage in stages)
        {
            foreach (var queue in stage)
            {
                queue.Orders.CopyTo(kept[machine]);
                keptCounts[machine++] = queue.Count;
            }
        }

        return makespan;
    }

    private void HandIn(int makespan)
    {
        var filled = 0;
        for (var stage = 0; stage < stages.Length; stage++)
        {
            for (var machine = line.FirstOf[stage]; machine < line.FirstOf[stage + 1]; machine++)
            {
                foreach (var order in kept[machine].AsSpan(0, keptCounts[machine]))
                {
                    var step = layout.Order[filled++] = line.Step(order, stage);
                    layout.Ways[step] = line.WayNumber(step, machine);
                }
            }
        }

        desk.HandIn(layout, line.Shop.Goal.AtMakespan(makespan));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Visit(int stage, int trials)
    {
        var (queues, makespan) = (stages[stage], 0);
        foreach (var queue in queues)
            queue.Time();
        for (; trials > 0; trials--)
        {
            var (ours, theirs, dice) = (queues[rng.Below(queues.Length)], queues[rng.Below(queues.Length)], rng.Below(int.MaxValue));
            var (place, tolerance) = (rng.Below(ours.Count + 1), temperature * (float)rng.Luck());
            if (ours == theirs)
                Rotate(ours, place, dice, tolerance);
            else
                Trade(ours, place, theirs, dice, tolerance);
        }

        foreach (var queue in queues)
            makespan = Math.Max(makespan, queue.PassOn(arrivals[stage + 1], rests[stage]));
        return makespan;
    }

    /// <summary>Moves the first or the last of a few neighbours to the other end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rotate(MachineQueue queue, int first, int dice, float tolerance)
    {
        var limit = Math.Min(queue.Count, first + 2 + int.TrailingZeroCount((dice >> 1) | 8));
        if (limit - first < 2)
            return;
        var present = queue.Orders[first..limit];
        var rotated = spare.AsSpan(0, present.Length);
        for (int at = 0, from = (dice & 1) == 0 ? 1 : present.Length - 1; at < present.Length; at++, from = from + 1 < present.Length
            ? from + 1
            : 0)
            rotated[at] = present[from];
        if (Accepts(queue.Through(first, limit, present), queue.Through(first, limit, rotated), tolerance))
            queue.Replace(first, limit, rotated);
    }

    /// <summary>Trades up to two orders each way between two machines at about the same time, or all that follows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Trade(MachineQueue ours, int first, MachineQueue theirs, int dice, float tolerance)
    {
        // The place just before or just after this time, and now and then one further off.
        var offset = (dice & 1) + ((((dice >> 1) & 1) - ((dice >> 2) & 1)) * ((dice >> 3) & 1));
        var other = Math.Clamp(theirs.PlaceAt(ours.EndBefore(first)) + offset, 0, theirs.Count);
        var shape = (dice >> 4) & 7;
        var (limit, otherLimit) = (Math.Min(ours.Count, first + (shape >= 5 ? 2 : 1)),
            Math.Min(theirs.Count, other + (shape is 2 or 3 ? 0 : shape == 7 ? 2 : 1)));
        int before, after;
        if (shape == 0)
        {
            (limit, otherLimit) = (ours.Count, theirs.Count);
            before = Branchless.Max(ours.EndBefore(first) + ours.TailFrom(first), theirs.EndBefore(other) + theirs.TailFrom(other));
            after = Branchless.Max(ours.EndBefore(first) + theirs.TailFrom(other), theirs.EndBefore(other) + ours.TailFrom(first));
        }
        else
        {
            var going = ours.Orders[first..limit];
            var coming = theirs.Orders[other..otherLimit];
            before = Branchless.Max(ours.Through(first, limit, going), theirs.Through(other, otherLimit, coming));
            after = Branchless.Max(ours.Through(first, limit, coming), theirs.Through(other, otherLimit, going));
        }

        if (!Accepts(before, after, tolerance))
            return;
        ours.Orders[first..limit].CopyTo(spare);
        ours.Replace(first, limit, theirs.Orders[other..otherLimit]);
        theirs.Replace(other, otherLimit, spare.AsSpan(0, limit - first));
    }

    // A path below the target still costs a little, so that slack gathers where other moves can use it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Accepts(int before, int after, float tolerance) =>
        (SlackWorth * (after - before))
            + ((1 - SlackWorth) * (Branchless.Max(after, target) - Branchless.Max(before, target))) <= tolerance;
}
