namespace Millwright.Conflicts;

/// <summary>Easier versions of a problem: with other limits, fewer jobs, or resources that nothing has to share.</summary>
internal static class Relaxations
{
    public static IEnumerable<HardLimit> HardLimits(this Problem problem)
    {
        foreach (var job in problem.Jobs)
        {
            var limit = new HardLimit { Kind = HardLimitKind.Deadline, Job = job.Id };
            if (job.Deadline is not null)
                yield return limit with { Value = job.Deadline };
            foreach (var operation in job.Operations)
            {
                if (operation.FixedStart is not null)
                    yield return limit with { Kind = HardLimitKind.FixedStart, Operation = operation.Id, Value = operation.FixedStart };
                if (operation.Pauses != Pauses.Always)
                    yield return limit with { Kind = HardLimitKind.NoPause, Operation = operation.Id };
            }
        }

        foreach (var resource in problem.Resources)
        {
            foreach (var task in resource.Tasks.Where(task => task.Latest is not null))
                yield return new() { Kind = HardLimitKind.TaskWindow, Resource = resource.Id, Task = task.Id, Value = task.Latest };
            if (resource.Wear is { Strict: true } wear)
                yield return new() { Kind = HardLimitKind.StrictWear, Resource = resource.Id, Value = wear.Limit };
        }

        if (problem.HoldingBudget is { } budget)
            yield return new() { Kind = HardLimitKind.Budget, Value = budget };
        if (problem.Availability is { } floor)
            yield return new() { Kind = HardLimitKind.Availability, Value = floor.Minimum };
    }

    /// <summary>The problem with only the given limits, at their given values.</summary>
    public static Problem WithLimits(this Problem problem, IEnumerable<HardLimit> limits)
    {
        var kept =
            limits.ToDictionary(limit => (limit.Kind, limit.Job ?? limit.Resource, limit.Operation ?? limit.Task), limit => limit.Value);
        decimal? Value(HardLimitKind kind, string? owner = null, string? part = null) => kept.GetValueOrDefault((kind, owner, part));
        Operation ChangeOperation(Job job, Operation operation) => operation with
        {
            FixedStart = (long?)Value(HardLimitKind.FixedStart, job.Id, operation.Id),
            Pauses = kept.ContainsKey((HardLimitKind.NoPause, job.Id, operation.Id)) ? operation.Pauses : Pauses.Always,
        };
        Job ChangeJob(Job job) => job with
        {
            Deadline = (long?)Value(HardLimitKind.Deadline, job.Id),
            Operations = [.. job.Operations.Select(operation => ChangeOperation(job, operation))],
        };
        Resource ChangeResource(Resource resource) => resource with
        {
            Tasks = [.. resource.Tasks.Select(task => task with { Latest = (long?)Value(HardLimitKind.TaskWindow, resource.Id, task.Id) })],
            Wear = resource.Wear is not { } wear ? null
                : Value(HardLimitKind.StrictWear, resource.Id) is { } most ? wear with { Limit = (long)most }
                : wear with { Strict = false },
        };
        return problem with
        {
            Jobs = [.. problem.Jobs.Select(ChangeJob)],
            Resources = [.. problem.Resources.Select(ChangeResource)],
            HoldingBudget = Value(HardLimitKind.Budget),
            Availability = Value(HardLimitKind.Availability) is { } minimum ? problem.Availability! with { Minimum = minimum } : null,
        };
    }

    /// <summary>Some jobs, and all that must come before them.</summary>
    public static HashSet<string> WithFeeders(this Problem problem, IEnumerable<string> ids)
    {
        var (jobs, kept, open) = (problem.Jobs.ToDictionary(job => job.Id), new HashSet<string>(), new Stack<string>(ids));
        while (open.TryPop(out var id))
        {
            foreach (var feeder in kept.Add(id) ? jobs[id].After : [])
                open.Push(feeder);
        }

        return kept;
    }

    /// <summary>The problem with a copy of each given resource, always up and never worn, for all that might hold it.</summary>
    public static Problem WithPlenty(this Problem problem, IReadOnlySet<string> plentiful)
    {
        var (originals, copies) = (problem.Resources.ToDictionary(resource => resource.Id), new List<Resource>());
        string Own(string id)
        {
            if (!plentiful.Contains(id))
                return id;
            copies.Add(
                new Resource($"{id}\0{copies.Count}") { Anticipatory = originals[id].Anticipatory, Attributes = originals[id].Attributes });
            return copies[^1].Id;
        }

        IReadOnlyList<string>[] Groups(IReadOnlyList<IReadOnlyList<string>> needs) =>
            [.. needs.Select(group => group.Select(Own).ToList())];
        Operation ChangeOperation(Operation operation) => operation with
        {
            Needs = Groups(operation.Needs),

            // Its machine may be about to get another name.
            FixedMachine = null,
            Modes = [.. operation.Modes.Where(mode => mode.Machine == (operation.FixedMachine ?? mode.Machine)).Select(mode =>
                mode with { Machine = Own(mode.Machine), Needs = mode.Needs is null ? null : Groups(mode.Needs) })],
        };
        Resource ChangeResource(Resource resource) => resource with
        {
            Tasks = [.. resource.Tasks.Select(task => task with { Needs = Groups(task.Needs) })],
            Wear = resource.Wear is { } wear ? wear with { Needs = Groups(wear.Needs) } : null,
        };
        Job[] jobs = [.. problem.Jobs.Select(job => job with { Operations = [.. job.Operations.Select(ChangeOperation)] })];
        Resource[] resources = [.. problem.Resources.Select(ChangeResource)];
        return problem with { Jobs = jobs, Resources = [.. resources, .. copies] };
    }
}
