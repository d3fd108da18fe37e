using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;
using Millwright.Spreadsheets.Files;

namespace Millwright.Spreadsheets.Text;

/// <summary>Several values in one cell. A name in double quotes, written as in JSON, is taken exactly as it stands.</summary>
internal static partial class Lists
{
    public const string Commas = ",;|\n";

    /// <summary>The parts between the marks that stand outside quotes, trimmed, without the empty ones.</summary>
    public static List<string> Split(string text, string marks)
    {
        var (parts, begin) = (new List<string>(), 0);
        for (var at = 0; at <= text.Length; at++)
        {
            // A quote opens only at the start of a name, so 5" pipe is no trouble.
            if (at < text.Length && text[at] == '"' && (at == 0 || text[at - 1] == ' ' || !char.IsLetterOrDigit(text[at - 1]))
                && Quoted().Match(text, at) is { Success: true } name)
            {
                at += name.Length - 1;
            }
            else if (at == text.Length || marks.Contains(text[at], StringComparison.Ordinal))
            {
                if (Cell.Trim(text[begin..at]) is { Length: > 0 } part)
                    parts.Add(part);
                begin = at + 1;
            }
        }

        return parts;
    }

    /// <summary>What stands between the quotes; null if the text is not one quoted name.</summary>
    public static string? Unquote(string text)
    {
        if (text is not ['"', .., '"'] || Quoted().Match(text).Length != text.Length)
            return null;
        try
        {
            using var json = JsonDocument.Parse(text);
            return json.RootElement.GetString();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    public static string Quote(string text) => $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    /// <summary>Whether a cell would not give this text back as it is.</summary>
    public static bool IsFragile(string text) => text.Length == 0 || text != Cell.Trim(text) || text[0] is '"' or '\'' or '#'
        || text.Any(c => char.IsControl(c) || c >= '\uFFFE') || text.Contains("_x", StringComparison.Ordinal)
        || text.StartsWith("=\"", StringComparison.Ordinal);

    [GeneratedRegex("""\G"(?>[^"\\]|\\.)*" """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Quoted();
}
