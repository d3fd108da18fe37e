using Millwright.Compiled;

namespace Millwright.Search.Relaxing;

/// <summary>
/// Words a shop with plant rules as one without. Its lots are fixed, services in place are time charged for use, a pool of
/// machines is so many machines, and deliveries are releases. Ovens, other pools, setup crews and longest waits hold nothing up.
/// </summary>
internal sealed class FirstModelProblem
{
    // In a larger pool, each operation has the choice of only a few of its machines.
    private const int MostLikeMachines = 16;
    private const int ChoicesInLargePool = 3;

    // A service in place also waits for its crew, and so holds the work up for this many times its own length.
    private const double ChargeForWaiting = 2.5;

    private readonly Shop shop;
    private readonly long[] releases;
    private readonly double chargeFactor;
    private readonly List<Resource> resources;
    private readonly Dictionary<int, string[]> likeMachines = [];
    private int nextOfLargePool;

    /// <param name="shop">The real shop.</param>
    /// <param name="ways">A way of each operation, for the size of its lot.</param>
    /// <param name="turns">The operations in the order in which they are to draw on deliveries.</param>
    /// <param name="charged">What the services that become charges have taken in a real plan, if there is one.</param>
    public FirstModelProblem(Shop shop, Way[] ways, IEnumerable<int> turns, long? charged)
    {
        this.shop = shop;
        chargeFactor = charged / Math.Max(1, ways.Sum(BareCharge)) ?? 1;
        releases = Releases(ways, turns);
        resources = [.. shop.Problem.Resources.Select(Simple)];
        Job[] jobs = [.. shop.Problem.Jobs.Select((job, number) => new Job(job.Id)
        {
            Release = job.Release,
            Due = job.Due,
            Deadline = job.Deadline,
            Weight = job.Weight,
            EarlinessWeight = job.EarlinessWeight,
            After = job.After,
            Operations = [.. Enumerable.Range(shop.Orders[number].First, job.Operations.Count).Where(step => !ways[step].IsEmpty)
                .Select(step => Simple(step, ways[step]))],
        })];
        RealSteps.AddRange(Enumerable.Range(shop.OperationCount, shop.Tasks.Length).Where(task => !shop.Steps[task].Ways[0].Interrupts));
        Problem = shop.Problem with { Resources = resources, Jobs = jobs, Materials = [], Products = [], Scenarios = [] };
    }

    /// <summary>The real shop's resources keep their numbers.</summary>
    public Problem Problem { get; }

    /// <summary>For each operation and task, the real one.</summary>
    public List<int> RealSteps { get; } = [];

    /// <summary>For each operation, the real way of each of its modes.</summary>
    public List<Way[]> RealWays { get; } = [];

    /// <summary>The rule of a resource that stays a rule: the first that goes by use and takes the resource out of work.</summary>
    public static WearCurve? KeptRule(Station station) =>
        station.Wear ?? Array.Find(station.TimedRules, rule => rule is { Interrupts: false, Aim: < Calendar.Far });

    /// <summary>The slots of a way's groups that stay groups.</summary>
    public static IEnumerable<int> KeptSlots(Shop shop, Way way) => Enumerable.Range(1, way.Needs.Length)
        .Where(slot => !way.HasPlantRules
            || (way.Phases[slot] == Phase.All && !Array.Exists(way.Needs[slot - 1], member => shop.Stations[member].IsPool)));

    private static string Name(int number) => FormattableString.Invariant($"{number}");

    private long[] Releases(Way[] ways, IEnumerable<int> turns)
    {
        var times = new long[shop.OperationCount];
        var drawn = new (int Receipts, long Stock)[shop.Supplies.Length];
        foreach (var step in drawn.Length == 0 ? [] : turns)
        {
            foreach (var (material, takes, _) in ways[step].Flows.Where(flow => !shop.Supplies[flow.Material].IsProduced))
            {
                var receipts = shop.Supplies[material].Receipts;
                ref var own = ref drawn[material];
                for (own.Stock -= takes; own.Stock < 0 && own.Receipts < receipts.Length; own.Receipts++)
                    own.Stock += receipts[own.Receipts].Amount;
                times[step] = Math.Max(times[step], receipts[Math.Max(0, own.Receipts - 1)].Time);
            }
        }

        return times;
    }

    private string[][] Groups(Way way) =>
        [.. KeptSlots(shop, way).Select(slot => Array.ConvertAll(way.Needs[slot - 1], member => shop.Problem.Resources[member].Id))];

