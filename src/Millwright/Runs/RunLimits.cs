using System.Diagnostics;

namespace Millwright.Runs;

/// <summary>A run's options, checked and with the defaults filled in.</summary>
internal sealed class RunLimits
{
    public const int MostThreads = 1024;

    public static readonly TimeSpan DefaultTime = TimeSpan.FromSeconds(10);

    public RunLimits(SolveOptions options, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.TimeLimit ?? TimeSpan.Zero, TimeSpan.Zero, "options.TimeLimit");
        ArgumentOutOfRangeException.ThrowIfNegative(options.Iterations ?? 0, "options.Iterations");
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads ?? 1, 1, "options.Threads");
        ArgumentOutOfRangeException.ThrowIfGreaterThan(options.Threads ?? 1, MostThreads, "options.Threads");
        (Cancellation, Seed, SelfCheck, IsCounted) = (cancellation, options.Seed, options.SelfCheck, options.Iterations is not null);
        Threads = options.Threads ?? Math.Min(Environment.ProcessorCount, MostThreads);
        Iterations = options.Iterations ?? long.MaxValue;
        Seconds = options.TimeLimit?.TotalSeconds ?? (IsCounted ? double.PositiveInfinity : DefaultTime.TotalSeconds);
    }

    public long Began { get; } = Stopwatch.GetTimestamp();

    public double Seconds { get; private set; }

    /// <summary>For each thread.</summary>
    public long Iterations { get; }

    public bool IsCounted { get; }

    public int Threads { get; }

    public int Seed { get; }

    public bool SelfCheck { get; }

    public CancellationToken Cancellation { get; }

    public double Elapsed => (Stopwatch.GetTimestamp() - Began) / (double)Stopwatch.Frequency;

    /// <summary>Ends the search earlier, to leave time for what follows it.</summary>
    public void Reserve(double seconds) => Seconds -= seconds;
}
