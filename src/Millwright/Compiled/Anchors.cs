namespace Millwright.Compiled;

/// <summary>Where the operations stood in an earlier plan, and what it costs to move them.</summary>
internal sealed class Anchors
{
    private readonly (long Start, int Machine)[] places;

    public Anchors(Shop shop, IEnumerable<ScheduledOperation> earlier, double weight)
    {
        var entries = earlier.ToDictionary(entry => (entry.Job, entry.Operation));
        (Weight, places) = (weight, new (long, int)[shop.Steps.Length]);
        Array.Fill(places, (0, -1));
        foreach (var (step, key) in shop.Problem.Jobs.SelectMany(job => job.Operations.Select(o => (job.Id, o.Id))).Index())
        {
            if (entries.TryGetValue(key, out var entry))
                places[step] = (entry.Start, shop.StationNumbers[entry.Machine]);
        }
    }

    public double Weight { get; }

    public bool Holds(int step) => places[step].Machine >= 0;

    public long StartOf(int step) => places[step].Start;

    /// <summary>How far its start has moved and, on another machine, its run time as well.</summary>
    public long Shift(int step, long start, Way way) =>
        places[step] is { Machine: >= 0 } was ? Math.Abs(start - was.Start) + (way.Machine == was.Machine ? 0 : way.Run) : 0;
}
