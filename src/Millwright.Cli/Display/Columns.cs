namespace Millwright.Cli.Display;

/// <summary>Prints rows so that their cells line up: the first column to the left, the others to the right.</summary>
internal static class Columns
{
    public static void Print(Terminal terminal, string[][] rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        foreach (var row in rows)
            terminal.Say("  " + string.Join("  ", row.Select((cell, c) => c == 0 ? cell.PadRight(widths[c]) : cell.PadLeft(widths[c]))));
    }
}
