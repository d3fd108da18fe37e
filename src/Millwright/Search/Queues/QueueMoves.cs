using System.Runtime.CompilerServices;

namespace Millwright.Search.Queues;

/// <summary>Draws a move on stretches of the queues, prices it, and makes it if it costs little enough.</summary>
internal sealed class QueueMoves(QueueShop shop, QueuePlan plan, Rng rng)
{
    // Shares of the moves: those that stay on their machine, start from one that ends too late, or go to any machine however slow.
    private const double WithinQueue = 0.25;
    private const double FromLateMachine = 0.3;
    private const double AnyMachine = 0.1;

    // Within a queue, the shares that go nearby and that swap two stretches. The others move one.
    private const double Nearby = 0.1;
    private const double NearbyWithoutChangeovers = 0.6;
    private const double Swaps = 0.1;

    // Between queues, the shares that keep about their time, that take something back, and that do not take its very place.
    private const double AtSameTime = 0.8;
    private const double Trades = 0.6;
    private const double Aside = 0.5;

    // What is taken back is the most suited of a few. After each, the looking ends with this chance.
    private const int MostRivals = 6;
    private const double Hasty = 0.2;

    // With changeovers, most stretches are longer than one operation. Their ends and their new places are chosen for little
    // changeover, since a stretch that is cut at random all but always costs too much.
    private const double LongStretches = 0.7;
    private const int LongestStretch = 16;
    private const int MoreEnds = 5;
    private const int PlacesSeen = 16;
    private const int MostPlacesByTime = 48;

    private readonly WorkQueue[] queues = plan.Queues;
    private readonly bool hasChangeovers = shop.Shop.Traits.HasChangeovers;

    // By the makespan alone, a place's time does not matter.
    private readonly bool goesByTime = !shop.Shop.Traits.RacesMakespan || Array.Exists(shop.Machines, machine => machine.HasReleases);

    /// <summary>Returns by how much the move drawn would raise the cost. It is made if that is no more than the tolerance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Try(double tolerance)
    {
        var step = DrawStep();
        var (machine, choices) = (plan.MachineOf.At(step), shop.Choices[step]);
        var stretch = StretchFrom(machine, plan.PlaceOf.At(step));
        var staysHere = choices.Length == 1 || ((hasChangeovers || goesByTime) && rng.Chance(WithinQueue));
        var other = staysHere ? machine : DrawMachine(choices, machine);
        return other == machine ? Reorder(stretch, tolerance) : Trade(stretch, other, tolerance);
    }

    private int DrawStep()
    {
        for (var tried = plan.CountsMakespan && rng.Chance(FromLateMachine) ? queues.Length : 0; tried > 0; tried--)
        {
            var machine = rng.Below(queues.Length);
            if (plan.Ends.At(machine) > plan.Target && queues[machine].Count > 0)
                return queues[machine].Steps.At(rng.Below(queues[machine].Count));
        }

        return rng.Below(shop.Count);
    }