    private Resource Simple(Resource resource, int number)
    {
        var station = shop.Stations[number];
        var kept = KeptRule(station);
        var tasks = Enumerable.Range(0, resource.Tasks.Count).Where(task => !resource.Tasks[task].Interrupts);
        return resource with
        {
            Wear = null,
            ServiceRules = kept is null ? [] :
            [
                kept.Rule with
                {
                    MaxElapsed = null,
                    MaxElapsedMonths = null,
                    Elapsed = 0,
                    AgeFraction = (0, 1),
                    Includes = [],
                    Needs = Groups(kept.Service),
                },
            ],
            Tasks = [.. tasks.Select(task => resource.Tasks[task]).Select(task => task with
            {
                Includes = [.. task.Includes.Where(id => id == kept?.Rule.Id)],
                Earliest = Math.Max(task.Earliest, station.FreeFrom),
                Needs = [.. task.Needs.Where(group => !group.Any(id => shop.Stations[shop.StationNumbers[id]].IsPool))],
            })],
            Capacity = [],
            Members = [],
            Batch = null,
            Efficiency = 1,
        };
    }

    private Operation Simple(int step, Way sized)
    {
        ref readonly var spec = ref shop.Steps[step];
        var (operation, order) = (shop.OperationOf(step), spec.Order);
        var modes = sized.Peers.SelectMany(way => MachinesFor(way.Machine).Select(machine => (Way: way, Machine: machine))).ToList();
        RealSteps.Add(step);
        RealWays.Add([.. modes.Select(mode => mode.Way)]);
        return new Operation(Name(step))
        {
            After = [.. spec.Predecessors.Where(before => shop.Steps[before].Order == order).Select(Name)],
            Modes = [.. modes.Select(mode => new Mode(mode.Machine)
            {
                Setup = mode.Way.Setup,
                Cost = (decimal)mode.Way.Price,
                Duration = mode.Way.Run + Charge(mode.Way),

                // The job's quantity is 1, and the half keeps rounding from adding a cycle.
                UnitsPerCycle = 1 / (Math.Max(1, mode.Way.Cycles) - 0.5m),
                Needs = Groups(mode.Way),
            })],
            Attributes = operation.Attributes,
            Pauses = spec.Pauses,
            Release = Math.Max(operation.Release, releases[step]),
            FixedStart = operation.FixedStart,
            Lag = spec.Lag,
            Overlap = operation.Overlap,
            HoldingCost = operation.HoldingCost,
        };
    }

    private IEnumerable<WearCurve> ChargedRules(Way way) => way.Held.Select(resource => shop.Stations[resource])
        .SelectMany(station => station.TimedRules.Where(rule => rule != KeptRule(station)));

    private long Charge(Way way) => (long)(ChargeForWaiting * chargeFactor * BareCharge(way));

    private double BareCharge(Way way) => !way.HasPlantRules ? 0 : ChargedRules(way).Sum(rule =>
        rule.ServiceTime(rule.Aim) * Math.Max((double)rule.Usage(way) / rule.Aim, (double)way.Run / Math.Max(1, rule.DueAfter(0))));

    private string[] MachinesFor(int machine)
    {
        var station = shop.Stations[machine];
        if (!station.IsPool && station.OvenRoom is null)
            return [shop.Problem.Resources[machine].Id];
        var count = station.IsPool ? station.Capacity!.Most / shop.WayMaker.Scales.Pools.Up(1) : long.MaxValue;
        if (count >= station.Visitors)
            return [Spare(machine)];
        if (!likeMachines.TryGetValue(machine, out var ids))
            likeMachines[machine] = ids = [.. Enumerable.Range(0, (int)Math.Max(1, count)).Select(_ => Spare(machine))];
        if (count <= MostLikeMachines)
            return ids;
        nextOfLargePool += ChoicesInLargePool - 1;
        return [.. Enumerable.Range(nextOfLargePool, ChoicesInLargePool).Select(number => ids[number % ids.Length])];
    }

    private string Spare(int like)
    {
        var (id, real) = ($"spare {Name(resources.Count)}", shop.Problem.Resources[like]);
        while (shop.StationNumbers.ContainsKey(id))
            id += "'";
        resources.Add(new Resource(id)
        {
            Calendar = real.Calendar,
            Downtime = real.Downtime,
            Anticipatory = real.Anticipatory,
            Rate = real.Rate,
        });
        return id;
    }
}
