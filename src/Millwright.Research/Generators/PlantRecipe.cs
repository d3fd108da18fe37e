using Millwright.Search;

namespace Millwright.Research.Generators;

/// <summary>
/// A job shop in minutes, in place of the paper's customer data: 216 resources for up to 256 operations, and more in proportion.
/// Half of the changeovers are missing, as in the paper, and the goals are its own.
/// </summary>
internal sealed class PlantRecipe(int operations, Rng rng)
{
    private const int Day = 1440;
    private const int Shift = 480;
    private const int Days = 44;
    private const int Families = 12;

    private readonly int scale = (operations + 255) / 256;

    private int Centres => 8 * scale;

    public static Problem Make(int operations, Rng rng) => new PlantRecipe(operations, rng).Build();

    private static IEnumerable<TimeRange> Daily(long from, long until) =>
        Enumerable.Range(0, Days).Select(day => new TimeRange((day * Day) + from, (day * Day) + until));

    private Problem Build()
    {
        var jobs = new List<Job>();
        for (var left = operations; left > 0; left -= jobs[^1].Operations.Count)
            jobs.Add(NewJob(jobs.Count, Math.Min(left, (int)rng.Between(3, 8))));
        return new Problem
        {
            Resources =
            [
                .. from centre in Enumerable.Range(1, Centres) from m in Enumerable.Range(1, 3) select NewMachine(centre, m),
                .. Enumerable.Range(1, 12 * scale).Select(w => new Resource($"W{w}")
                {
                    Kind = ResourceKind.Person,
                    Downtime = w % 2 == 1 ? [.. Daily(Shift, Day)] : [new(0, Shift), .. Daily(2 * Shift, Day + Shift)],
                }),
                .. Enumerable.Range(1, 180 * scale).Select(t => new Resource($"T{t}") { Kind = ResourceKind.Tool }),
            ],
            Changeovers = [.. Enumerable.Range(1, Centres).Select(NewTable)],
            Jobs = jobs,
            Objective =
            [
                new(Measure.Makespan) { Target = 250 },
                new(Measure.Earliness, Measure.Tardiness) { Target = 250 },
                new(Measure.QueueTime) { Target = 0 },
            ],
        };
    }

    // One work centre in four runs through the night, and every machine has one breakdown.
    private Resource NewMachine(int centre, int number)
    {
        var broken = rng.Between(0, 6000);
        return new Resource($"M{centre}-{number}")
        {
            Changeovers = [$"C{centre}"],
            Downtime = [.. centre % 4 == 1 ? [] : Daily(2 * Shift, Day), new(broken, broken + rng.Between(60, 360))],
        };
    }

    private ChangeoverTable NewTable(int centre)
    {
        string[] names = [.. Enumerable.Range(1, Families).Select(f => $"F{f}")];
        var times = names.ToDictionary(from => from, IReadOnlyDictionary<string, long> (from) =>
            names.Where(to => to != from && rng.Chance(0.5)).ToDictionary(to => to, _ => rng.Between(5, 60)));
        times["*"] = names.ToDictionary(to => to, _ => rng.Between(15, 45));
        return new ChangeoverTable($"C{centre}", "family") { Times = times };
    }

    private Job NewJob(int earlier, int length)
    {
        var (family, release) = ($"F{rng.Between(1, Families)}", rng.Chance(0.3) ? rng.Between(0, Day) : 0);
        Operation[] route = [.. Enumerable.Range(1, length).Select(step => NewOperation($"{10 * step}", family))];
        var work = (double)route.Sum(operation => operation.Modes.Average(mode => mode.Duration));
        return new Job($"J{earlier + 1}")
        {
            Release = release,
            Due = release + (long)(1.2 * work) + rng.Between(0, 24L * operations / scale),
            After = earlier > 0 && rng.Chance(0.13) ? [$"J{rng.Between(1, earlier)}"] : [],
            Operations = route,
        };
    }

    private Operation NewOperation(string id, string family)
    {
        var (centre, time, needs) = (rng.Below(Centres), rng.Between(30, 200), new List<IReadOnlyList<string>>());
        // Each work centre has its own stock of tools, and operators from a few neighbouring desks.
        if (rng.Chance(0.6))
            needs.Add([.. Operators.Permutations.Random(22, rng)[..(int)rng.Between(1, 2)].Select(t => $"T{(22 * centre) + t + 1}")]);
        if (rng.Chance(0.35))
            needs.Add([.. Enumerable.Range(3 * centre / 2, (int)rng.Between(2, 3)).Select(w => $"W{(w % (12 * scale)) + 1}")]);
        return new Operation(id)
        {
            Attributes = new Dictionary<string, string> { ["family"] = family },
            Needs = needs,
            Modes = [.. Operators.Permutations.Random(3, rng)[..(int)rng.Between(1, 3)].Order()
                .Select(m => new Mode($"M{centre + 1}-{m + 1}") { Duration = rng.Between(4 * time / 5, 6 * time / 5) })],
        };
    }
}
