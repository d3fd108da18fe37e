namespace Millwright.Search.Timing;

/// <summary>
/// Carries a plan's choices under the plant rules into a timetable. A plan that a timetable has saved gets its very times back.
/// One from elsewhere is timed anew: its loads are told by their times, and its services in front of operations become wishes.
/// </summary>
internal sealed class PlantLoader
{
    private readonly Timetable table;
    private readonly PlantTimer plant;

    // By station: the last operation on it, and a bit for each rule that has been serviced since.
    private readonly (int Step, long Begin, long End)[] last;
    private readonly uint[] serviced;

    public PlantLoader(Timetable table, Plan plan)
    {
        (this.table, plant) = (table, table.Plant!);
        last = new (int, long, long)[table.Shop.Stations.Length];
        serviced = new uint[last.Length];
        plant.IsAdopting = true;
        foreach (ref readonly var entry in plan.Entries)
            plant.IsAdopting &= !entry.Way.HasPlantRules || entry.Stay is not null;
    }

    /// <summary>Whether the entry is a service that is no step of the timetable.</summary>
    public bool TakesOver(in Plan.Entry entry, ReadOnlySpan<int> held)
    {
        var station = entry.Way.Machine;
        if (entry.Step < table.Shop.FirstService || table.Shop.Stations[station].TimedRules.Length == 0)
            return false;
        var isInFront = entry.End >= last[station].End;
        serviced[station] |= isInFront ? 1u << entry.Way.Rule : 0;
        if (plant.Appointments is not { } appointments)
            return true;
        var service = new TimedService(entry.Way, held.ToArray(), entry.Start, entry.End, Work: 0);
        if (isInFront)
            appointments.AddInFront(service);
        else
            appointments.AddInRun(last[station].Step, service);
        return true;
    }

    public void Add(int step, in Plan.Entry entry)
    {
        if (plant.IsAdopting && entry.Stay is { } stay)
        {
            plant.SetLoad(step, entry.Load);
            plant.SetHabits(step, entry.Habits);
            plant.Adopt(step, stay);
        }
        else if (step < table.Shop.OperationCount && entry.Way is { HasPlantRules: true, IsEmpty: false })
        {
            var before = last[entry.Way.Machine];
            var isTogether = entry.End > entry.Begin && (before.Begin, before.End) == (entry.Begin, entry.End);
            plant.SetLoad(step, isTogether ? plant.LoadOf(before.Step) : plant.NewLoad());
            plant.SetHabits(step, new Habits(Wishes(step, entry), Foresight.Balanced));
        }
    }

    private uint Wishes(int step, in Plan.Entry entry)
    {
        var (wishes, rules) = (0u, 0);
        foreach (var resource in table.Lanes.Held(step))
        {
            wishes |= rules < Habits.MostRules ? serviced[resource] << rules : 0;
            plant.Appointments?.Follow(resource, step);
            rules += table.Shop.Stations[resource].TimedRules.Length;
            (serviced[resource], last[resource]) = (0, (step, entry.Begin, entry.End));
        }

        return wishes;
    }
}
