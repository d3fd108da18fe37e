using System.Net;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using StackExchange.Redis;

namespace Millwright.Server.Cluster;

/// <summary>Sets Orleans up: alone and without a port, or with the other nodes that share a Redis.</summary>
internal static class SiloSetup
{
    public static void Add(WebApplicationBuilder builder, ServerOptions options)
    {
        var redis = options.Cluster is null ? null : Reach(options);
        builder.UseOrleans(silo =>
        {
            if (redis is null)
            {
                silo.UseLocalhostClustering(options.ClusterPort, gatewayPort: 0).UseInMemoryReminderService();
            }
            else
            {
                silo.UseRedisClustering(settings => settings.ConfigurationOptions = redis)
                    .UseRedisReminderService(settings => settings.ConfigurationOptions = redis)
                    .ConfigureEndpoints(options.ClusterAddress, options.ClusterPort, gatewayPort: 0);
            }

            // The defaults take minutes to miss a node, and a run is to move on within seconds.
            silo.Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = "millwright")
                .Configure<SiloMessagingOptions>(messaging => messaging.ResponseTimeout = TimeSpan.FromSeconds(6))
                .Configure<ClusterMembershipOptions>(membership =>
                {
                    (membership.ProbeTimeout, membership.NumMissedProbesLimit, membership.NumVotesForDeathDeclaration) =
                        (TimeSpan.FromSeconds(2), 3, 1);
                    (membership.IAmAliveTablePublishTimeout, membership.TableRefreshTimeout) = (TimeSpan.FromSeconds(3),
                        TimeSpan.FromSeconds(3));
                });
        });

        // Orleans has no setting for a silo that does not listen.
        foreach (var listener in builder.Services.Where(service =>
            redis is null && service.IsKeyedService && service.ServiceType == typeof(IConnectionListenerFactory)).ToList())
        {
            builder.Services.Remove(listener);
            builder.Services.AddKeyedSingleton<IConnectionListenerFactory>(listener.ServiceKey, new Deaf());
        }
    }

    private static ConfigurationOptions Reach(ServerOptions options)
    {
        if (options.Database is null)
            throw new InputException(null, "needs --database, since the nodes cannot share SQLite", "--cluster");
        try
        {
            var isUrl = Uri.TryCreate(options.Cluster, UriKind.Absolute, out var url) && url.Scheme is "redis" or "rediss";
            var settings = ConfigurationOptions.Parse(isUrl ? url!.Authority : options.Cluster!);
            if (isUrl && url!.UserInfo.Length > 0)
            {
                // Without a colon it is the password, as redis-cli takes it.
                var parts = Array.ConvertAll(url.UserInfo.Split(':', 2), Uri.UnescapeDataString);
                (settings.User, settings.Password) = (parts is [{ Length: > 0 } user, _] ? user : null, parts[^1]);
            }

            settings.Ssl |= isUrl && url!.Scheme == "rediss";
            settings.DefaultDatabase ??= isUrl && int.TryParse(url!.AbsolutePath.Trim('/'), out var number) ? number : null;
            ConnectionMultiplexer.Connect(settings).Dispose();
            settings.AbortOnConnectFail = false;
            return settings;
        }
        catch (Exception error) when (error is RedisException or ArgumentException)
        {
            var isShutOut = error is RedisConnectionException { FailureType: ConnectionFailureType.AuthenticationFailure }
                || error.Message.Contains("authentication failure", StringComparison.OrdinalIgnoreCase);
            throw new InputException(null, isShutOut
                ? "Redis answers, but the password is wrong or missing; give redis://:PASSWORD@HOST:PORT"
                : "Redis does not answer there; give HOST:PORT, or redis://:PASSWORD@HOST:PORT", "--cluster");
        }
    }

    private sealed class Deaf : IConnectionListenerFactory, IConnectionListener
    {
        private readonly TaskCompletionSource<ConnectionContext?> closed = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public EndPoint EndPoint { get; } = new IPEndPoint(IPAddress.Loopback, 0);

        public ValueTask<IConnectionListener> BindAsync(EndPoint endpoint, CancellationToken cancellationToken = default) => new(this);

        public ValueTask<ConnectionContext?> AcceptAsync(CancellationToken cancellationToken = default) => new(closed.Task);

        public ValueTask UnbindAsync(CancellationToken cancellationToken = default) => DisposeAsync();

        public ValueTask DisposeAsync()
        {
            closed.TrySetResult(null);
            return default;
        }
    }
}
