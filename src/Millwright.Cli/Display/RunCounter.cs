using System.Diagnostics;

namespace Millwright.Cli.Display;

/// <summary>An experiment's progress on standard error: a bar on a terminal, and otherwise a line for each tenth.</summary>
internal sealed class RunCounter(Terminal terminal) : IDisposable
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly StatusLine status = new(terminal);
    private int? before;
    private int tenths = -1;

    public void Show(int done, int total)
    {
        before ??= done;
        var left = done > before && done < total ? $", about {clock.Elapsed.TotalSeconds * (total - done) / (done - before):0} s left" : "";
        var line = $"{done} of {total} runs{left}";
        if (terminal.ErrorIsTerminal)
            status.Show($"{StatusLine.Bar(done / (double)total)} {line}  (Ctrl+C keeps them)");
        else if (10 * done / total > tenths)
            terminal.Warn(line);
        tenths = 10 * done / total;
    }

    public void Dispose() => status.Clear();
}
