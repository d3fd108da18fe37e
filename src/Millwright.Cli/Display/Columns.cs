namespace Millwright.Cli.Display;

/// <summary>Prints rows so that their cells line up: figures to the right, which by default are all but the first column.</summary>
internal static class Columns
{
    public static void Print(Terminal terminal, string[][] rows, Func<int, bool>? isFigure = null)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        foreach (var row in rows)
        {
            var cells = row.Select((cell, c) => isFigure?.Invoke(c) ?? c > 0 ? cell.PadLeft(widths[c]) : cell.PadRight(widths[c]));
            terminal.Say($"  {string.Join("  ", cells)}".TrimEnd());
        }
    }
}
