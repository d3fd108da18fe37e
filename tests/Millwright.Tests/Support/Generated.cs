namespace Millwright.Tests;

/// <summary>Seeded shops of the classic kinds, and ways to add rules to them.</summary>
internal static class Generated
{
    /// <summary>Each job visits every machine once; with choices, each operation may also use further machines.</summary>
    public static Problem JobShop(int jobs, int machines, int seed, int choices = 1)
    {
        var random = new Random(seed);
        Operation Visit(int machine, int step) => new($"{step}")
        {
            Modes = [.. Enumerable.Range(machine, choices).Select(m => new Mode($"M{m % machines}") { Duration = random.Next(1, 100) })],
        };
        return new Problem
        {
            Resources = [.. Enumerable.Range(0, machines).Select(m => new Resource($"M{m}"))],
            Jobs = [.. Enumerable.Range(0, jobs).Select(j => new Job($"J{j}")
            {
                Operations = [.. Enumerable.Range(0, machines).OrderBy(_ => random.Next()).Select(Visit)],
            })],
        };
    }

    /// <summary>Stages of identical machines, which every job passes in the same order.</summary>
    public static Problem FlowShop(int jobs, int[] stages, int seed)
    {
        var random = new Random(seed);
        IEnumerable<string> Machines(int stage) => Enumerable.Range(0, stages[stage]).Select(m => $"S{stage}M{m}");
        Operation Pass(int stage, int time) =>
            new($"{stage}") { Modes = [.. Machines(stage).Select(id => new Mode(id) { Duration = time })] };
        return new Problem
        {
            Resources = [.. Enumerable.Range(0, stages.Length).SelectMany(Machines).Select(id => new Resource(id))],
            Jobs = [.. Enumerable.Range(0, jobs).Select(j => new Job($"J{j}")
            {
                Operations = [.. Enumerable.Range(0, stages.Length).Select(stage => Pass(stage, random.Next(1, 30)))],
            })],
        };
    }

    /// <summary>Each job is due at a multiple of its own work, and the given measures are the objective.</summary>
    public static Problem DueAt(this Problem problem, double multiple, params Measure[] measures) => problem with
    {
        Jobs = [.. problem.Jobs.Select(job => job with
        {
            Due = (long)(multiple * (double)job.Operations.Sum(operation => operation.Modes[0].Duration)),
        })],
        Objective = [new(measures)],
    };

    /// <summary>So many copies of the orders, each due later than the last. Only the first keeps its pins and deadlines.</summary>
    public static Problem Times(this Problem problem, int copies) => problem with
    {
        Jobs = [.. Enumerable.Range(0, copies).SelectMany(copy => problem.Jobs.Select(job => job with
        {
            Id = $"{job.Id}/{copy}",
            Due = job.Due + (25 * copy),
            Deadline = copy == 0 ? job.Deadline : null,
            After = [.. job.After.Select(id => $"{id}/{copy}")],
            Operations = copy == 0 ? job.Operations : [.. job.Operations.Select(operation => operation with { FixedStart = null })],
        }))],
    };

    public static Problem Worn(this Problem problem, long limit, long service) =>
        problem.WithResources(resource => resource with { Wear = new() { Limit = limit, Service = [new(Age: 0, Time: service)] } });

    public static Problem WithOperations(this Problem problem, Func<Operation, Operation> change) =>
        problem with { Jobs = [.. problem.Jobs.Select(job => job with { Operations = [.. job.Operations.Select(change)] })] };

    public static Problem WithResources(this Problem problem, Func<Resource, Resource> change) =>
        problem with { Resources = [.. problem.Resources.Select(change)] };
}
