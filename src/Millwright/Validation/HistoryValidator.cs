namespace Millwright.Validation;

/// <summary>Checks that history speaks of the problem's own jobs and resources, and that its times run forwards.</summary>
internal sealed class HistoryValidator(Findings found, Problem problem, Dictionary<string, int> resources)
{
    public void Check(History history, Place place)
    {
        found.Time(history.Now, place, "now");
        var jobs = problem.Jobs.Index().ToDictionary(pair => pair.Item.Id, pair => pair.Index);
        var (operations, tasks) = (new HashSet<(string, string)>(), new HashSet<(string, string)>());
        foreach (var (i, past) in history.Operations.Index())
        {
            var at = place["operations"][i];
            if (found.Known(past.Job, jobs, at["job"], "job"))
                CheckOperation(problem.Jobs[jobs[past.Job]], past, at);
            if (!operations.Add((past.Job, past.Operation)))
                found.Add(at, $"{past.Job}/{past.Operation} is listed twice");
        }

        foreach (var (i, past) in history.Maintenance.Index())
        {
            var at = place["maintenance"][i];
            Times(at, ("start", past.Start), ("end", past.End));
            found.Time(past.Run, at, "run");
            Crew(past.Resource, past.Uses, at);
            if (past.Task is null)
                RequireWear(past.Resource, at);
            else if (found.Known(past.Resource, resources, at["resource"], "resource")
                && (problem.Resources[resources[past.Resource]]
                .Tasks.All(t => t.Id != past.Task) || !tasks.Add((past.Resource, past.Task))))
                found.Add(at["task"], $"{past.Resource} has no task '{past.Task}', or it is listed twice");
        }

        foreach (var (i, reading) in history.Readings.Index())
        {
            RequireWear(reading.Resource, place["readings"][i]);
            found.Time(reading.Age, place["readings"][i], "age");
            if (reading.At < 0 || reading.At > history.Now)
                found.Add(place["readings"][i]["at"], $"must lie between the plan's start and now, but is {found.When(reading.At)}");
        }
    }

    private void CheckOperation(Job job, PastOperation past, Place at)
    {
        Times(at, ("setupStart", past.SetupStart), ("start", past.Start), ("end", past.End));
        found.Time(past.Setup, at, "setup");
        found.Time(past.Run, at, "run");
        found.Time(past.Cycles, at, "cycles");
        if (job.Operations.FirstOrDefault(operation => operation.Id == past.Operation) is not { Modes: var modes })
            found.Add(at["operation"], $"job '{job.Id}' has no operation '{past.Operation}'");
        else if (past.Mode < 0 || past.Mode >= modes.Count)
            found.Add(at["mode"], $"{job.Id}/{past.Operation} has no mode {past.Mode}");
        else
            Crew(modes[past.Mode].Machine, past.Uses, at);
    }

    private void Times(Place at, params (string Field, long Time)[] times)
    {
        foreach (var (i, (field, time)) in times.Index())
        {
            found.Amount(time, at, field, Limits.Horizon);
            if (i > 0 && time >= 0 && time < times[i - 1].Time)
                found.Add(at[field], $"must not be before the {times[i - 1].Field}, but is {found.When(time)}");
        }
    }

    private void Crew(string first, IReadOnlyList<string> uses, Place at)
    {
        var held = new HashSet<string> { first };
        foreach (var (i, id) in uses.Index())
        {
            if (found.Known(id, resources, at["uses"][i], "resource") && !held.Add(id))
                found.Add(at["uses"][i], $"'{id}' is held twice");
        }
    }

    private void RequireWear(string id, Place at)
    {
        if (found.Known(id, resources, at["resource"], "resource") && problem.Resources[resources[id]].Wear is null)
            found.Add(at["resource"], $"'{id}' does not wear");
    }
}
