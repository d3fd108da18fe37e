namespace Millwright.CpSat.Tests;

/// <summary>
/// Small random shops at any scale of time, and their optimum by trying every order, mode and service. It shares no code with the
/// solvers or the checker.
/// </summary>
internal sealed class BruteForce(Problem problem)
{
    private readonly Dictionary<string, (long Free, long Age)> resources = problem.Resources.ToDictionary(r => r.Id, _ => (0L, 0L));
    private readonly (int Next, long Ready)[] jobs = [.. problem.Jobs.Select(job => (0, job.Release))];
    private double best = double.PositiveInfinity;

    public static Problem Shop(int seed, long scale)
    {
        var random = new Random(seed);
        long Time(int least, int most) => scale * random.Next(least, most + 1);
        Resource NewResource(string id) => new(id)
        {
            Wear = random.Next(2) == 0 ? null : new() { Limit = Time(5, 10), Service = [new(0, Time(1, 4))] },
            Downtime = random.Next(3) == 0 && Time(2, 8) is var from ? [new(from, from + Time(1, 3))] : [],
        };
        Operation NewOperation(int number) => new($"o{number}")
        {
            Needs = random.Next(3) == 0 ? [["tool"]] : [],
            Modes = [.. Enumerable.Range(0, 3).OrderBy(_ => random.Next()).Take(random.Next(1, 3))
                .Select(machine => new Mode($"m{machine}") { Duration = Time(1, 10), Setup = random.Next(3) == 0 ? Time(1, 3) : 0 })],
        };
        Job NewJob(int number) => new($"j{number}")
        {
            Due = Time(4, 18),
            Weight = random.Next(1, 5),
            Release = random.Next(4) == 0 ? Time(1, 5) : 0,
            Deadline = random.Next(4) == 0 ? Time(12, 24) : null,
            Operations = [.. Enumerable.Range(0, random.Next(1, 3)).Select(NewOperation)],
        };
        Measure[] measures = [Measure.Makespan, Measure.Tardiness, Measure.LateJobs, Measure.SetupTime];
        return new Problem
        {
            Resources = [.. ((string[])["m0", "m1", "m2", "tool"]).Select(NewResource)],
            Jobs = [.. Enumerable.Range(0, random.Next(2, 4)).Select(NewJob)],
            Objective = [new(measures.OrderBy(_ => random.Next()).Take(random.Next(1, 3)))],
        };
    }

    /// <summary>Infinite if no plan keeps the deadlines.</summary>
    public static double Optimum(Problem problem)
    {
        var search = new BruteForce(problem);
        search.Extend(cost: 0, makespan: 0);
        return search.best;
    }

    private int Counts(Measure measure) => problem.Objective[0].Measures.Contains(measure) ? 1 : 0;

    private void Extend(double cost, long makespan)
    {
        var total = cost + (Counts(Measure.Makespan) * makespan);
        int[] open = [.. Enumerable.Range(0, jobs.Length).Where(j => jobs[j].Next < problem.Jobs[j].Operations.Count)];
        best = open.Length == 0 ? Math.Min(best, total) : best;
        foreach (var j in total < best ? open : [])
        {
            var operation = problem.Jobs[j].Operations[jobs[j].Next];
            foreach (var mode in operation.Modes)
            {
                Resource[] held = [.. problem.Resources.Where(r => r.Id == mode.Machine || (r.Id == "tool" && operation.Needs.Count > 0))];
                for (var services = 0; services < 1 << held.Length; services++)
                    Append(j, mode, held, services, cost, makespan);
            }
        }
    }

    private void Append(int j, Mode mode, Resource[] held, int services, double cost, long makespan)
    {
        var (job, was, before) = (problem.Jobs[j], jobs[j], Array.ConvertAll(held, resource => resources[resource.Id]));
        var end = was.Ready;
        foreach (var (slot, resource) in held.Index())
        {
            var isServiced = ((services >> slot) & 1) == 1;
            if (isServiced ? resource.Wear is null || before[slot].Age == 0 : before[slot].Age >= resource.Wear?.Limit)
                return;
            end = Math.Max(end, before[slot].Free + (isServiced ? resource.Wear!.Service[0].Time : 0));
        }

        var work = mode.Setup + (long)mode.Duration;
        foreach (var span in held.SelectMany(resource => resource.Downtime).OrderBy(span => span.Start))
        {
            if (span.End > end && span.Start < end + work)
                (work, end) = (work - Math.Max(0, span.Start - end), span.End);
        }

        end += work;
        if (end > job.Deadline)
            return;
        var late = was.Next + 1 == job.Operations.Count ? Math.Max(0, end - job.Due!.Value) : 0;
        cost += (Counts(Measure.SetupTime) * mode.Setup)
            + ((double)job.Weight * ((Counts(Measure.Tardiness) * late) + (Counts(Measure.LateJobs) * Math.Sign(late))));

        jobs[j] = (was.Next + 1, end);
        foreach (var (slot, resource) in held.Index())
            resources[resource.Id] = (end, (((services >> slot) & 1) == 1 ? 0 : before[slot].Age) + (long)mode.Duration);
        Extend(cost, Math.Max(makespan, end));
        jobs[j] = was;
        foreach (var (slot, resource) in held.Index())
            resources[resource.Id] = before[slot];
    }
}
