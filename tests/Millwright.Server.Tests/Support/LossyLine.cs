using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Millwright.Server.Tests;

/// <summary>A line on loopback to the tests' own database, which can lose the reply to one statement after that has been done.</summary>
internal sealed class LossyLine : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private string? doomed;

    public LossyLine(string database)
    {
        listener.Start();
        var port = new Uri(database).Port;
        Database = database.Replace($":{port}/", $":{((IPEndPoint)listener.LocalEndpoint).Port}/");
        _ = Task.Run(async () =>
        {
            while (true)
                _ = Carry(await listener.AcceptTcpClientAsync(), port);
        });
    }

    public string Database { get; }

    public int Lost { get; private set; }

    public void LoseReplyTo(string statement) => doomed = statement;

    public void Dispose() => listener.Dispose();

    private static async Task Pump(NetworkStream from, NetworkStream to, Func<string, bool> passes)
    {
        var buffer = new byte[1 << 16];
        while (await from.ReadAsync(buffer) is > 0 and var count && passes(Encoding.Latin1.GetString(buffer, 0, count)))
            await to.WriteAsync(buffer.AsMemory(0, count));
    }

    private async Task Carry(TcpClient caller, int port)
    {
        using var near = caller;
        using var far = new TcpClient("127.0.0.1", port);
        var loses = false;
        bool Ask(string text)
        {
            if (doomed is { } statement && text.Contains(statement))
                (doomed, loses, Lost) = (null, true, Lost + 1);
            return true;
        }

        await Task.WhenAny(Pump(near.GetStream(), far.GetStream(), Ask), Pump(far.GetStream(), near.GetStream(), _ => !loses));
    }
}
