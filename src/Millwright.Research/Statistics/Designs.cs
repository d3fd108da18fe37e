namespace Millwright.Research.Statistics;

/// <summary>Which combinations of levels to try. A row gives each factor's level, from 0.</summary>
internal static class Designs
{
    public const int MostTaguchiFactors = 13;

    // Each column of the L27 is a sum of multiples of the row's three ternary digits.
    private static readonly (int A, int B, int C)[] Columns =
    [
        (1, 0, 0), (0, 1, 0), (1, 1, 0), (2, 1, 0), (0, 0, 1), (1, 0, 1), (2, 0, 1),
        (0, 1, 1), (1, 1, 1), (2, 1, 1), (0, 2, 1), (1, 2, 1), (2, 2, 1),
    ];

    // The three independent columns first, and then those that two of them do not determine.
    private static readonly int[] Preference = [0, 1, 4, 8, 9, 11, 12, 2, 3, 5, 6, 7, 10];

    /// <summary>Taguchi's L27 in its usual order.</summary>
    public static int[][] L27() => [.. Enumerable.Range(0, 27).Select(row =>
        Array.ConvertAll(Columns, column => ((column.A * (row / 9)) + (column.B * (row / 3 % 3)) + (column.C * (row % 3))) % 3))];

    public static int[][] Taguchi(int factors) => Array.ConvertAll(L27(), row => Array.ConvertAll(Preference[..factors], c => row[c]));

    public static int[][] Grid(IEnumerable<int> levels) => levels.Aggregate((int[][])[[]], (rows, count) =>
        [.. from row in rows from level in Enumerable.Range(0, count) select (int[])[.. row, level]]);

    /// <summary>In decibels, where smaller is better. A higher ratio is the better one.</summary>
    public static double SignalToNoise(IEnumerable<double> responses) => -10 * Math.Log10(responses.Average(y => y * y));
}
