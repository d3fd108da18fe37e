using Millwright.Analysis;
using Millwright.Checking;
using Millwright.Dates;

namespace Millwright.Explaining;

/// <summary>Why each piece of maintenance is where it is, as far as the plan itself shows that.</summary>
internal sealed class MaintenanceReasons(PlanFacts facts)
{
    private readonly TimeWords words = facts.Words;

    public IEnumerable<MaintenanceReason> All() => facts.Problem.Resources
        .SelectMany(resource => Services(resource).Concat(Tasks(resource)).Concat(Stops(resource))).OrderBy(reason => reason.Start);

    private IEnumerable<MaintenanceReason> Services(Resource resource)
    {
        var steps = resource.Wear is null ? [] : facts.Ages(resource);
        foreach (var (at, (service, age, _)) in steps.Index().Where(step => Ageing.IsServiceOf(resource, step.Item.Activity)))
        {
            var (wear, next) = (resource.Wear!, steps.Skip(at).Select(step => step.Activity).OfType<PlacedOperation>().FirstOrDefault());
            string Age(long value) => wear.Per == WearUnit.Cycle ? $"{TimeWords.Number(value)} cycles" : words.For(value);
            var usage = next is null ? 0 : Ageing.Usage(wear, next);
            var isForced = next is not null && (age >= wear.Limit || (wear.Strict && age + usage > wear.Limit));
            var later = ResourceRules.ServiceTime(wear.Service, age + usage);
            var why = service.IsPast ? "It is history."
                : next is null ? "No work follows it, so the plan does not need it."
                : age >= wear.Limit
                ? $"Its age of {Age(age)} has reached the limit of {Age(wear.Limit)}, so {next.Name} cannot begin without it."
                : isForced ? $"{next.Name} would take its age from {Age(age)} to {Age(age + usage)}, past the strict limit of "
                + $"{Age(wear.Limit)}."
                : $"It comes early, at {Age(age)} of {Age(wear.Limit)}."
                    + (later > service.Run
                    ? $" It takes {words.For(service.Run)} here, and would take {words.For(later)} after {next.Name}." : "");
            yield return new()
            {
                Resource = resource.Id,
                Kind = MaintenanceKind.Wear,
                Start = service.Start,
                Age = age,
                Forced = isForced,
                Reason = why + Surroundings(service, next),
            };
        }
    }

    private IEnumerable<MaintenanceReason> Tasks(Resource resource)
    {
        var lane = facts.Lanes[resource.Id];
        foreach (var (at, activity) in lane.Index().Where(pair => pair.Item.Held[0].Id == resource.Id))
        {
            if (activity is not PlacedMaintenance { Task: { } task })
                continue;
            var closes = task.Latest is { } latest ? $" and closes at {words.Until(latest)}" : "";
            var why = activity.IsPast ? "It is history." : $"Its window opens at {words.At(task.Earliest)}{closes}.";
            var reason = why + Surroundings(activity, lane.Skip(at).OfType<PlacedOperation>().FirstOrDefault());
            yield return new()
            {
                Resource = resource.Id,
                Kind = MaintenanceKind.Task,
                Task = task.Id,
                Start = activity.Start,
                Reason = reason
            };
        }
    }

    private IEnumerable<MaintenanceReason> Stops(Resource resource)
    {
        if (resource.Periodic is not { } stop)
            yield break;
        var interval = facts.Schedule.Intervals[resource.Id];
        var hasFloor = facts.Problem.Availability?.Groups.Any(group => group.Contains(resource.Id)) == true;
        var why = stop.MinInterval == stop.MaxInterval ? "That is the only interval allowed."
            : interval == stop.MaxInterval ? "That is the longest interval allowed."
            : $"Up to {words.For(stop.MaxInterval)} is allowed; this one {(hasFloor ? "keeps the availability floor and " : "")}was "
            + $"chosen with the work around it.";
        var reason = $"It stops every {words.For(interval)}, {stop.CountBefore(facts.Makespan, interval)} times before the work ends. "
            + $"{why}";
        yield return new() { Resource = resource.Id, Kind = MaintenanceKind.Periodic, Start = stop.FirstStart(interval), Reason = reason };
    }

    private string Surroundings(Activity maintenance, PlacedOperation? next)
    {
        if (maintenance.IsPast)
            return "";
        var (slot, previous) = maintenance.Previous.Index().MaxBy(pair => pair.Item?.End ?? -1);
        var begins = previous is null || maintenance.Calendar!.Resume(previous.End) < maintenance.Start ? ""
            : slot > 0 ? $" It waits for {maintenance.Held[slot].Id}, who is busy on {previous.Held[0].Id} until "
            + $"{words.Until(previous.End)}."
            : previous.End == maintenance.Start ? $" It follows {previous.Name} at once."
            : $" It follows {previous.Name} as soon as its crew is at work.";
        return begins + (next is null ? ""
            : next.Calendar!.Resume(maintenance.End) < next.Begin || next.Calendar.WorkBetween(maintenance.Start, maintenance.End) == 0
            ? " It uses time in which the resource would stand idle."
            : $" {next.Name} follows it directly.");
    }
}