    // The quicker machines are drawn more often.
    private int DrawMachine(int[] choices, int present)
    {
        var rank = rng.Chance(AnyMachine) ? rng.Below(choices.Length) : (rng.Few() - 1 + rng.Below(2)) % choices.Length;
        return choices.At(rank) != present ? choices.At(rank) : choices.At((rank + 1) % choices.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Stretch StretchFrom(int machine, int place)
    {
        var queue = queues[machine];
        var until = Math.Min(queue.Count, place + 1);
        if (!hasChangeovers || place == queue.Count || !rng.Chance(LongStretches))
            return new Stretch(machine, place, until);

        // Of a few ends, the one at which the gap closes with the least changeover.
        var (before, least) = (queue.StepBefore(place), int.MaxValue);
        var first = Math.Min(queue.Count, place + 1 + rng.Below(1 + rng.Below(LongestStretch)));
        for (var end = first; end <= Math.Min(queue.Count, first + MoreEnds); end++)
        {
            var added = end == queue.Count ? 0
                : queue.Machine.Changeover(before, queue.Steps.At(end)) - queue.Machine.Changeover(queue.Steps.At(end - 1),
                    queue.Steps.At(end));
            if (added < least)
                (until, least) = (end, added);
        }

        return new Stretch(machine, place, until);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Reorder(Stretch stretch, double tolerance)
    {
        var queue = queues[stretch.Machine];
        var near = rng.Chance(hasChangeovers ? Nearby : NearbyWithoutChangeovers)
            ? stretch.From + (rng.Below(2) == 0 ? -rng.Few() : stretch.Count + rng.Few()) : rng.Below(queue.Count + 1);
        var place = Math.Clamp(near, 0, queue.Count);
        Stretch other;
        if (rng.Chance(Swaps))
        {
            other = StretchFrom(stretch.Machine, place);
        }
        else
        {
            place = BestPlace(queue, stretch, stretch, place, mayStay: false);
            other = new Stretch(stretch.Machine, place, place);
        }

        var (first, second) = other.From <= stretch.From ? (other, stretch) : (stretch, other);
        if (first.Until > second.From || (first.Until == second.From && other.Count == 0))
            return double.PositiveInfinity;
        var tally = queue.Before(first.From);
        queue.AddOwn(ref tally, second.From, second.Until);
        queue.AddOwn(ref tally, first.Until, second.From);
        queue.AddOwn(ref tally, first.From, first.Until);
        queue.AddOwn(ref tally, second.Until, queue.Count);
        var rise = plan.CostOf(queue, tally) - plan.Costs.At(stretch.Machine);
        if (rise <= tolerance)
            plan.Swap(first, second);
        return rise;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Trade(Stretch given, int machine, double tolerance)
    {
        var (home, away) = (queues[given.Machine], queues[machine]);
        var place = goesByTime && rng.Chance(AtSameTime)
            ? Math.Clamp(away.PlaceAt(home.Before(given.From).End) + ((rng.Few() - 1) * (rng.Below(2) == 0 ? -1 : 1)), 0, away.Count)
            : rng.Below(away.Count + 1);
        var taken = rng.Chance(Trades) ? StretchFrom(machine, SuitedPlace(away, home, place)) : new Stretch(machine, place, place);
        if (!Fits(given, away) || !Fits(taken, home))
            return double.PositiveInfinity;

        var there = new Splice(taken, given, BestPlace(away, taken, given, taken.From, mayStay: true));
        var here = new Splice(given, taken, taken.Count == 0 ? given.From : BestPlace(home, given, taken, given.From, mayStay: true));
        var rise = Rise(here) + Rise(there);
        if (rise <= tolerance)
            plan.Apply(here, there);
        return rise;
    }

    // Of a few operations, the one that loses least by going to the other machine.
    private int SuitedPlace(WorkQueue from, WorkQueue to, int place)
    {
        var (best, least) = (place, int.MaxValue);
        for (var seen = 0; seen < MostRivals && from.Count > 0; seen++, place++)
        {
            place = place >= from.Count ? (goesByTime ? from.Count - 1 : 0) : place;
            var step = from.Steps.At(place);
            var length = to.Machine.Work.At(step).Length;
            if (length >= 0 && length - from.Machine.Work.At(step).Length is var loss && loss < least)
                (best, least) = (place, loss);
            if (rng.Chance(Hasty))
                break;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Fits(Stretch stretch, WorkQueue queue)
    {
        var steps = queues[stretch.Machine].Steps;
        for (var place = stretch.From; place < stretch.Until; place++)
        {
            if (queue.Machine.Work.At(steps.At(place)).Length < 0)
                return false;
        }

        return true;
    }

    /// <summary>The place around a given one at which a stretch adds the least changeover to a queue that loses another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestPlace(WorkQueue queue, Stretch gone, Stretch coming, int around, bool mayStay)
    {
        var seen = !hasChangeovers ? 1 : goesByTime ? 1 + rng.Below(MostPlacesByTime) : PlacesSeen;
        if (seen == 1)
            return goesByTime && mayStay && gone.Count > 0 && rng.Chance(Aside) ? Beside(queue, gone) : around;
        var (machine, steps) = (queue.Machine, queues[coming.Machine].Steps);
        var (first, last) = (steps.At(coming.From), steps.At(coming.Until - 1));
        var from = Math.Max(0, Math.Min(around - (seen / 2), queue.Count + 1 - seen));
        var (best, least) = (around, int.MaxValue);
        for (var place = from; place < Math.Min(from + seen, queue.Count + 1); place++)
        {
            if ((place > gone.From && place <= gone.Until) || (place == gone.From && !mayStay))
                continue;
            var (before, next) = (queue.StepBefore(place), place == gone.From ? gone.Until : place);
            var added = machine.Changeover(before, first);
            if (next < queue.Count)
                added += machine.Changeover(last, queue.Steps.At(next)) - machine.Changeover(before, queue.Steps.At(next));
            if (added < least)
                (best, least) = (place, added);
        }

        return best;
    }

    private int Beside(WorkQueue queue, Stretch gone) => rng.Below(2) == 0 ? Math.Max(0, gone.From - rng.Few())
        : gone.Until + rng.Few() is var place && place <= queue.Count ? place : gone.From;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Rise(in Splice splice)
    {
        var (queue, gone) = (queues[splice.Machine], splice.Out);
        var tally = queue.Before(splice.FirstChanged);
        queue.AddOwn(ref tally, gone.Until, splice.Before);
        var steps = queues[splice.In.Machine].Steps;
        for (var place = splice.In.From; place < splice.In.Until; place++)
            queue.Add(ref tally, steps.At(place));
        queue.AddOwn(ref tally, splice.Before, gone.From);
        queue.AddOwn(ref tally, Math.Max(splice.Before, gone.Until), queue.Count);
        return plan.CostOf(queue, tally) - plan.Costs.At(splice.Machine);
    }
}
