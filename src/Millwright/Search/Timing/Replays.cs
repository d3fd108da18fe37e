using Millwright.Compiled;

namespace Millwright.Search.Timing;

/// <summary>The plan's replay in each scenario, kept up to date move by move.</summary>
internal sealed class Replays(Timetable table)
{
    private readonly Shop shop = table.Shop;
    private readonly int count = table.Shop.Chances.Length;
    private readonly Journal<Outcome> outcomes = new((table.Shop.Steps.Length + 1) * table.Shop.Chances.Length);
    private readonly StepSet touched = new(table.Shop.Steps.Length);
    private readonly int[] lastSteps = [.. table.Shop.Orders.SelectMany(order => order.Last)];
    private Frontier frontier = new(table.Shop.Steps.Length);

    public void Touch(int step) => touched.Add(step);

    public void Update()
    {
        var positions = table.Sequence.Positions;
        foreach (var step in table.Changed)
            touched.Add(step);
        foreach (var step in touched.Members)
        {
            if (positions[step] != Sequence.Absent)
                frontier.Seed(positions[step]);
        }

        while (frontier.Take(out var position))
        {
            var step = table.Sequence.Steps[position];
            var moved = false;
            for (var scenario = 0; scenario < count; scenario++)
                moved |= Time(step, scenario);
            table.Effort += count;
            if (!moved)
                continue;
            foreach (var link in table.Lanes.Links(step))
            {
                if (link.Next != table.Lanes.None)
                    frontier.Add(positions[link.Next]);
            }

            foreach (var successor in shop.Steps[step].Successors)
                frontier.Add(positions[successor]);
        }

        table.Ledger.Set(Measure.ExpectedMakespan, ExpectedMakespan());
    }

    public void Clear()
    {
        outcomes.Clear();
        touched.Clear();
    }

    public void Commit()
    {
        outcomes.Commit();
        touched.Clear();
    }

    public void Undo()
    {
        outcomes.Undo();
        touched.Clear();
    }

    private double ExpectedMakespan()
    {
        double expected = 0;
        for (var scenario = 0; scenario < count; scenario++)
        {
            long makespan = 0;
            foreach (var step in lastSteps)
                makespan = Branchless.Max(makespan, outcomes.Values[(step * count) + scenario].End);
            expected += shop.Chances[scenario] * makespan;
        }

        return expected;
    }

    private bool Time(int step, int scenario)
    {
        ref readonly var spec = ref shop.Steps[step];
        ref readonly var planned = ref table.Times[step];
        var (all, scenarios) = (outcomes.Values, table.Arrangement.Ways[step].Scenarios);
        var (run, handOver) = scenarios.Length > 0 ? scenarios[scenario] : (planned.Run, planned.Run - planned.Overlap);
        var probe = new Probe(spec.Pauses, planned.Anticipatory);
        probe.WaitUntil(planned.Begin);
        foreach (var link in table.Lanes.Links(step))
            probe.WaitUntil(all[(link.Previous * count) + scenario].End);
        foreach (var predecessor in spec.Predecessors)
        {
            ref readonly var before = ref all[(predecessor * count) + scenario];
            probe.Follow(before.Frees, before.End + shop.Steps[predecessor].Lag);
        }

        var hours = table.Hours(planned.Calendar);
        var slot = probe.Earliest(hours, planned.Setup, run);
        var frees = (handOver == run ? slot.End : hours.Finish(slot.Start, handOver)) + spec.Lag;
        var outcome = new Outcome(slot.End, frees, slot.NoRoom ? planned.Setup + run : 0);
        var was = all[(step * count) + scenario];
        if (outcome == was)
            return false;
        table.Ledger.AddBreach(outcome.Breach - was.Breach);
        outcomes.Change((step * count) + scenario) = outcome;
        return true;
    }

    private readonly record struct Outcome(long End, long Frees, long Breach);
}
