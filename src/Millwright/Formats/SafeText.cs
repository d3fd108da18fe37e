using System.Text;

namespace Millwright.Formats;

/// <summary>Keeps a user's text from being read as anything else.</summary>
internal static class SafeText
{
    /// <summary>For HTML and XML, in content and in quoted attributes. What XML cannot hold becomes U+FFFD.</summary>
    public static string InMarkup(string text)
    {
        var safe = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            safe.Append(rune.Value switch
            {
                '<' or '>' or '&' or '"' or '\'' => $"&#{rune.Value};",
                (< ' ' and not ('\t' or '\n' or '\r')) or 0xFFFE or 0xFFFF => "\uFFFD",
                _ => rune.ToString(),
            });
        }
        return safe.ToString();
    }

    /// <summary>
    /// Puts an apostrophe before what a spreadsheet would run as a formula, and before text that already looks so guarded.
    /// </summary>
    public static string InCsv(string text) => LooksLikeFormula(text) ? $"'{text}" : text;

    public static string FromCsv(string text) => text.StartsWith('\'') && LooksLikeFormula(text) ? text[1..] : text;

    private static bool LooksLikeFormula(string text) => text.AsSpan().TrimStart('\'') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
}
