namespace Millwright.Compiled;

/// <summary>Turns a sound problem into a <see cref="Shop"/>.</summary>
internal sealed class ShopCompiler
{
    private readonly Problem problem;
    private readonly Remainder? remainder;
    private readonly Dictionary<string, int> numbers = [];
    private readonly CalendarBook calendars;
    private readonly ChangeoverBook changeovers;
    private readonly Precedences precedences;
    private readonly int[][] alone;
    private readonly Station[] stations;
    private readonly int[] lastVisitor;
    private readonly List<Step> steps = [];
    private int spareServices;

    private ShopCompiler(Problem problem, Remainder? remainder)
    {
        (this.problem, this.remainder) = (problem, remainder);
        foreach (var resource in problem.Resources)
            numbers[resource.Id] = numbers.Count;
        (calendars, changeovers, precedences) = (new(problem), new(problem), new(problem.Jobs));
        alone = [.. Enumerable.Range(0, numbers.Count).Select(r => new[] { r })];
        stations = [.. problem.Resources.Select(CompileStation)];
        lastVisitor = new int[stations.Length];
    }

    public static Shop Compile(Problem problem, CancellationToken cancellationToken = default)
    {
        var remainder = Remainder.Of(problem);
        return new ShopCompiler(remainder?.Problem ?? problem, remainder).Build(cancellationToken);
    }

    /// <summary>The same plant, with the same history, and other orders.</summary>
    public static Shop WithJobs(Shop shop, IReadOnlyList<Job> jobs) =>
        new ShopCompiler(shop.Problem with { Jobs = jobs }, shop.Remainder).Build(CancellationToken.None);

    private Shop Build(CancellationToken cancellationToken)
    {
        for (var j = 0; j < problem.Jobs.Count; j++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (var operation in problem.Jobs[j].Operations)
                Add(CompileOperation(j, operation));
        }

        for (var r = 0; r < stations.Length; r++)
        {
            foreach (var task in problem.Resources[r].Tasks)
                Add(new Step
                {
                    Release = task.Earliest,
                    Deadline = task.Latest ?? Calendar.Far,
                    Ways = [Maintenance(r, task.Needs, task.Duration)]
                });
        }

        // Twice over, since a move may add its new services before it drops the old ones.
        for (var s = 0; s < 2 * spareServices; s++)
            steps.Add(new Step());
        var flow = precedences.Flow();
        return new Shop
        {
            Problem = problem,
            Remainder = remainder,
            StationNumbers = numbers,
            Stations = stations,
            Orders = CompileOrders(flow),
            Steps = [.. steps],
            Flow = flow,
            Tasks = [.. problem.Resources.SelectMany(resource => resource.Tasks)],
            Calendars = calendars,
            Goal = new Goal(problem.Objective, problem.Scenarios.Count > 0),
            Chances = [.. problem.Scenarios.Select(chance => (double)(chance / problem.Scenarios.Sum()))],
            Availability = problem.Availability is { } floor ? new AvailabilityLimit(floor, problem.Resources, numbers) : null,
            HoldingBudget = (double?)problem.HoldingBudget ?? double.PositiveInfinity,
            Periodic = [.. Enumerable.Range(0, stations.Length).Where(r => stations[r].Periodic is not null)],
        };
    }

    private Station CompileStation(Resource resource, int number) => new()
    {
        Changeovers = [.. resource.Changeovers.Select(id => changeovers[id])],
        Initial = changeovers.Number(resource.Initial),
        Attributes = changeovers.Number(resource.Attributes),
        Wear = resource.Wear is { } wear ? new WearCurve(wear, Maintenance(number, wear.Needs, 0)) : null,
        Periodic = resource.Periodic,
        FreeFrom = remainder?.FreeFrom(resource.Id) ?? 0,
    };

    private Order[] CompileOrders(int[] flow)
    {
        var orders = problem.Jobs.Select((job, j) => new Order
        {
            First = precedences.First[j],
            Route = new int[job.Operations.Count],
            Last = precedences.Last(j),
            Release = job.Release,
            Due = job.Due ?? Calendar.Far,
            Weight = (double)job.Weight,
            EarlinessWeight = job.Due is null ? 0 : (double)job.EarlinessWeight,
        }).ToArray();
        var filled = new int[orders.Length];
        foreach (var step in flow)
            orders[steps[step].Order].Route[filled[steps[step].Order]++] = step;
        return orders;
    }

