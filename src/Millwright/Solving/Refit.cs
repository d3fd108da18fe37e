using Millwright.Checking;

namespace Millwright;

/// <summary>Mends a plan's entries so that they name only what a changed problem has. Their times need not be sound.</summary>
internal static class Refit
{
    /// <summary>The entry, on the same machine and with the same resources as far as its operation still has them.</summary>
    public static ScheduledOperation Equipped(Job job, Operation operation, ScheduledOperation? entry)
    {
        bool Suits(Mode mode) => mode.Machine == entry!.Machine && Meets(entry.Uses, mode.Needs ?? operation.Needs);
        if (entry is not null && entry.Mode < operation.Modes.Count && Suits(operation.Modes[entry.Mode]))
            return entry;
        var (number, mode, crew) = operation.Modes
            .Select((mode, number) => (number, mode, Crew: Crews.Match(mode.Needs ?? operation.Needs, mode.Machine)))
            .Where(way => way.Crew is not null).OrderBy(way => way.mode.Machine != (operation.FixedMachine ?? entry?.Machine)).First();
        entry ??= new() { Job = job.Id, Operation = operation.Id, Mode = 0, Machine = "", SetupStart = 0, Start = 0, End = 0 };
        return entry with { Mode = number, Machine = mode.Machine, Uses = crew! };
    }

    /// <summary>The plan with the problem's history, an entry for each task, none for what is gone, and intervals in range.</summary>
    public static Schedule Maintenance(Problem problem, Schedule plan, long now)
    {
        var resources = problem.Resources.ToDictionary(resource => resource.Id);
        var past = HistoryRule.MaintenanceOf(problem).Select(HistoryRule.Entry).ToHashSet();
        var entries = plan.Maintenance.Where(entry => resources.ContainsKey(entry.Resource))
            .Select(entry => Named(entry, resources[entry.Resource]))
            .Select(entry => past.Contains(entry) ? entry : Crewed(entry, resources[entry.Resource]))
            .OfType<ScheduledMaintenance>().ToList();
        var listed = entries.Select(entry => (entry.Resource, entry.Task)).ToHashSet();
        foreach (var resource in problem.Resources)
            entries.AddRange(resource.Tasks.Where(task => !listed.Contains((resource.Id, task.Id))).Select(t => Fresh(resource, t, now)));

        long Interval(Resource resource) => Math.Clamp(
            plan.Intervals.GetValueOrDefault(resource.Id, long.MaxValue), resource.Periodic!.MinInterval, resource.Periodic.MaxInterval);
        return plan with
        {
            Maintenance = entries,
            Intervals = problem.Resources.Where(resource => resource.Periodic is not null).ToDictionary(resource => resource.Id, Interval),
        };
    }

    /// <summary>A resource's only rule may have been given a name since, or lost it.</summary>
    public static string? RuleOf(Resource resource, string? rule) => resource.AllServiceRules switch
    {
        [var only] => only.Id,
        [var first, ..] => rule ?? first.Id,
        _ => rule,
    };

    private static bool Meets(IReadOnlyList<string> uses, IReadOnlyList<IReadOnlyList<string>> needs) =>
        uses.Count == needs.Count && uses.Zip(needs).All(pair => pair.Second.Contains(pair.First));

    private static ScheduledMaintenance Named(ScheduledMaintenance entry, Resource resource) =>
        entry.Kind == MaintenanceKind.Wear ? entry with { Rule = RuleOf(resource, entry.Rule) } : entry;

    private static ScheduledMaintenance? Crewed(ScheduledMaintenance entry, Resource resource)
    {
        if (entry.Kind == MaintenanceKind.Periodic)
            return resource.Periodic is null ? null : entry;
        var needs = entry.Kind == MaintenanceKind.Task ? resource.Tasks.FirstOrDefault(task => task.Id == entry.Task)?.Needs
            : resource.AllServiceRules.FirstOrDefault(rule => rule.Id == entry.Rule)?.Needs;
        return needs is null ? null : Meets(entry.Uses, needs) ? entry : entry with { Uses = Crews.Match(needs, resource.Id)! };
    }

    private static ScheduledMaintenance Fresh(Resource resource, MaintenanceTask task, long now) => new()
    {
        Resource = resource.Id,
        Kind = MaintenanceKind.Task,
        Task = task.Id,
        Uses = Crews.Match(task.Needs, resource.Id)!,
        Start = Math.Max(now, task.Earliest),
        End = Math.Max(now, task.Earliest) + task.Duration,
    };
}
