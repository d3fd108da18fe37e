using System.Diagnostics;
using Millwright.Server.Cluster;
using Millwright.Server.Storage;

namespace Millwright.Server.Running;

/// <summary>One try at one share: it searches on threads of its own, and reports as it goes. Whatever fails, fails only this.</summary>
internal sealed class Attempt(Ticket ticket, ServerOptions options, Shares shares, Catalogue catalogue, IRunGrain grain,
    Telemetry telemetry)
{
    private static readonly TimeSpan Pulse = TimeSpan.FromMilliseconds(400);

    // After so long without an answer, the queue has given the share to another node.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(45);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly TaskCompletionSource firstPlan = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Search? search;

    private double Seconds => Math.Round(ticket.Seconds + clock.Elapsed.TotalSeconds, 3);

    public async Task Run(CancellationToken stopping)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var (outcome, work) = ("lost", Task.FromResult<Ending>(null!));
        telemetry.Began(ticket.Run, ticket.Number, ticket.Attempt, ticket.Threads);
        telemetry.Busy.Add(ticket.Threads);
        try
        {
            if (await catalogue.Run(ticket.Run) is not { } run || await catalogue.Problem(run.Problem) is not { } problem)
                return;
            if (run.IsCancelled)
                await stop.CancelAsync();
            work = Task.Factory.StartNew(() => Work(run, problem, stop.Token), CancellationToken.None, TaskCreationOptions.LongRunning,
                TaskScheduler.Default);
            outcome = await Follow(work, stop, stopping);
        }
        catch (Exception error)
        {
            // The share falls silent, and the queue takes it back.
            telemetry.Failed($"Reporting on run {ticket.Run}", error);
        }
        finally
        {
            await stop.CancelAsync();
            await work;
            telemetry.Busy.Add(-ticket.Threads);
            telemetry.Searches.Record(clock.Elapsed.TotalSeconds, KeyValuePair.Create("outcome", (object?)outcome));
            telemetry.Ended(ticket.Run, ticket.Number, outcome, Seconds);
        }
    }

    private Ending Work(RunRow run, ProblemRow problem, CancellationToken stop)
    {
        try
        {
            var most = run.Schedule is null ? Shares.MostAttempts : Shares.MostAttemptsWithPlan;
            if (ticket.Attempt <= most)
                return (search = new Search(run, problem, ticket, firstPlan)).Run(options, stop);
            var cause = $"it was given up after {most} nodes had stopped while they ran it";
            return new Ending(run.Schedule is null ? "[]" : Wire.Write<string[]>([$"This is the best plan saved; {cause}."]), cause);
        }
        catch (InputException error)
        {
            return new Ending("[]", Desk.Storable(error.Message));
        }
        catch (Exception error)
        {
            telemetry.Failed($"Run {ticket.Run}", error);
            var cause = Desk.Storable(error is OutOfMemoryException ? "there is not enough memory" : $"internal error: {error.Message}");
            return new Ending(Wire.Write<string[]>([cause]), cause);
        }
    }

    private async Task<string> Follow(Task<Ending> work, CancellationTokenSource stop, CancellationToken stopping)
    {
        // Somebody may be waiting for any plan at all, so the first one is reported at once.
        Task awaited = Task.WhenAny(work, firstPlan.Task);
        for (var pause = Pulse; ;)
        {
            await Task.WhenAny(awaited, Task.Delay(pause, CancellationToken.None));
            if (work.IsCompleted)
                break;
            if (awaited.IsCompleted)
                awaited = work;

            // A large plan takes a while to check and to write, and the search must keep most of the time.
            var began = clock.Elapsed;
            var plan = search?.News();
            pause = TimeSpan.FromTicks(Math.Clamp(5 * (clock.Elapsed - began).Ticks, Pulse.Ticks, 8 * Pulse.Ticks));
            var reply = await Report(new Bulletin(Seconds, 0, search?.Rank ?? 0, plan, null));
            if (reply.IsLost)
                return "lost";
            if (reply.IsCancelled)
                await stop.CancelAsync();
            if (reply.Better is { } better)
                search?.Adopt(better);
        }

        var (ending, isCutShort) = (await work, stopping.IsCancellationRequested);
        var last = new Bulletin(Seconds, search?.Iterations ?? 0, 0, search?.News(), isCutShort ? null : ending);
        if (!isCutShort)
            return (await Report(last)).IsLost ? "lost" : ending.Error is null ? "done" : "failed";
        await shares.Take(ticket, last);
        await shares.HandBack(ticket);
        return "handed back";
    }

    // While the cluster gets over a dead node, grains cannot be reached. The database can, and takes the same bulletin.
    private async Task<Reply> Report(Bulletin bulletin)
    {
        for (var (began, tries) = (clock.Elapsed, 0); ; tries++)
        {
            try
            {
                return await (tries == 0 ? grain.Report(ticket, bulletin).WaitAsync(TimeSpan.FromSeconds(2))
                    : shares.Take(ticket, bulletin));
            }
            catch (Exception error) when (clock.Elapsed - began < Patience)
            {
                telemetry.Retrying($"Reporting on run {ticket.Run}", error.Message);
                await Task.Delay(Math.Min(tries, 10) * 200);
            }
        }
    }
}