    private Step CompileOperation(int j, Operation operation)
    {
        var (job, step, needs) = (problem.Jobs[j], steps.Count, Groups(operation.Needs));
        var ways = new List<Way>(operation.Modes.Count);
        for (var m = 0; m < operation.Modes.Count; m++)
        {
            var groups = operation.Modes[m].Needs is { } own ? Groups(own) : needs;
            var machine = operation.Modes[m].Machine;
            if ((operation.FixedMachine ?? machine) == machine && Equip(numbers[machine], groups) is { } held)
                ways.Add(CompileMode(job, operation, m, groups, held));
        }

        var fedAt = remainder?.FedAt(job.Id, operation.Id);
        return new Step
        {
            Order = j,
            FedAt = fedAt ?? 0,
            Waits = fedAt is not null || precedences.Before[step].Length > 0,
            Pauses = operation.Pauses,
            IsLast = !precedences.IsFollowed[step],
            Predecessors = precedences.Before[step],
            Successors = precedences.After[step],
            Release = Math.Max(job.Release, operation.Release),
            FixedStart = operation.FixedStart ?? Step.NotFixed,
            Deadline = precedences.IsFollowed[step] ? Calendar.Far : job.Deadline ?? Calendar.Far,
            Lag = operation.Lag,
            HoldingCost = (double)operation.HoldingCost,
            Ways = [.. ways],
            Attributes = changeovers.Number(operation.Attributes),
        };
    }

    private Way CompileMode(Job job, Operation operation, int number, int[][] needs, int[] held)
    {
        var mode = operation.Modes[number];
        var scenarios = mode.Durations.Count == 0 ? [] : new (long, long)[mode.Durations.Count];
        decimal weighted = 0, chances = 0;
        for (var s = 0; s < scenarios.Length; s++)
        {
            scenarios[s] = Times(mode.Durations[s]);
            (weighted, chances) = (weighted + (problem.Scenarios[s] * mode.Durations[s]), chances + problem.Scenarios[s]);
        }

        var (run, handOver) = Times(scenarios.Length == 0 ? mode.Duration : weighted / chances);
        calendars.Prepare(calendars.Of(held[0]), needs);
        return new Way
        {
            Mode = number,
            Machine = held[0],
            Needs = needs,
            Held = held,
            HasChoice = Array.Exists(needs, group => group.Length > 1),
            Run = run,
            HandOver = handOver,
            Setup = mode.Setup,
            Cycles = operation.Cycles(job, mode),
            Anticipatory = problem.Resources[held[0]].Anticipatory,
            Scenarios = scenarios,
        };

        (long Run, long HandOver) Times(decimal duration)
        {
            var whole = operation.RunTime(job, mode, duration);
            return (whole, (long)Math.Ceiling(whole * operation.Overlap));
        }
    }

    private Way Maintenance(int resource, IReadOnlyList<IReadOnlyList<string>> crew, long duration)
    {
        var needs = Groups(crew);
        calendars.Prepare(0, needs);
        return new Way
        {
            Machine = resource,
            Needs = needs,
            Held = Equip(resource, needs)!,
            HasChoice = Array.Exists(needs, group => group.Length > 1),
            Run = duration,
            HandOver = duration,
        };
    }

    // Counts each station's visitors, and sets aside a service for every worn resource that the step may hold at once.
    private void Add(Step step)
    {
        steps.Add(step);
        var mostWorn = 0;
        foreach (var way in step.Ways)
        {
            var worn = Visit(alone[way.Machine]);
            foreach (var group in way.Needs)
                worn += Visit(group);
            mostWorn = Math.Max(mostWorn, worn);
        }

        spareServices += step.Order >= 0 ? mostWorn : 0;
    }

    private int Visit(int[] group)
    {
        var worn = 0;
        foreach (var r in group)
        {
            stations[r].Visitors += lastVisitor[r] == steps.Count ? 0 : 1;
            lastVisitor[r] = steps.Count;
            worn |= stations[r].Wear is null ? 0 : 1;
        }

        return worn;
    }

    private int[][] Groups(IReadOnlyList<IReadOnlyList<string>> groups) => groups.Count == 0 ? [] :
        [.. groups.Select(group => group is [var only] ? alone[numbers[only]] : [.. group.Distinct().Select(id => numbers[id])])];

    private int[]? Equip(int machine, int[][] needs) => needs switch
    {
        [] => alone[machine],
        [[var first, ..]] when first != machine => [machine, first],
        _ => Crews.Match(needs, machine) is { } crew ? [machine, .. crew] : null,
    };
}
