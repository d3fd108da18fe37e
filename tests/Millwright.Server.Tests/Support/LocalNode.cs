using Microsoft.Extensions.Logging;
using Millwright.Cli.Commands;

[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Millwright.Server.Tests;

/// <summary>A node in this process, which also knows an algorithm that throws.</summary>
internal sealed class LocalNode(Node node, Scratch scratch) : IAsyncDisposable
{
    public Caller Caller { get; } = new(node.Urls.Single());

    public IServiceProvider Services => node.Services;

    public static string Example(string name) => Path.Join(AppContext.BaseDirectory, "examples", name);

    public static ServerOptions Options(string folder) =>
        new((name, parameters) => name == "faulty" ? new Faulty() : Solvers.Named(name, parameters))
        {
            Urls = ["http://127.0.0.1:0"],
            Data = folder,
            Threads = 2,
            LogLevel = LogLevel.None,
        };

    public static async Task<LocalNode> Start(Func<ServerOptions, ServerOptions>? change = null)
    {
        var scratch = new Scratch();
        var options = Options(scratch.Folder);
        return new LocalNode(await Node.Start(change?.Invoke(options) ?? options), scratch);
    }

    public async ValueTask DisposeAsync()
    {
        Caller.Dispose();
        await node.DisposeAsync();
        scratch.Dispose();
    }

    private sealed class Faulty : ISolver
    {
        public string Name => "faulty";

        public SolveResult Solve(Problem problem, SolveOptions? options = null, IProgress<SolveProgress>? progress = null,
            CancellationToken cancellationToken = default) =>
            throw new InvalidOperationException("out of order");
    }
}

[CollectionDefinition(nameof(Backends))]
public sealed class WithBackends : ICollectionFixture<Backends>;
