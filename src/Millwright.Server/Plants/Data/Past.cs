using Millwright.Replanning;

namespace Millwright.Server.Plants.Data;

/// <summary>Lays edits over a problem without rewriting what has happened in it.</summary>
internal static class Past
{
    /// <summary>
    /// The edits from one state of the data to another, applied to a problem that has moved on apart from them.
    /// </summary>
    public static Problem Overlay(Problem before, Problem edited, Problem movedOn, List<string> notes)
    {
        // An order that has been finished and folded away, or cancelled, does not come back for having been edited.
        var gone = before.Jobs.Select(job => job.Id).Except(movedOn.Jobs.Select(job => job.Id)).ToHashSet();
        Problem Comparable(Problem data) => data with
        {
            History = movedOn.History,
            Jobs = gone.Count == 0 ? data.Jobs : [.. data.Jobs.Where(job => !gone.Contains(job.Id))],
        };

        var lost = edited.Jobs.Where(job => gone.Contains(job.Id)).Except(before.Jobs).Select(job => job.Id).ToArray();
        if (lost.Length > 0)
            notes.Add($"The edits to {Listing.Of(lost)} have no effect, since that work is finished or cancelled.");
        var merged = new Merge(Comparable(before), Comparable(edited), movedOn).Result;
        return ReferenceEquals(merged, movedOn) ? movedOn : Keep(merged, movedOn, notes);
    }

    /// <summary>
    /// Gives some data the history of another, with the orders, steps and resources that this speaks of.
    /// </summary>
    public static Problem Keep(Problem data, Problem lived, List<string> notes)
    {
        if (lived.History is not { } history)
            return data with { History = null };
        var begun = history.Operations.ToLookup(past => past.Job, past => past.Operation);
        var jobs = new OrderedDictionary<string, Job>(data.Jobs.Select(job => KeyValuePair.Create(job.Id, job)));
        var overruled = new List<string>();
        foreach (var real in lived.Jobs.Where(job => begun.Contains(job.Id)))
        {
            var wanted = jobs.GetValueOrDefault(real.Id);
            jobs[real.Id] = wanted is null ? real : WithBegunSteps(wanted, real, [.. begun[real.Id]]);
            if (jobs[real.Id] != wanted)
                overruled.Add(real.Id);
        }

        if (overruled.Count > 0)
            notes.Add($"Work on {Listing.Of([.. overruled])} has begun, and stays as it took place.");
        var kept = WithResourcesInUse(data with { Jobs = [.. jobs.Values] }, lived, notes);
        return kept with { History = OfKnownMaintenance(history, kept, notes) };
    }

    private static Job WithBegunSteps(Job wanted, Job real, HashSet<string> begun)
    {
        if (ReferenceEquals(wanted, real))
            return real;
        var realSteps = real.Operations.Where(step => begun.Contains(step.Id)).ToDictionary(step => step.Id);
        return wanted with
        {
            Split = (wanted.Split is null) == (real.Split is null) ? wanted.Split : real.Split,
            Operations = begun.IsSubsetOf(wanted.Operations.Select(step => step.Id))
                ? [.. wanted.Operations.Select(step => realSteps.GetValueOrDefault(step.Id, step))]
                : real.Operations,
        };
    }

    private static Problem WithResourcesInUse(Problem data, Problem lived, List<string> notes)
    {
        var history = lived.History!;
        var used = data.Jobs.SelectMany(Crews.ResourcesOf)
            .Concat(history.Operations.SelectMany(past => past.Uses))
            .Concat(history.Maintenance.SelectMany(past => past.Uses))
            .Except(data.Resources.Select(resource => resource.Id)).ToHashSet();
        Resource[] missing = [.. lived.Resources.Where(resource => used.Contains(resource.Id))];
        if (missing.Length == 0)
            return data;
        notes.Add($"The plant keeps {Listing.Of([.. missing.Select(resource => resource.Id)])}, which work has used.");
        var calendars = lived.Calendars.Where(calendar => missing.Any(resource => resource.Calendar == calendar.Id));
        var tables = lived.Changeovers.Where(table => missing.Any(resource => resource.Changeovers.Contains(table.Id)));
        return data with
        {
            Resources = [.. data.Resources, .. missing],
            Calendars = [.. data.Calendars.UnionBy(calendars, calendar => calendar.Id)],
            Changeovers = [.. data.Changeovers.UnionBy(tables, table => table.Id)],
        };
    }

    private static History OfKnownMaintenance(History history, Problem data, List<string> notes)
    {
        var resources = data.Resources.ToDictionary(resource => resource.Id);
        string? RuleOf(string resource, string? rule) => Refit.RuleOf(resources[resource], rule);
        bool HasRule(string id, string? rule) =>
            resources.TryGetValue(id, out var resource)
                && resource.AllServiceRules.Any(known => known.Id == RuleOf(id, rule));
        bool Stays(PastMaintenance past) => past.Task is null ? HasRule(past.Resource, past.Rule)
            : resources.GetValueOrDefault(past.Resource)?.Tasks.Any(task => task.Id == past.Task) == true;

        string[] gone = [.. history.Maintenance.Where(past => !Stays(past)).Select(past => past.Resource).Distinct()];
        if (gone.Length > 0)
        {
            notes.Add($"Maintenance done on {Listing.Of(gone)} has left the plant. "
                + "It is forgotten, with any age that it reset.");
        }

        return history with
        {
            Maintenance = [.. history.Maintenance.Where(Stays)
                .Select(past => past.Task is null ? past with { Rule = RuleOf(past.Resource, past.Rule) } : past)],
            Readings = [.. history.Readings.Where(reading => HasRule(reading.Resource, reading.Rule))
                .Select(reading => reading with { Rule = RuleOf(reading.Resource, reading.Rule) })],
        };
    }
}
