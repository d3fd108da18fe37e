using Microsoft.EntityFrameworkCore;
using Millwright.Server.Cluster;

namespace Millwright.Server.Storage;

/// <summary>
/// The queue. Every write is one statement that tests what it relies on, so it is safe from any node, twice over, and after a crash
/// at any point. A claim raises the share's attempt, which shuts out whoever had it before.
/// </summary>
internal sealed class Shares(Database database)
{
    /// <summary>A share that has taken so many nodes down with it is given up.</summary>
    public const int MostAttempts = 10;

    /// <summary>One that has saved a plan ends with it sooner, since little is lost if it was not to blame.</summary>
    public const int MostAttemptsWithPlan = 3;

    /// <summary>
    /// The first share in the queue of a run that the node is not searching already, if the node has the threads.
    /// A shop floor waits for a plant's replan, so that goes first, and even a busy node takes one.
    /// </summary>
    public Task<Ticket?> Claim(string node, int free, int threads) => database.Write(async tables =>
    {
        var waiting = tables.Shares
            .Where(share => share.State == RunState.Queued
                && !tables.Shares.Any(other => other.Run == share.Run && other.State == RunState.Running && other.Node == node))
            .Select(share => new
            {
                Share = share,
                IsUrgent = tables.Plans.Any(plan => plan.Run == share.Run && plan.Dataset == plan.Plant && plan.Base != null),
            })
            .OrderByDescending(entry => entry.IsUrgent).ThenBy(entry => entry.Share.Run).ThenBy(entry => entry.Share.Number);
        while (await waiting.FirstOrDefaultAsync() is { Share: var next, IsUrgent: var isUrgent })
        {
            var ticket = new Ticket(next.Run, next.Number, next.Attempt + 1, next.Threads == 0 ? threads
                : Math.Min(next.Threads, threads), next.Seconds);
            if (ticket.Threads > free && !isUrgent)
                return null;
            var claimed = await tables.Shares
                .Where(share => share.Run == next.Run && share.Number == next.Number && share.State == RunState.Queued
                && share.Attempt == next.Attempt)
                .ExecuteUpdateAsync(set =>
                set.SetProperty(s => s.State, RunState.Running).SetProperty(s => s.Node, node).SetProperty(s => s.Attempt, ticket.Attempt));
            if (claimed == 0)
                continue;
            await tables.Runs.Where(run => run.Id == next.Run && run.State == RunState.Queued)
                .ExecuteUpdateAsync(set => set.SetProperty(r => r.State, RunState.Running));
            return ticket;
        }

        return null;
    });

    /// <summary>Takes a sign of life and any better plan, and answers with what the search should know.</summary>
    public Task<Reply> Take(Ticket ticket, Bulletin bulletin) => database.Write(async tables =>
    {
        var held = Held(tables, ticket);
        if (await held.ExecuteUpdateAsync(set => set.SetProperty(s => s.Beat, s => s.Beat + 1).SetProperty(s => s.Seconds, bulletin.Seconds)
            .SetProperty(s => s.Iterations, bulletin.Iterations)) == 0)
            return new Reply(IsLost: true, IsCancelled: false, null);
        var own = tables.Runs.Where(run => run.Id == ticket.Run && held.Any());
        if (bulletin.Plan is { } plan)
        {
            // At the end, the same plan may come with a better bound. A plan that was published meanwhile stays as it is.
            await own.Where(run => run.State <= RunState.Running)
                .Where(run => run.Rank == null || run.Rank > plan.Rank || (run.Rank == plan.Rank && run.LowerBound < plan.LowerBound))
                .ExecuteUpdateAsync(set => set
                .SetProperty(r => r.Schedule, plan.Schedule).SetProperty(r => r.Objective, plan.Objective)
                .SetProperty(r => r.LowerBound, plan.LowerBound)
                .SetProperty(r => r.Rank, plan.Rank).SetProperty(r => r.Trace, plan.Trace));
        }

        if (bulletin.Ending is { } ending)
        {
            await own.ExecuteUpdateAsync(set => set.SetProperty(r => r.Notes, ending.Notes)
                .SetProperty(r => r.Error, ending.Error).SetProperty(r => r.Failure, ending.Failure));
            await held.ExecuteUpdateAsync(set => set.SetProperty(s => s.State, RunState.Finished));
            await Close(tables, ticket.Run);
            return new Reply(IsLost: false, IsCancelled: false, null);
        }

        return await own.Select(run => new Reply(false, run.IsCancelled, run.Rank < bulletin.Rank ? run.Schedule : null))
            .FirstOrDefaultAsync()
            ?? new Reply(IsLost: true, IsCancelled: false, null);
    });

    /// <summary>Puts a share back in the queue, unless it has shown life since the given beat.</summary>
    public Task<bool> Release(Ticket ticket, long? beat = null) => database.Write(async tables =>
        await Held(tables, ticket).Where(share => beat == null || share.Beat == beat)
            .ExecuteUpdateAsync(set => set.SetProperty(s => s.State, RunState.Queued)) > 0);

    /// <summary>Puts back a share whose node stops in good order. It writes no more, so its attempt need not count.</summary>
    public Task HandBack(Ticket ticket) => database.Write(tables => Held(tables, ticket)
        .ExecuteUpdateAsync(set => set.SetProperty(s => s.State, RunState.Queued).SetProperty(s => s.Attempt, ticket.Attempt - 1)));

    public Task<List<ShareRow>> Running() =>
        database.Read(tables => tables.Shares.Where(share => share.State == RunState.Running).ToListAsync());

    public Task Cancel(string id) => database.Write(tables => Stop(tables, id));

    /// <summary>Cancels a run as part of a larger change. Its searches hand in their best plans at their next report.</summary>
    public static async Task<int> Stop(Tables tables, string id)
    {
        await tables.Runs.Where(run => run.Id == id && run.State <= RunState.Running)
            .ExecuteUpdateAsync(set => set.SetProperty(r => r.IsCancelled, true));
        await tables.Shares.Where(share => share.Run == id && share.State == RunState.Queued)
            .ExecuteUpdateAsync(set => set.SetProperty(s => s.State, RunState.Finished));
        return await Close(tables, id);
    }

    /// <summary>Ends a run at once with the plan that it has saved. Its searches find their shares lost.</summary>
    public static async Task Fix(Tables tables, string id)
    {
        await tables.Shares.Where(share => share.Run == id)
            .ExecuteUpdateAsync(set => set.SetProperty(s => s.State, RunState.Finished));
        await Close(tables, id);
    }

    /// <summary>Ends the runs whose last share ended just before a crash.</summary>
    public Task CloseAll() => database.Write(tables => Close(tables, null));

    private static IQueryable<ShareRow> Held(Tables tables, Ticket ticket) => tables.Shares.Where(share =>
        share.Run == ticket.Run && share.Number == ticket.Number && share.Attempt == ticket.Attempt && share.State == RunState.Running);

    private static Task<int> Close(Tables tables, string? id)
    {
        var now = Moments.Now;
        return tables.Runs
            .Where(run => (id == null || run.Id == id) && run.State <= RunState.Running && !tables.Shares.Any(share =>
            share.Run == run.Id && share.State != RunState.Finished))
            .ExecuteUpdateAsync(set =>
            set.SetProperty(r => r.Ended, now).SetProperty(r => r.Error, r => r.Rank != null || r.IsCancelled ? null : r.Error)
                .SetProperty(r => r.State, r => r.IsCancelled ? RunState.Cancelled : r.Rank != null ? RunState.Finished : RunState.Failed));
    }
}
