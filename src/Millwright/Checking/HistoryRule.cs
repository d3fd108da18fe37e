using Millwright.Dates;

namespace Millwright.Checking;

/// <summary>A schedule lists the problem's history as it was, and begins nothing else before now.</summary>
internal sealed class HistoryRule(Problem problem, List<Violation> violations)
{
    private readonly Dictionary<(string, string), PastOperation> operations =
        (problem.History?.Operations ?? []).ToDictionary(past => (past.Job, past.Operation));

    private readonly TimeWords words = new(problem.Clock);
    private readonly List<PastMaintenance> unlisted = [.. problem.History?.Maintenance ?? []];

    /// <summary>History alone, as a schedule.</summary>
    public static Schedule AsSchedule(Problem problem)
    {
        var jobs = problem.Jobs.ToDictionary(job => job.Id);
        return new Schedule
        {
            Operations = [.. problem.History!.Operations.Select(past => new ScheduledOperation
            {
                Job = past.Job,
                Operation = past.Operation,
                Mode = past.Mode,
                Machine = jobs[past.Job].Operations.First(operation => operation.Id == past.Operation).Modes[past.Mode].Machine,
                Uses = past.Uses,
                SetupStart = past.SetupStart,
                Start = past.Start,
                End = past.End,
            })],
            Maintenance = [.. problem.History.Maintenance.Select(Entry)],
            Intervals = problem.Resources.Where(r => r.Periodic is not null).ToDictionary(r => r.Id, r => r.Periodic!.MaxInterval),
        };
    }

    public static ScheduledMaintenance Entry(PastMaintenance past) => new()
    {
        Resource = past.Resource,
        Kind = past.Task is null ? MaintenanceKind.Wear : MaintenanceKind.Task,
        Task = past.Task,
        Uses = past.Uses,
        Start = past.Start,
        End = past.End,
    };

    /// <summary>The history that an entry repeats, if any.</summary>
    public PastOperation? Match(ScheduledOperation entry)
    {
        if (operations.Count == 0 || !operations.TryGetValue((entry.Job, entry.Operation), out var past))
            return null;
        if ((past.Mode, past.SetupStart, past.Start, past.End) == (entry.Mode, entry.SetupStart, entry.Start,
            entry.End) && past.Uses.Equals(entry.Uses))
            return past;
        violations.Add(new Violation
        {
            Rule = Rule.History,
            Message = $"{entry.Job}/{entry.Operation} is not listed as it took place: in mode {past.Mode}, "
                + words.Span(past.SetupStart, past.End),
            Job = entry.Job,
            Operation = entry.Operation,
        });
        return null;
    }

    public PastMaintenance? Match(ScheduledMaintenance entry)
    {
        var past = unlisted.Find(past => past.Start == entry.Start && Entry(past) == entry);
        return past is not null && unlisted.Remove(past) ? past : null;
    }

    /// <summary>Once every entry has been matched.</summary>
    public void Check(Activity[] activities)
    {
        violations.AddRange(unlisted.Select(past => new Violation
        {
            Rule = Rule.History,
            Message = $"{(past.Task is null ? "the service" : $"task {past.Task}")} on {past.Resource} "
                + $"{words.Span(past.Start, past.End)} has taken place, but is not listed",
            Resource = past.Resource,
        }));
        if (problem.History is not { Now: > 0 and var now })
            return;
        foreach (var activity in activities.Where(activity => !activity.IsPast && activity.Begin < now))
            violations.Add(activity.Breaks(Rule.History, $"{activity} begins before now, which is {words.At(now)}"));
    }
}
