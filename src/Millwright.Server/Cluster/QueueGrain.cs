using System.Diagnostics;
using Millwright.Server.Storage;
using Orleans.Concurrency;

namespace Millwright.Server.Cluster;

/// <summary>The one queue that all nodes take their work from.</summary>
[Alias("queue")]
internal interface IQueueGrain : IGrainWithIntegerKey
{
    [Alias("claim")]
    Task<Ticket?> Claim(string node, int free, int threads);

    /// <summary>Returns a new stamp as soon as there may be more work than at the given one, or after a while.</summary>
    [Alias("wait")]
    [AlwaysInterleave]
    Task<Guid> WaitForWork(Guid stamp);

    [Alias("wake")]
    [AlwaysInterleave]
    [OneWay]
    Task Wake();
}

/// <summary>
/// Hands out shares, and takes back those whose node has fallen silent. The database has the truth, so it may move at any time.
/// </summary>
internal sealed class QueueGrain(Shares shares, Telemetry telemetry) : Grain, IQueueGrain, IRemindable
{
    private static readonly TimeSpan Round = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(10);

    private Dictionary<(string Run, int Number, int Attempt, long Beat), long> heardAt = [];
    private TaskCompletionSource news = new();
    private Guid current = Guid.NewGuid();

    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        this.RegisterGrainTimer(Sweep, new() { DueTime = Round, Period = Round, KeepAlive = true });

        // While every node is busy none calls, and only the reminder would bring it back on another.
        await this.RegisterOrUpdateReminder("sweep", TimeSpan.FromMinutes(1), TimeSpan.FromMinutes(1), cancellationToken);
    }

    public Task ReceiveReminder(string reminderName, TickStatus status) => Sweep();

    public Task<Ticket?> Claim(string node, int free, int threads) => shares.Claim(node, free, threads);

    public async Task<Guid> WaitForWork(Guid stamp)
    {
        if (stamp == current)
            await ((Task)news.Task.WaitAsync(Round))
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        return current;
    }

    public Task Wake()
    {
        (var waiting, news, current) = (news, new(), Guid.NewGuid());
        waiting.SetResult();
        return Task.CompletedTask;
    }

    private async Task Sweep()
    {
        var running = await shares.Running();
        heardAt = running.Select(share => (share.Run, share.Number, share.Attempt, share.Beat))
            .ToDictionary(sign => sign, sign => heardAt.GetValueOrDefault(sign, Stopwatch.GetTimestamp()));
        foreach (var ((run, number, attempt, beat), _) in heardAt.Where(pair => Stopwatch.GetElapsedTime(pair.Value) > Silence))
        {
            if (!await shares.Release(new Ticket(run, number, attempt, 0, 0), beat))
                continue;
            telemetry.Orphaned(run, number);
            await Wake();
        }

        await shares.CloseAll();
    }
}
