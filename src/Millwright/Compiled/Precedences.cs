namespace Millwright.Compiled;

/// <summary>The precedences between all operations, within jobs and across them.</summary>
internal sealed class Precedences
{
    public Precedences(IReadOnlyList<Job> jobs)
    {
        First = new int[jobs.Count + 1];
        for (var j = 0; j < jobs.Count; j++)
            First[j + 1] = First[j] + jobs[j].Operations.Count;
        Before = new int[First[^1]][];
        IsFollowed = new bool[Before.Length];
        for (var j = 0; j < jobs.Count; j++)
            LinkWithin(jobs[j].Operations, First[j]);
        LinkAcross(jobs);

        var counts = new int[Before.Length];
        foreach (var before in Before)
        {
            foreach (var step in before)
                counts[step]++;
        }

        After = Array.ConvertAll(counts, count => count == 0 ? [] : new int[count]);
        for (var step = Before.Length - 1; step >= 0; step--)
        {
            foreach (var before in Before[step])
                After[before][--counts[before]] = step;
        }
    }

    /// <summary>The first operation of each job, and then the count of all.</summary>
    public int[] First { get; }

    public int[][] Before { get; }

    public int[][] After { get; }

    /// <summary>Whether an operation has a successor in its own job.</summary>
    public bool[] IsFollowed { get; }

    public int[] Last(int job) => [.. Enumerable.Range(First[job], First[job + 1] - First[job]).Where(step => !IsFollowed[step])];

    /// <summary>All operations, each after its predecessors.</summary>
    public int[] Flow()
    {
        var waiting = Array.ConvertAll(Before, before => before.Length);
        var flow = new int[Before.Length];
        var count = 0;
        for (var step = 0; step < Before.Length; step++)
        {
            if (waiting[step] == 0)
                flow[count++] = step;
        }

        for (var next = 0; next < count; next++)
        {
            foreach (var after in After[flow[next]])
            {
                if (--waiting[after] == 0)
                    flow[count++] = after;
            }
        }

        return flow;
    }

    private void LinkWithin(IReadOnlyList<Operation> operations, int first)
    {
        Dictionary<string, int>? steps = null;
        for (var o = 0; o < operations.Count; o++)
        {
            if (operations[o].After is { } after)
            {
                steps ??= operations.Index().ToDictionary(step => step.Item.Id, step => first + step.Index);
                Before[first + o] = [.. after.Distinct().Select(id => steps[id])];
            }
            else
            {
                Before[first + o] = o == 0 ? [] : [first + o - 1];
            }

            foreach (var step in Before[first + o])
                IsFollowed[step] = true;
        }
    }

    private void LinkAcross(IReadOnlyList<Job> jobs)
    {
        Dictionary<string, int>? numbers = null;
        for (var j = 0; j < jobs.Count; j++)
        {
            if (jobs[j].After.Count == 0)
                continue;
            numbers ??= jobs.Index().ToDictionary(job => job.Item.Id, job => job.Index);
            int[] feeders = [.. jobs[j].After.Distinct().SelectMany(id => Last(numbers[id]))];
            for (var step = First[j]; step < First[j + 1]; step++)
                Before[step] = Before[step].Length == 0 ? feeders : Before[step];
        }
    }
}
