using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Reading;

namespace Millwright.Spreadsheets.Editing;

/// <summary>
/// Gives rows their keys, such as <c>bracket/drill/Press 1</c>. Rows that are alike in those columns are numbered.
/// </summary>
internal sealed class RowKeys(Column[] columns)
{
    private readonly Dictionary<string, int> counts = [];

    public static string OwnerOf(string key) => Uri.UnescapeDataString(key.Split('/')[0]);

    /// <summary>The key's first so many parts.</summary>
    public static string Head(string key, int parts) => string.Join('/', key.Split('/').Take(parts));

    public string Next(Dictionary<string, string> cells)
    {
        var key = string.Join('/', columns.Select(column =>
            Escaped(Names.Literal(cells.GetValueOrDefault(column.Header, "")))));
        var count = counts[key] = counts.GetValueOrDefault(key) + 1;
        return count == 1 ? key : $"{key}/{count}";
    }

    private static string Escaped(string part) =>
        part.Replace("%", "%25", StringComparison.Ordinal).Replace("/", "%2F", StringComparison.Ordinal);
}
