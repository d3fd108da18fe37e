using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Millwright.Research.Programs;

/// <summary>
/// Reads what a program prints: its reports of progress as they come, and the end of the rest for the log.
/// </summary>
internal sealed class ProgramOutput
{
    private const int LongestLine = 500;
    private const int LinesKept = 200;

    private readonly Lock gate = new();
    private readonly Queue<string> tail = new();
    private readonly Stopwatch clock;
    private readonly IProgress<SolveProgress>? progress;
    private readonly Task[] readers;
    private bool isClosed;

    public ProgramOutput(Process process, Stopwatch clock, IProgress<SolveProgress>? progress)
    {
        this.clock = clock;
        this.progress = progress;
        readers = [Follow(process.StandardOutput, isError: false), Follow(process.StandardError, isError: true)];
    }

    public long Evaluations { get; private set; }

    /// <summary>The last line on standard error, which is where most languages say why they stopped.</summary>
    public string? LastError { get; private set; }

    /// <summary>
    /// Returns the log. A child that the program left behind may hold the pipes, so this waits only so long.
    /// </summary>
    public string Close(TimeSpan patience)
    {
        Task.WaitAll(readers, patience);
        lock (gate)
        {
            isClosed = true;
            return string.Concat(tail.Select(line => $"{line}\n"));
        }
    }

    private static long? Count(string text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count : null;

    private Task Follow(StreamReader stream, bool isError) => Task.Factory.StartNew(
        () => Read(stream, isError), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    // By characters, since a line may have no end.
    private void Read(StreamReader stream, bool isError)
    {
        var line = new StringBuilder();
        try
        {
            while (!Volatile.Read(ref isClosed) && stream.Read() is >= 0 and var next)
            {
                if (next is '\n' or '\r')
                    Take(line, isError);
                else if (line.Length < LongestLine)
                    line.Append((char)next);
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // The program has gone, and what it printed until then still counts.
        }

        Take(line, isError);
        stream.Dispose();
    }

    private void Take(StringBuilder text, bool isError)
    {
        var line = text.ToString();
        text.Clear();
        lock (gate)
        {
            if (isClosed || string.IsNullOrWhiteSpace(line) || (!isError && TakeReport(line)))
                return;
            if (isError)
                LastError = line.Trim();
            tail.Enqueue(line);
            if (tail.Count > LinesKept)
                tail.Dequeue();
        }
    }

    // "best OBJECTIVE", "best OBJECTIVE EVALUATIONS" or "evaluations COUNT".
    private bool TakeReport(string line)
    {
        var words = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (words is ["evaluations", var total] && Count(total) is { } all)
        {
            Evaluations = all;
            return true;
        }

        if (words is not ["best", var value, .. { Length: < 2 } rest]
            || !double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var objective))
            return false;
        var count = rest is [var given] ? Count(given) : null;
        Evaluations = Math.Max(Evaluations, count ?? 0);
        progress?.Report(new() { Elapsed = clock.Elapsed, Objective = objective, LowerBound = 0, Iterations = count });
        return true;
    }
}
