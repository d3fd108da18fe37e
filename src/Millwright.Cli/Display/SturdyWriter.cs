using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Millwright.Cli.Display;

/// <summary>Standard output or error. If it takes no more, the command goes on, so that its files are still written.</summary>
internal sealed class SturdyWriter(TextWriter inner) : TextWriter
{
    private const int BrokenPipe = 32;

    /// <summary>Why it stopped taking text.</summary>
    public string? Failure { get; private set; }

    /// <summary>Whether its reader has merely seen enough, as <c>head</c> has.</summary>
    public bool IsClosedPipe { get; private set; }

    public override Encoding Encoding => inner.Encoding;

    /// <summary>The console's own stream keeps quiet about a closed pipe.</summary>
    public static SturdyWriter OfOutput()
    {
        try
        {
            if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected
                && new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0) is { CanSeek: false } pipe)
                return new SturdyWriter(Synchronized(new StreamWriter(pipe) { AutoFlush = true }));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // It is not open at all, which the console copes with.
        }

        return new SturdyWriter(Console.Out);
    }

    public override void Write(char value) => Write(value.ToString());

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        try
        {
            if (Failure is null)
                inner.Write(value);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            (Failure, IsClosedPipe) = (error.Message, error.HResult == BrokenPipe);
        }
    }
}
