using Millwright.Compiled;

namespace Millwright.Search.Timing;

/// <summary>
/// Stops a run for the services that interrupt it. Each comes when its rule falls due, or sooner where that loses less: before the
/// fitter goes home, or in the last closed hours.
/// </summary>
internal sealed class RunStops(TimedServices services, CrewFinder crews)
{
    private const int MostStops = 20_000;

    // Rules that fall due again before any work is done can never all be kept.
    private const int MostStopsInARow = 20;

    // What the life that an early service gives up counts for, as a share of the service's own time.
    private const double LifeWeight = 1;
    private const double EagerLifeWeight = 0.2;

    // A service of a resource that is all but fresh only puts the same stop off a little.
    private const double LeastLifeUsed = 0.25;

    public enum Outcome
    {
        Kept,

        /// <summary>A rule falls due before the run can start, and is now wanted in front of the operation.</summary>
        TryAgain,

        Broken,
    }

    /// <summary>Adds the stops to the hours, and moves the slot's start and end.</summary>
    public Outcome Plan(InterruptedHours hours, ref Slot slot, long setupEnd, long run, Pauses pauses)
    {
        long done = 0, resumed = setupEnd, renewed = 0;
        for (int stops = 0, inARow = 0; NextStop(hours, slot, run, ref renewed, out var reach) is >= 0 and var due; stops++)
        {
            ref var rule = ref services.Rules[due];
            if (reach == 0 && (!rule.IsWanted || setupEnd == slot.Begin || pauses != Pauses.Always))
            {
                rule.IsWanted = true;
                return Outcome.TryAgain;
            }

            inARow = reach > done ? 0 : inARow + 1;
            if (stops == MostStops || inARow == MostStopsInARow)
                return Outcome.Broken;

            var service =
                WhenDue(rule, hours, reach > done ? hours.Finish(slot.Start, reach) : resumed, rule.ServiceTime(reach, run), inARow);
            if (service.Held is null || services.IsResetBefore(rule, service.Start))
                return Outcome.Broken;
            var hasRoomToMove = reach > renewed + 1;
            var stretch = new Stretch(slot.Start, run, hasRoomToMove ? hours.Finish(slot.Start, renewed + 1) : resumed, reach);
            if (!KeepAppointment(rule, hours, stretch, ref service, ref reach) && hasRoomToMove && services.Foresight != Foresight.None)
                BringForward(rule, hours, stretch, ref service, ref reach);

            services.Enter(rule, service with { IsInRun = true }, reach);
            hours.AddStop(service.StandsFrom, service.End);
            (done, renewed, resumed) = (reach, reach, service.End);
            slot.Start = hours.Open(setupEnd);
            slot.End = hours.Finish(slot.Start, run);
        }

        return Outcome.Kept;
    }

    private static double Loss(InterruptedHours hours, in TimedService service) => hours.WorkBetween(service.StandsFrom, service.End);

    /// <summary>The first rule that is due, after the tasks in place that come sooner have reset theirs at some point of the run.</summary>
    private int NextStop(InterruptedHours hours, in Slot slot, long run, ref long renewed, out long reach)
    {
        while (true)
        {
            var due = FirstDue(hours, slot, run, out reach);
            if (services.NextReset is not { } task || task.Begin >= slot.End)
                return due;
            var doneByThen = task.Begin <= slot.Start ? 0 : hours.WorkBetween(slot.Start, task.Begin);
            if (doneByThen > reach)
                return due;
            renewed = Math.Max(renewed, doneByThen);
            services.TakeReset(renewed);
        }
    }

    /// <summary>The rule that lets the least of the run be done, or -1 if all let it end.</summary>
    private int FirstDue(InterruptedHours hours, in Slot slot, long run, out long reach)
    {
        var (first, rules) = (-1, 0);
        reach = run;
        foreach (ref readonly var rule in services.Rules)
        {
            var own = !rule.MayStop(mayPause: true) ? run
                : Math.Min(rule.Reach(run), slot.End > rule.Age.Due ? hours.WorkBetween(slot.Start, rule.Age.Due) : run);
            own = services.Foresight == Foresight.None ? own : Math.Min(own, rule.PayingReach(run));
            if (own < reach || (own == reach && first >= 0 && rule.Curve.Resets.Length > 1))
                (first, reach) = (rules, own);
            rules++;
        }

        return first;
    }

    // Where the last service was already too early for the work to resume, this one comes just before it does.
    private TimedService WhenDue(in RuleState rule, InterruptedHours hours, long stopped, long work, int inARow)
    {
        var couldResume = hours.Open(stopped);
        var service = crews.Soonest(rule.Curve.Service, work, inARow > 1 ? Math.Max(stopped, couldResume - work) : stopped);
        return service.Held is not null && couldResume < service.Start ? service with { StandsFrom = couldResume } : service;
    }

    /// <summary>Moves the stop to the rule's next appointment in the stretch, or just behind it, if that is free.</summary>
    private bool KeepAppointment(in RuleState rule, InterruptedHours hours, in Stretch stretch, ref TimedService service, ref long reach)
    {
        if (services.NextAppointment(rule, stretch.From, isInRun: true) is not { } appointed)
            return false;
        var done = Math.Min(reach, hours.WorkBetween(stretch.Start, appointed.Start));
        var kept = crews.At(appointed, rule.ServiceTime(done, stretch.Run));
        if (kept.Held is null || services.IsResetBefore(rule, kept.Start))
            return false;
        var couldResume = hours.Open(Math.Max(stretch.From, hours.Finish(stretch.Start, done)));
        service = kept with { StandsFrom = Math.Min(couldResume, kept.Start) };
        reach = done;
        return true;
    }

    private void BringForward(in RuleState rule, InterruptedHours hours, in Stretch stretch, ref TimedService best, ref long reach)
    {
        var (least, due) = (Loss(hours, best), hours.Finish(stretch.Start, stretch.Reach));
        hours.Plain.Open(due - 1, out var opened, out _);
        var lifeWeight = services.Foresight == Foresight.Eager ? EagerLifeWeight : LifeWeight;
        foreach (var endBy in (ReadOnlySpan<long>)[least > best.Work ? due + best.Work : 0, least > 0 ? opened : 0])
        {
            if (endBy <= stretch.From || crews.Latest(best.Way, best.Work, stretch.From, endBy) is not { Held: not null } early)
                continue;
            var done = hours.WorkBetween(stretch.Start, early.Start);
            if (done > stretch.Reach)
                continue;

            // A younger resource may take another time to service.
            var (start, work) = (early.Start, rule.ServiceTime(done, stretch.Run));
            early = work == early.Work ? early : crews.Soonest(best.Way, work, start);
            if (early.Held is null || early.Start != start)
                continue;
            var age = rule.Age.Whole + ((double)rule.Usage * (done - rule.Mark) / stretch.Run);
            var loss = Loss(hours, early) + (lifeWeight * work * (1 - rule.LifeUsed(age, start)));
            if (loss < least && (rule.LifeUsed(age, start) > LeastLifeUsed || services.Foresight == Foresight.Eager))
                (best, reach, least) = (early, done, loss);
        }
    }

    /// <summary>The part of a run in which a service may come: from some time on, and until so much of the run is done.</summary>
    private readonly record struct Stretch(long Start, long Run, long From, long Reach);
}
