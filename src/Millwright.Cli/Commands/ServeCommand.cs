using System.CommandLine;
using System.Net;
using Millwright.Runs;
using Millwright.Server;

namespace Millwright.Cli.Commands;

/// <summary><c>millwright serve</c>.</summary>
internal sealed class ServeCommand : Command
{
    public const string TokenVariable = "MILLWRIGHT_TOKEN";

    private readonly Option<string> urls =
        Text("--urls", "URL", "Where to listen; several between semicolons. Default: http://127.0.0.1:5080.");
    private readonly Option<string> data = Text("--data", "DIR", "The folder for the SQLite database. Default: millwright-data.");
    private readonly NumberOption<int> threads = new("--threads", 1, RunLimits.MostThreads,
        "Search threads, for all runs together. Default: one per core.");
    private readonly NumberOption<int> queue = new("--queue", 1, 1_000_000, "The most runs that may wait. Default: 2000.");
    private readonly NumberOption<int> upload = new("--upload-limit", 1, Validation.Limits.FileBytes >> 20,
        "The largest request. Default: 32.", "MB");
    private readonly Option<string> token = Text("--token", "TOKEN",
        $"The access token, which any address but loopback needs. Default: {TokenVariable}.");
    private readonly Option<string> database = Text("--database", "URL", "PostgreSQL, in place of SQLite. Default: MILLWRIGHT_DATABASE.");
    private readonly Option<string> cluster = Text("--cluster", "HOST:PORT",
        "The Redis of a cluster to join. Default: MILLWRIGHT_CLUSTER.");
    private readonly Option<string> address = Text("--cluster-address", "HOST",
        "Where the other nodes reach this one, on a private network. Default: 127.0.0.1.");
    private readonly NumberOption<int> port = new("--cluster-port", 1, 65_535, "The port for that. Default: 11111.");

    public ServeCommand(Terminal terminal)
        : base("serve", "Start the application and the HTTP API.")
    {
        foreach (var option in (Option[])[urls, data, threads, queue, upload, token, database, cluster, address, port])
            Add(option);
        SetAction(parsed => Serve(terminal, parsed).GetAwaiter().GetResult());
    }

    private static Option<string> Text(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName };

    // Secrets are better kept out of the list of processes.
    private static string? Secret(string? given, string variable) =>
        given ?? (Environment.GetEnvironmentVariable(variable) is { Length: > 0 } set ? set : null);

    private async Task<int> Serve(Terminal terminal, ParseResult parsed)
    {
        var options = new ServerOptions(Solvers.Named);
        options = options with
        {
            Urls = parsed.GetValue(urls)?.Split(';', StringSplitOptions.TrimEntries) ?? options.Urls,
            Data = parsed.GetValue(data) ?? options.Data,
            Threads = threads.Read(parsed) ?? options.Threads,
            Queue = queue.Read(parsed) ?? options.Queue,
            UploadMegabytes = upload.Read(parsed) ?? options.UploadMegabytes,
            Token = Secret(parsed.GetValue(token), TokenVariable),
            Database = Secret(parsed.GetValue(database), "MILLWRIGHT_DATABASE"),
            Cluster = Secret(parsed.GetValue(cluster), "MILLWRIGHT_CLUSTER"),
            ClusterAddress = parsed.GetValue(address) is { } host ? Resolve(host) : options.ClusterAddress,
            ClusterPort = port.Read(parsed) ?? options.ClusterPort,
        };
        await using var node = await Node.Start(options);
        terminal.Say($"Millwright is at {string.Join(" and ", node.Urls)}; Ctrl+C stops it, and its runs go on at the next start.");
        await node.WaitForShutdown(terminal.Stop);
        return ExitCode.Done;
    }

    private IPAddress Resolve(string host)
    {
        try
        {
            return Dns.GetHostAddresses(host).OrderBy(found => found.AddressFamily).First();
        }
        catch (Exception error) when (error is System.Net.Sockets.SocketException or ArgumentException)
        {
            throw new InputException(null, $"'{host}' is no address that another node could reach", address.Name);
        }
    }
}
