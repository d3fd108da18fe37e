using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Millwright.Validation;

namespace Millwright.Spreadsheets.Files;

/// <summary>Refuses a workbook that is huge, or claims to be, before the library loads all of it into memory.</summary>
internal static partial class PackageLimits
{
    private const int MostParts = 10_000;

    /// <summary>
    /// The library makes a cell for every place that a link, a merge or a formula covers, and visits each that one reads.
    /// </summary>
    private const long MostCellsInRange = 1_100_000;

    public static void Check(byte[] bytes, string path)
    {
        using var package = new ZipArchive(new MemoryStream(bytes), ZipArchiveMode.Read);

        // Unpacking stops at the size that an entry states, so none can be larger.
        if (package.Entries.Count > MostParts || package.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedBytes)
            throw new InputException(path, $"unpacks to more than the limit of {Limits.UnpackedBytes >> 20} MB or {MostParts} parts");
        long covered = 0;
        foreach (var entry in package.Entries.Where(entry => entry.FullName.Contains("sheet", StringComparison.OrdinalIgnoreCase)))
        {
            using var reader = new StreamReader(entry.Open(), Encoding.UTF8);
            var buffer = new char[1 << 16];

            // Each piece repeats the end of the last, so that no tag is cut in two.
            for (var kept = 0; reader.ReadBlock(buffer.AsSpan(kept)) is > 0 and var read; buffer.AsSpan(^(kept = 512)).CopyTo(buffer))
            {
                foreach (Match range in Covering().Matches(new string(buffer, 0, kept + read)))
                {
                    if (range.Index + range.Length > kept && (covered += Cells(range.Groups[1].Value)) > 2 * MostCellsInRange)
                        throw new InputException(path, $"the range {range.Groups[1].Value} is merged, linked or filled by one formula, "
                            + $"which passes the limit of {2 * MostCellsInRange} such cells");
                }
            }
        }
    }

    /// <summary>Whether a formula that the file has no value for is small enough to work out here.</summary>
    public static bool IsModest(string formula) =>
        formula.Length <= 500 && !Growing().IsMatch(formula) && Ranges().Matches(formula)
            .Sum(range => Cells(range.Value)) <= 10 * MostCellsInRange;

    // A range without rows or without columns has all of them.
    private static long Cells(string range)
    {
        var corners = Array.ConvertAll(range.Replace("$", "", StringComparison.Ordinal).ToUpperInvariant().Split(':'), corner => (
            Column: corner.TakeWhile(char.IsAsciiLetter).Aggregate(0L, (number, letter) => (26 * number) + letter - 'A' + 1),
            Row: long.TryParse(corner.SkipWhile(char.IsAsciiLetter).ToArray(), out var row) ? row : 0));
        return (corners[0].Column == 0 ? 1 << 14 : Math.Abs(corners[1].Column - corners[0].Column) + 1)
            * (corners[0].Row == 0 ? 1 << 20 : Math.Abs(corners[1].Row - corners[0].Row) + 1);
    }

    [GeneratedRegex(
        @"ref=(?<=[<:](?:mergeCell|hyperlink|f)\s[^<>]{0,200}ref=)[""']([$A-Za-z]{0,5}[0-9]{0,7}:[$A-Za-z]{0,5}[0-9]{0,7})[""']")]
    private static partial Regex Covering();

    [GeneratedRegex(@"\$?[A-Za-z]{1,3}\$?[0-9]{0,7}:\$?[A-Za-z]{1,3}\$?[0-9]{0,7}|\$?[0-9]{1,7}:\$?[0-9]{1,7}")]
    private static partial Regex Ranges();

    [GeneratedRegex(@"\b(?:REPT|OFFSET|INDIRECT|MMULT|MINVERSE|MDETERM|FACT|COMBIN)\s*\(", RegexOptions.IgnoreCase)]
    private static partial Regex Growing();
}
