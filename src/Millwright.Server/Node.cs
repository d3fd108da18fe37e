using System.Net.Sockets;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Hosting;
using Millwright.Server.Accounts;
using Millwright.Server.Api;
using Millwright.Server.Cluster;
using Millwright.Server.Pages;
using Millwright.Server.Running;
using Millwright.Server.Storage;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace Millwright.Server;

/// <summary>One server process: its storage, its silo, its searches and its HTTP address.</summary>
internal sealed class Node(WebApplication app, Database database) : IAsyncDisposable
{
    public ICollection<string> Urls => app.Urls;

    public IServiceProvider Services => app.Services;

    /// <summary>Returns once it is ready.</summary>
    /// <exception cref="InputException">An option is faulty, or something that it names cannot be used.</exception>
    public static async Task<Node> Start(ServerOptions options)
    {
        var gate = new Gate(options);
        var database = new Database(options);
        Node? node = null;
        try
        {
            node = new Node(Build(options, gate, database), database);
            await database.Ready;
            await node.Open(options);
            return node;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    /// <summary>Ends when the token says so.</summary>
    /// <exception cref="InvalidOperationException">The node has given up by itself.</exception>
    public async Task WaitForShutdown(CancellationToken stop)
    {
        await app.WaitForShutdownAsync(stop);
        if (stop.IsCancellationRequested)
            return;
        var cause = app.Services.GetRequiredService<Foreman>().ExecuteTask?.Exception?.GetBaseException().Message;
        throw new InvalidOperationException($"the server has stopped by itself: {cause ?? "its log has the cause"}");
    }

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
        database.Dispose();
    }

    // The empty builder reads no settings file and no variable, so nothing but the options can open an address.
    private static WebApplication Build(ServerOptions options, Gate gate, Database database)
    {
        var builder = WebApplication.CreateEmptyBuilder(new()
        {
            ApplicationName = "Millwright.Server",
            ContentRootPath = AppContext.BaseDirectory
        });
        builder.WebHost.UseKestrelCore().UseUrls(options.Urls).ConfigureKestrel(kestrel =>
            (kestrel.Limits.MaxRequestBodySize, kestrel.AddServerHeader) = ((long)options.UploadMegabytes << 20, false));
        builder.Logging.AddJsonConsole(json => (json.UseUtcTimestamp, json.TimestampFormat) = (true, "O"))
            .SetMinimumLevel((LogLevel)Math.Max((int)LogLevel.Warning, (int)options.LogLevel)).AddFilter("Millwright", options.LogLevel)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
            .AddFilter("Orleans", (LogLevel)Math.Max((int)LogLevel.Error, (int)options.LogLevel));
        SiloSetup.Add(builder, options);
        builder.Services
            .Configure<Microsoft.Extensions.Logging.Console.ConsoleLoggerOptions>(console =>
            console.LogToStandardErrorThreshold = LogLevel.Trace)
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(15))
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .ConfigureHttpJsonOptions(json => Wire.Configure(json.SerializerOptions))
            .AddSingleton<IHostLifetime, Unattended>()
            .AddSingleton(options).AddSingleton(database).AddSingleton<Catalogue>().AddSingleton<Shares>()
            .AddSingleton<Telemetry>().AddSingleton<Foreman>().AddSingleton<Intake>().AddSingleton<Desk>().AddSingleton<Analysts>()
            .AddHostedService(services => services.GetRequiredService<Foreman>())
            .AddHttpContextAccessor().AddRouting().AddOpenApi(Description.Configure);
        builder.Services.AddAccounts();
        Application.AddServices(builder.Services);
        AddMetrics(builder);
        var app = builder.Build();
        app.Use(new Refusals(options, app.Services.GetRequiredService<Telemetry>()).Catch);
        app.Use(gate.Admit);
        app.UseRouting();
        app.UseAccounts();
        app.MapMethods("/healthz", ["GET", "HEAD"], async () =>
            await database.Trouble() is { } trouble ? Results.Problem(trouble, statusCode: 503) : Results.Text("ready"))
            .NeedsNoSignIn().ExcludeFromDescription();
        Description.Map(app);
        var api = app.MapGroup("/api/v1").ProducesProblem(400).ProducesProblem(404);
        ProblemRoutes.Map(api);
        RunRoutes.Map(api);
        PlanRoutes.Map(api);
        AnswerRoutes.Map(api);
        UpkeepRoutes.Map(api);
        ProvenanceRoute.Map(api);
        Application.Map(api);
        PageRoutes.Map(app.MapGroup("").ExcludeFromDescription(), gate);
        return app;
    }

    // Nothing is sent anywhere unless OpenTelemetry's own variables say where.
    private static void AddMetrics(WebApplicationBuilder builder)
    {
        var settings = new ConfigurationBuilder().AddEnvironmentVariables().Build().AsEnumerable()
            .Where(pair => pair.Key.StartsWith("OTEL_", StringComparison.Ordinal)).ToList();
        if (!settings.Exists(pair => pair.Key is "OTEL_EXPORTER_OTLP_ENDPOINT" or "OTEL_EXPORTER_OTLP_METRICS_ENDPOINT"))
            return;
        builder.Configuration.AddInMemoryCollection(settings);
        builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("millwright").AddEnvironmentVariableDetector())
            .WithMetrics(metrics => metrics.AddMeter(Telemetry.Name, "Microsoft.AspNetCore.Hosting", "System.Runtime").AddOtlpExporter());
    }

    private async Task Open(ServerOptions options)
    {
        try
        {
            await app.StartAsync();
        }
        catch (Exception error) when (error is not InputException)
        {
            using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(3));
            await app.StopAsync(patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            var cause = error.GetBaseException();
            throw error is IOException or SocketException or InvalidOperationException || options.Cluster is null
                ? new InputException(null, $"cannot listen on {string.Join(", ", options.Urls)}: {cause.Message}", "--urls")
                : new InputException(null, $"cannot join the cluster from port {options.ClusterPort}: {cause.Message.Split('\n')[0]}",
                "--cluster");
        }
    }

    /// <summary>The command handles the signals itself.</summary>
    private sealed class Unattended : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
