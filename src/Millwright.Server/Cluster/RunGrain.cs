using Millwright.Server.Storage;
using Orleans.Placement;

namespace Millwright.Server.Cluster;

/// <summary>Where the shares of one run meet.</summary>
[Alias("run")]
internal interface IRunGrain : IGrainWithStringKey
{
    [Alias("report")]
    Task<Reply> Report(Ticket ticket, Bulletin bulletin);
}

/// <summary>Takes a run's bulletins one at a time, and hands each share the best plan of the others. It keeps nothing itself.</summary>
[PreferLocalPlacement]
internal sealed class RunGrain(Shares shares) : Grain, IRunGrain
{
    public async Task<Reply> Report(Ticket ticket, Bulletin bulletin)
    {
        var reply = await shares.Take(ticket, bulletin);
        if (reply.IsLost || bulletin.Ending is not null)
            DeactivateOnIdle();
        return reply;
    }
}
