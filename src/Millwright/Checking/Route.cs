namespace Millwright.Checking;

/// <summary>A job's operations with their places, and the precedences between them.</summary>
internal sealed class Route(Job job)
{
    public Job Job => job;

    public Dictionary<string, int> Steps { get; } = job.Operations.Index().ToDictionary(step => step.Item.Id, step => step.Index);

    public bool[] Listed { get; } = new bool[job.Operations.Count];

    public PlacedOperation?[] Placed { get; } = new PlacedOperation?[job.Operations.Count];

    public void Link(Dictionary<string, Route> jobs)
    {
        PlacedOperation[] feeders = job.After.Count == 0 ? [] : [.. job.After.Distinct().SelectMany(id => jobs[id].Last())];
        for (var step = 0; step < Placed.Length; step++)
        {
            var before = Before(step);
            Placed[step]?.Predecessors = before.Length == 0 ? feeders : At(before);

            // History that ran out of order has not waited for what came later.
            if (Placed[step] is { IsPast: true } past)
                past.Predecessors = Array.FindAll(past.Predecessors, other => other.IsPast && other.End <= past.End);
        }
    }

    /// <summary>Those of an operation's predecessors that have a place, whether it has one or not.</summary>
    public PlacedOperation[] PlacedBefore(int step, Dictionary<string, Route> jobs) =>
        Before(step) is [_, ..] before ? At(before) : [.. job.After.Distinct().SelectMany(id => jobs[id].Last())];

    /// <summary>Within the job.</summary>
    public int[] Before(int step) =>
        job.Operations[step].After is { } after ? [.. after.Distinct().Select(id => Steps[id])] : step > 0 ? [step - 1] : [];

    private PlacedOperation[] Last()
    {
        var steps = Enumerable.Range(0, Placed.Length);
        return At([.. steps.Except(steps.SelectMany(Before))]);
    }

    private PlacedOperation[] At(int[] steps) => steps is [var only] && Placed[only] is { } placed
        ? [placed]
        : [.. steps.Select(step => Placed[step]).OfType<PlacedOperation>()];
}
