using Microsoft.Extensions.Hosting;
using Millwright.Server.Cluster;
using Millwright.Server.Storage;

namespace Millwright.Server.Running;

/// <summary>Keeps this node's threads busy with shares from the queue.</summary>
internal sealed class Foreman(ServerOptions options, Database database, Shares shares, Catalogue catalogue, IGrainFactory grains,
    Telemetry telemetry)
    : BackgroundService
{
    private readonly string node = Guid.NewGuid().ToString("N");
    private readonly Dictionary<Task, int> searches = [];

    private IQueueGrain Queue => grains.GetGrain<IQueueGrain>(0);

    /// <summary>A call that goes astray costs only the wait until the nodes ask again.</summary>
    public void Announce() => Queue.Wake().Ignore();

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var hasLeftovers = database.IsOwn;
        var (news, stopped) = (Task.FromResult(Guid.Empty), new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
        using var registration = stoppingToken.Register(stopped.SetResult);
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                // Whoever was running these is gone. On a full disk this fails, and is tried again like the rest.
                foreach (var share in hasLeftovers ? await shares.Running() : [])
                    await shares.Release(new Ticket(share.Run, share.Number, share.Attempt, 0, 0));
                hasLeftovers = false;
                if (news.IsCompleted)
                    news = Queue.WaitForWork(news.IsCompletedSuccessfully ? await news : Guid.Empty);
                await Fill(stoppingToken);
                await Task.WhenAny([.. searches.Keys, news, stopped.Task]);
                if (news.IsFaulted)
                    await news;
            }
            catch (Exception error)
            {
                telemetry.Retrying("Asking for work", error.Message);
                await Task.WhenAny(Task.Delay(500, CancellationToken.None), stopped.Task);
            }
        }

        await Task.WhenAll(searches.Keys);
    }

    private async Task Fill(CancellationToken stopping)
    {
        foreach (var over in searches.Keys.Where(search => search.IsCompleted).ToList())
            searches.Remove(over);

        // With no thread free it may still be given an urgent share, and asks no more until it is within its threads again.
        while (options.Threads - searches.Values.Sum() is >= 0 and var free && !stopping.IsCancellationRequested
            && await Queue.Claim(node, free, options.Threads) is { } ticket)
        {
            var shift = new Attempt(ticket, options, shares, catalogue, grains.GetGrain<IRunGrain>(ticket.Run), telemetry);
            searches[Task.Run(() => shift.Run(stopping), CancellationToken.None)] = ticket.Threads;
        }
    }
}
