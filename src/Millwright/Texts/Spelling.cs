namespace Millwright.Texts;

/// <summary>Finds the word that a user probably meant.</summary>
internal static class Spelling
{
    private const int LongestWord = 60;

    /// <summary>"; did you mean 'x'?", or nothing where no known word is close.</summary>
    public static string Hint(string word, IEnumerable<string> known) =>
        Nearest(word, known) is { } nearest ? $"; did you mean '{nearest}'?" : "";

    public static string? Nearest(string word, IEnumerable<string> known)
    {
        if (word.Length > LongestWord)
            return null;
        var typed = Plain(word);
        var allowed = typed.Length <= 4 ? 1 : typed.Length <= 9 ? 2 : 3;
        string? nearest = null;
        var least = int.MaxValue;
        foreach (var candidate in known.Where(candidate => candidate.Length <= LongestWord))
        {
            var plain = Plain(candidate);
            var distance = Distance(typed, plain);
            var extends = Math.Min(typed.Length, plain.Length) >= 3
                && (typed.StartsWith(plain, StringComparison.Ordinal) || plain.StartsWith(typed, StringComparison.Ordinal));
            if ((distance <= allowed || extends) && distance < least)
                (nearest, least) = (candidate, distance);
        }

        return nearest;
    }

    private static string Plain(string word) => string.Concat(word.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    // Edit distance, in which swapping two neighbours counts as one slip.
    private static int Distance(string a, string b)
    {
        var table = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                var best = Math.Max(i, j);
                if (i > 0 && j > 0)
                    best = Math.Min(table[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1), Math.Min(table[i - 1, j], table[i, j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    best = Math.Min(best, table[i - 2, j - 2] + 1);
                table[i, j] = best;
            }
        }

        return table[a.Length, b.Length];
    }
}
