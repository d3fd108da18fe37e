using Millwright.Search;

namespace Millwright.Research.Generators;

/// <summary>The job shop of <see cref="PlantRecipe"/>, whose machines wear and are inspected by fitters on one shift.</summary>
internal static class WornPlantRecipe
{
    private const int Day = 1440;
    private const int Days = 44;
    private const int MachinesPerPairOfFitters = 24;

    public static Problem Make(int operations, Rng rng)
    {
        var plant = PlantRecipe.Make(operations, rng);
        var machines = plant.Resources.Where(resource => resource.Kind == ResourceKind.Machine).ToList();
        string[] fitters = [.. Enumerable.Range(1, 2 * machines.Count / MachinesPerPairOfFitters).Select(number => $"fitter{number}")];
        TimeRange[] nights = [.. Enumerable.Range(0, Days).Select(day => new TimeRange((day * Day) + 600, (day + 1) * Day))];
        return plant with
        {
            Resources =
            [
                .. machines.Select(machine => Maintained(machine, fitters, rng)),
                .. plant.Resources.Where(resource => resource.Kind != ResourceKind.Machine),
                .. fitters.Select(id => new Resource(id) { Kind = ResourceKind.Person, Downtime = nights }),
            ],
        };
    }

    // A machine is serviced after 16 to 30 hours of work, and one in three is due an inspection within the first days.
    private static Resource Maintained(Resource machine, string[] fitters, Rng rng)
    {
        var limit = 60 * rng.Between(16, 30);
        var window = Day * rng.Between(2, 5);
        return machine with
        {
            Wear = new()
            {
                Limit = limit,
                Age = rng.Between(0, limit - 1),
                Strict = true,
                Service = [new(0, 20), new(limit, 80)],
                Needs = [fitters],
            },
            Tasks = rng.Below(3) > 0 ? []
                : [new("inspection") { Duration = 45, Earliest = window - (2 * Day), Latest = window, Needs = [fitters] }],
        };
    }
}
