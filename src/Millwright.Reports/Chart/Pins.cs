using Millwright.Analysis;
using Millwright.Checking;

namespace Millwright.Reports.Chart;

/// <summary>Tells which work a planner has fixed.</summary>
internal static class Pins
{
    /// <summary>A task is pinned by an event that gave it a time, and a window that only just fits it.</summary>
    public static bool IsPinned(this Activity activity, PlanFacts facts) => activity switch
    {
        PlacedOperation { Operation: var step } => step.FixedStart is not null || step.FixedMachine is not null,
        PlacedMaintenance { Task: { } task } => facts.Problem.History?.InForce
            .LastOrDefault(given => given.Resource == activity.Held[0].Id && given.Task == task.Id)
                is { At: not null } pin
            && pin.Deadline == task.Latest,
        _ => false,
    };

    /// <summary>An event can name only a rule's next service, which is the pinned one while there is one.</summary>
    public static bool FollowsPinnedService(this Activity activity, PlanFacts facts) =>
        activity is PlacedMaintenance { Task: null, ServiceRule.Id: { } rule } && facts.Problem.History is { } history
        && activity.Held[0].Tasks.Any(task => !(task.Latest <= history.Now) && history.InForce.Any(added =>
            (added.Kind, added.Resource, added.Task, added.Rule)
                == (EventKind.AddMaintenance, activity.Held[0].Id, task.Id, rule)));
}
