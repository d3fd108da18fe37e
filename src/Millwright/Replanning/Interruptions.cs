using Millwright.Dates;

namespace Millwright.Replanning;

/// <summary>Work that a breakdown has interrupted and that is not to resume: it restarts, moves or is dropped.</summary>
internal sealed class Interruptions(Logbook book)
{
    public void Apply(List<ShopEvent> events, FloorEvents floor)
    {
        foreach (var given in events.Where(given => given.Kind == EventKind.Breakdown && given.Until > given.At).OrderBy(given => given.At))
        {
            var at = given.At!.Value;
            foreach (var past in book.Operations.Values.Where(past => past.SetupStart < at && at < past.End).ToList())
            {
                if (book.Held(past).Contains(given.Resource) && !floor.Finished.Contains((past.Job, past.Operation)))
                    Interrupt(past, given, floor);
            }
        }
    }

    private void Interrupt(PastOperation past, ShopEvent given, FloorEvents floor)
    {
        var (job, operation, name) = (book.Jobs[past.Job], book.OperationOf(past.Job, past.Operation), $"{past.Job}/{past.Operation}");
        var then = given.Then ?? (given.MoveTo is not null ? Interruption.Move : operation.Pauses == Pauses.Never ? Interruption.Restart
            : Interruption.Resume);
        if (then == Interruption.Resume)
        {
            book.Notes.Add($"{name} resumes after the repair, and ends at {book.Words.Until(past.End)}.");
            return;
        }

        if (given.MoveTo is { } machine && operation.Modes.All(mode => mode.Machine != machine))
            throw new InputException(
                [EventRules.Fault(given, "moveTo", $"{name}, which the breakdown interrupts, cannot run on '{machine}'")]);
        var (done, share) = Parts.CutAt(past, given.At!.Value, book.Calendars().CalendarOf(book.Held(past)));
        var followers = Followers(job, operation);

        // What was only assumed to follow it cannot have.
        foreach (var key in followers.Where(key => book.Operations.GetValueOrDefault(key)?.Assumed == true))
            book.Operations.Remove(key);
        if (then == Interruption.Drop)
        {
            book.Operations[(past.Job, past.Operation)] = done;
            foreach (var id in followers.Select(key => key.Job).Append(job.Id).Distinct())
                Parts.GiveUp(book, id, other => followers.Contains((id, other.Id)));
            var others = string.Join(", ", followers.Select(key => $"{key.Job}/{key.Operation}"));
            book.Notes.Add($"{name} is dropped{(followers.Count == 0 ? "" : $", and with it {others}")}.");
            return;
        }

        var mode = operation.Modes[past.Mode];
        var made = then == Interruption.Restart ? operation.Made
            : floor.Counts.TryGetValue((past.Job, past.Operation), out var count) ? count.Quantity
            : operation.Made + (mode.CycleTime > 0 ? done.Cycles * mode.UnitsPerCycle
            : (decimal)Math.Round((double)(share * (job.Quantity - operation.Made)), 6));
        Parts.Split(book, done, Math.Min(made, job.Quantity));
        book.Edit(job.Id, operation.Id, rest => rest with { FixedMachine = given.MoveTo });
        book.Notes.Add(then == Interruption.Restart ? $"{name} starts again."
            : $"{name} has made {TimeWords.Number((double)made)} of {TimeWords.Number((double)job.Quantity)}; the rest is planned again.");
    }

    private HashSet<(string Job, string Operation)> Followers(Job job, Operation first)
    {
        var (followers, route) = (new HashSet<(string Job, string Operation)>(), Parts.WithAfter(job).Operations);
        for (var open = new Stack<string>([first.Id]); open.TryPop(out var id);)
        {
            foreach (var next in route.Where(other => other.After!.Contains(id) && followers.Add((job.Id, other.Id))))
                open.Push(next.Id);
        }

        for (var open = new Stack<string>([job.Id]); open.TryPop(out var id);)
        {
            foreach (var next in book.Jobs.Values.Where(other =>
                other.After.Contains(id) && !followers.Contains((other.Id, other.Operations[0].Id))))
            {
                followers.UnionWith(next.Operations.Select(operation => (next.Id, operation.Id)));
                open.Push(next.Id);
            }
        }

        return followers;
    }
}
