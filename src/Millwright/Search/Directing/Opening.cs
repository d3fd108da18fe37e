using Millwright.Compiled;
using Millwright.Search.Relaxing;
using Millwright.Search.Starting;
using Millwright.Search.Teamwork;
using Millwright.Search.Timing;

namespace Millwright.Search.Directing;

/// <summary>Gives a team plans to go on from: a dispatched one, and those made of schedules from elsewhere.</summary>
internal sealed class Opening(Shop shop, Team team)
{
    private readonly Timetable table = new(shop);
    private readonly Plan plan = new(shop);

    /// <summary>Offers a dispatched plan, and notes whether the team had a better one already.</summary>
    public void Dispatch(bool byDueDateAlone)
    {
        FirstPlantPlan.Fill(table, plan, team.Limits.Cancellation, byDueDateAlone ? DispatchRule.ByDueDateAlone : null);
        shop.Traits.Rescale(shop, table.Ledger.Figures);
        team.IsWarm = team.Score.IsSound && team.Score.Beats(plan.Score);
        team.Offer(plan);
    }

    public void Adopt(Schedule schedule)
    {
        var given = ScheduleTranslator.ToPlan(shop, schedule);
        table.Load(given);
        table.Save(plan);
        team.Offer(plan);
        if (shop.Traits.HasPlantRules && !plan.Score.IsSound && shop.OperationCount > 0)
        {
            FirstPlantPlan.Mend(table, plan, team.Limits.Cancellation);
            team.Offer(plan);
        }

        if (shop.Traits.HasPlantRules)
            KeepTimes(given);
        if (shop.Traits is not { WantsIdleTime: true, HasPlantRules: false } || shop.OperationCount == 0 || team.Limits.Iterations == 0)
            return;
        Detour.Fill(table, given, plan);
        team.Offer(plan);
    }

    // The order of the work does not say who got a pool or a fitter first. The times do, so nothing may begin sooner than it did.
    private void KeepTimes(Plan given)
    {
        var held = new Plan(shop);
        held.CopyFrom(given);
        foreach (ref var entry in held.Entries)
            entry.NotBefore = Math.Clamp(entry.Begin, 0, Validation.Limits.Horizon);
        table.Plant!.Appointments = new Appointments();
        table.Load(held);
        table.Plant.Appointments = null;
        table.Save(plan);

        // The search is free to bring work forward again.
        if (!shop.Traits.WantsIdleTime)
        {
            foreach (ref var entry in plan.Entries)
                entry.NotBefore = entry.Way.Interrupts ? entry.NotBefore : 0;
            table.Load(plan);
            table.Save(plan);
        }

        team.Offer(plan);
    }
}
