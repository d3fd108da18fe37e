using System.Text.RegularExpressions;
using Millwright.Checking;

namespace Millwright.Replanning;

/// <summary>Splitting off what an operation has done, and cutting operations out of a job.</summary>
internal static partial class Parts
{
    public static bool IsPart(string id) => PartName().IsMatch(id);

    /// <summary>A job's operations as if nothing had happened to it.</summary>
    public static Operation[] Pristine(Job job) => [.. Without(job, operation => IsPart(operation.Id)).Operations
        .Select(operation => operation with { Made = 0, FixedMachine = null, FixedStart = null, Release = 0 })];

    /// <summary>History keeps the work as an operation of its own, and the rest is open again under the old name.</summary>
    public static void Split(Logbook book, PastOperation done, decimal made)
    {
        var job = WithAfter(book.Jobs[done.Job]);
        var whole = job.Operations.First(operation => operation.Id == done.Operation);
        var id = Enumerable.Range(1, job.Operations.Count).Select(n => $"{whole.Id} (part {n})")
            .First(id => job.Operations.All(o => o.Id != id));
        var part = whole with { Id = id, Modes = [whole.Modes[done.Mode]], Lag = 0, Overlap = 1, FixedMachine = null, FixedStart = null };
        var rest = whole with { After = [.. whole.After!, id], Made = made, FixedMachine = null, FixedStart = null };
        book.Jobs[job.Id] = job with { Operations = [.. job.Operations.SelectMany(o => o.Id == whole.Id ? [part, rest] : new[] { o })] };
        book.Operations.Remove((done.Job, done.Operation));
        book.Operations[(done.Job, id)] = done with { Operation = id, Mode = 0, Assumed = false };
    }

    /// <summary>Stops work under way at an instant. Also gives the share of its run that was done.</summary>
    public static (PastOperation Done, decimal Share) CutAt(PastOperation past, long time, WorkingTime calendar)
    {
        var start = Math.Min(past.Start, time);
        var run = Math.Min(past.Run, calendar.WorkBetween(start, time));
        var (setup, share) = (Math.Min(past.Setup, calendar.WorkBetween(past.SetupStart, start)), past.Run == 0 ? 0
            : run / (decimal)past.Run);
        var cycles = past.Run == 0 ? 0 : (long)((Int128)past.Cycles * run / past.Run);
        return (past with { Start = start, End = time, Setup = setup, Run = run, Cycles = cycles, Assumed = false }, share);
    }

    /// <summary>Takes open operations out of a job, which is then due no more, and the job out of the problem if none is left.</summary>
    public static void GiveUp(Logbook book, string id, Func<Operation, bool> isGone)
    {
        var job = Without(book.Jobs[id], operation => isGone(operation) && !book.Operations.ContainsKey((id, operation.Id)));
        book.Jobs[id] = job with { Due = null, Deadline = null };
        if (job.Operations.Count == 0)
            book.Jobs.Remove(id);
        foreach (var follower in book.Jobs.Values.Where(other => other.After.Contains(id)).ToList())
            book.Jobs[follower.Id] = follower with { After = [.. follower.After.Where(feeder => feeder != id)] };
    }

    /// <summary>The job with every operation's predecessors spelt out.</summary>
    public static Job WithAfter(Job job) => job with
    {
        Operations = [.. job.Operations.Select((o, at) => o with { After = o.After ?? (at == 0 ? [] : [job.Operations[at - 1].Id]) })],
    };

    private static Job Without(Job job, Func<Operation, bool> isGone)
    {
        var gone = job.Operations.Where(isGone).Select(operation => operation.Id).ToHashSet();
        return gone.Count == 0 ? job : job with
        {
            Operations = [.. WithAfter(job).Operations.Where(o => !gone.Contains(o.Id))
                .Select(o => o with { After = [.. o.After!.Except(gone)] })],
        };
    }

    [GeneratedRegex(@" \(part [0-9]+\)\z")]
    private static partial Regex PartName();
}
