namespace Millwright.Cli.Display;

/// <summary>A line on a terminal that rewrites itself.</summary>
internal sealed class StatusLine(Terminal terminal)
{
    private const int BarWidth = 20;

    private int width;

    public static string Bar(double share) => $"[{new string('#', (int)(BarWidth * Math.Min(1, share))),-BarWidth}]";

    public void Show(string line) => terminal.Error.Write($"\r{line.PadRight(width = Math.Max(width, line.Length))}");

    public void Clear()
    {
        if (width > 0)
            terminal.Error.Write($"\r{new string(' ', width)}\r");
    }
}
