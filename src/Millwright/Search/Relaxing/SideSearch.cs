using Millwright.Compiled;
using Millwright.Search.Bounds;
using Millwright.Search.Starting;
using Millwright.Search.Teamwork;
using Millwright.Search.Timing;

namespace Millwright.Search.Relaxing;

/// <summary>A search of a relaxed shop that the threads of a run share. Its plans are repaired for the real shop's team.</summary>
internal sealed class SideSearch
{
    private const int LastRepairs = 12;
    private const int MostOperationsRepaired = 8000;

    // Only a repaired plan within this factor of the best is worth moving services for.
    private const double NearBest = 1.02;

    // No luck brings a repair down by this factor.
    private const double Hopeless = 1.5;

    private readonly Relaxation relaxation;

    /// <summary>It sets out from a plan of the real shop.</summary>
    public SideSearch(Relaxation relaxation, Team team, Plan start)
    {
        this.relaxation = relaxation;
        Team = team.SideTeam(Shop, LowerBound.Of(Shop));
        var (table, plan) = (new Timetable(Shop), new Plan(Shop));
        relaxation.Project(start, plan);
        table.Load(plan);
        table.Save(plan);
        Team.Offer(plan);
    }

    public Shop Shop => relaxation.Relaxed;

    public Team Team { get; }

    /// <summary>The share by which the real rules change the cost of a plan that was dispatched in ignorance of them.</summary>
    public double BlindLoss()
    {
        var (blind, real, table) = (new Plan(Shop), new Plan(relaxation.Real), new Timetable(relaxation.Real));
        FirstPlan.Fill(new Timetable(Shop), blind, CancellationToken.None);
        relaxation.Restore(blind, table, new Rng(1), real);
        table.Load(real);
        var unseen = relaxation.Real.Traits.Unavoidable - Shop.Traits.Unavoidable;
        return (table.Ledger.Objective - unseen - blind.Score.Objective) / Math.Max(blind.Score.Objective, double.Epsilon);
    }

    /// <summary>
    /// Lends a thread to some method until the given share of its run is over. It returns the best relaxed objective, and the
    /// repaired plan that costs least. That one may still miss a hard limit by a little, for the general search to mend.
    /// </summary>
    public (double Relaxed, Plan Repaired) Run(Worker host, double until, Action<Worker> method)
    {
        var real = relaxation.Real;
        var (table, plan, cheapest) = (new Timetable(real), new Plan(real), new Plan(real));
        var slack = new Slack(table);
        double Repair(Plan relaxed)
        {
            relaxation.Restore(relaxed, table, host.Rng, plan);
            table.Load(plan);
            if (real.Traits.HasWear && table.Ledger.Objective < NearBest * cheapest.Score.Objective)
                MoveServices(table, slack);
            if (table.Ledger.Score.Beats(host.Best.Score))
                table.Save(host.Best);
            var cost = table.Ledger.Score.Cost(real.Traits.Slope);
            if (cheapest.Entries.IsEmpty || cost < cheapest.Score.Cost(real.Traits.Slope))
                table.Save(cheapest);
            return cost;
        }

        var guest = Team.Enlist(host, until, Repair);
        method(guest);
        guest.CatchUp();

        // Repairs differ at random, so the last plan is worth several.
        var repairs = host.IsDone ? 1 : Math.Clamp(MostOperationsRepaired / real.OperationCount, 1, LastRepairs);
        for (var repair = 0; repair < repairs; repair++)
        {
            if (Repair(guest.Best) > Hopeless * host.Best.Score.Objective)
                break;
        }

        host.Tick(0);
        return (guest.Best.Score.Objective, cheapest);
    }

    // Now that the times are known, each resource's services can go where the plan has slack.
    private static void MoveServices(Timetable table, Slack slack)
    {
        // Every resource's turn takes a pass over the plan. Here, only the delay to the work matters.
        const int MostStepsTimed = 200_000;
        const int DelayWeight = 100;
        table.Services.Planner.LatestBegins = slack.LatestBegins;
        table.Services.Planner.DelayWeight = DelayWeight;
        var until = table.Effort + MostStepsTimed;
        slack.Refresh();
        for (var station = 0; station < table.Shop.Stations.Length && table.Effort < until; station++)
        {
            var score = table.Ledger.Score;
            table.Services.Replan(station, position: 0);
            table.Retime();
            table.Replay();
            if (table.Changed.IsEmpty || score.Beats(table.Ledger.Score))
            {
                table.Undo();
                continue;
            }

            table.Commit();
            slack.Refresh();
        }
    }
}
