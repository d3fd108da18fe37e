using Millwright.Research.Operators;
using Millwright.Research.Running;

namespace Millwright.Research.JobShops;

/// <summary>The two rules that the paper's plant used before (algorithm 6). An operation takes the first machine available.</summary>
internal static class DispatchRules
{
    public static void Basic(Trial trial)
    {
        var builder = new ScheduleBuilder(trial);
        var (space, priorities) = (KeySpace.Unit(builder.Count), new double[builder.Count]);
        for (var left = trial.Settings.Whole("schedules"); left > 0; left--)
        {
            space.Draw(priorities, trial.Rng);
            builder.Build(priorities, MachineRule.EarliestBegin);
        }
    }

    public static void EarliestDueDate(Trial trial)
    {
        var shop = trial.Shop;
        var priorities = new double[shop.OperationCount];
        foreach (var (rank, step) in Enumerable.Range(0, priorities.Length).OrderBy(s => shop.Orders[shop.Steps[s].Order].Due).Index())
            priorities[step] = rank;
        new ScheduleBuilder(trial).Build(priorities, MachineRule.EarliestBegin);
    }
}
