namespace Millwright.Search.Stages;

/// <summary>A line of identical machines with its times counted in slots, up to a makespan to aim at.</summary>
internal sealed class SlotTable
{
    // Finer slots cost time and gain nothing that annealing by stage would not.
    private const int MostSlotsPerRun = 72;
    private const int MostSlots = 1 << 14;

    public SlotTable(Line line, int makespan)
    {
        var shop = line.Shop;
        var slot = Math.Ceiling(Math.Max(shop.Traits.TypicalRun / MostSlotsPerRun, (double)makespan / MostSlots));
        int Slots(long time) => (int)Math.Round(time / slot);
        Widths = [.. Enumerable.Range(0, line.Stages).Select(line.Width)];
        Releases = [.. Enumerable.Range(0, line.Orders).Select(order => Slots(line.Release(order)))];
        Runs = Array.ConvertAll(Releases, _ => new int[line.Stages]);
        for (var stage = 0; stage < line.Stages; stage++)
        {
            // Rounding the running total keeps each stage's load.
            var load = 0L;
            for (var order = 0; order < line.Orders; order++)
                Runs[order][stage] = -Slots(load) + Slots(load += line.Run(order, stage));
        }

        Works = Array.ConvertAll(Runs, runs => runs.Sum());
        Horizon = Math.Max(Slots(makespan), Works.Zip(Releases, (work, release) => release + work).Max());
        TypicalRun = shop.Traits.TypicalRun / slot;
    }

    public int[] Widths { get; }

    public int[] Releases { get; }

    /// <summary>By order and stage.</summary>
    public int[][] Runs { get; }

    /// <summary>The sum of each order's runs.</summary>
    public int[] Works { get; }

    /// <summary>How many slots each stage has. Any order alone fits in.</summary>
    public int Horizon { get; }

    public double TypicalRun { get; }
}
