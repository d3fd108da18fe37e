namespace Millwright.Cli.Display;

/// <summary>
/// Shows the best objective so far on standard error: one line that rewrites itself on a terminal, and
/// otherwise a plain line for the first plan and then at most one a second.
/// </summary>
internal sealed class LiveProgress : IProgress<SolveProgress>, IDisposable
{
    private readonly Terminal terminal;
    private readonly StatusLine status;
    private readonly TimeSpan? limit;
    private readonly Lock gate = new();
    private readonly Timer timer;
    private volatile SolveProgress? latest;
    private SolveProgress? shown;
    private bool isOver;

    public LiveProgress(Terminal terminal, TimeSpan? limit)
    {
        (this.terminal, this.limit, status) = (terminal, limit, new StatusLine(terminal));
        var period = TimeSpan.FromSeconds(terminal.ErrorIsTerminal ? 0.1 : 1);
        timer = new Timer(_ => Draw(), null, period, period);
    }

    public List<SolveProgress> Steps { get; } = [];

    public void Report(SolveProgress value)
    {
        // A report's curve needs few of the many improvements.
        if (Steps is [.., var before, _] && value.Elapsed < 1.01 * before.Elapsed)
            Steps[^1] = value;
        else
            Steps.Add(value);
        var isFirst = latest is null;
        latest = value;
        if (isFirst)
            Draw();
    }

    public void Dispose()
    {
        timer.Dispose();
        lock (gate)
        {
            isOver = true;
            status.Clear();
        }
    }

    private void Draw()
    {
        lock (gate)
        {
            var (best, elapsed) = (latest, terminal.SinceLaunch());
            if (isOver || (!terminal.ErrorIsTerminal && ReferenceEquals(best, shown)))
                return;
            shown = best;
            var line =
                $"{elapsed.TotalSeconds,6:0.0} s  {(best is null ? "looking for a first plan" : $"best {Wording.Number(best.Objective)}")}";
            if (!terminal.ErrorIsTerminal)
            {
                terminal.Error.WriteLine(line);
                return;
            }

            if (limit > TimeSpan.Zero)
                line = StatusLine.Bar(elapsed / limit.Value) + line;
            status.Show($"{line}  (Ctrl+C keeps it)");
        }
    }
}
