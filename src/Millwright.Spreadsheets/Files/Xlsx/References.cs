using System.Text.RegularExpressions;

namespace Millwright.Spreadsheets.Files.Xlsx;

/// <summary>Finds the cells that a formula reads, without parsing it, and so before anything in it can run deep or long.</summary>
internal sealed partial class References
{
    // The library's parser calls itself for each bracket and each name, and it visits every cell of a range that it adds up.
    private const int LongestFormula = 500;
    private const int MostNames = 40;
    private const long MostCellsRead = 11_000_000;

    private readonly ILookup<string, DefinedName> names;

    public References(Package package)
    {
        string[] tabs = [.. package.Workbook.Where(element => element.Name == "sheet").Select(sheet => (string)sheet.Attribute("name")!)];
        names = package.Workbook.Where(element => element.Name == "definedName")
            .Select(name => new DefinedName(
                (string)name.Attribute("name")!, name.Value, (int?)name.Attribute("localSheetId") is { } tab ? tabs[tab] : null))
            .ToLookup(name => name.Name, StringComparer.OrdinalIgnoreCase);
    }

    public static bool IsShort(string formula) => formula.Length <= LongestFormula;

    /// <summary>Null if the formula, with the names in it, is too large to work out or refers to itself by name.</summary>
    public Precedents? Of(string formula, string sheet)
    {
        var reading = new Precedents([], []);
        var open = new Queue<string>([formula]);
        for (var met = 0; open.TryDequeue(out var text); met++)
        {
            if (met > MostNames || !IsShort(text) || Growing().IsMatch(text))
                return null;
            foreach (Match token in Token().Matches(text))
            {
                var named = token.Groups["sheet"];
                var own = named.Success ? named.Value.Replace("''", "'", StringComparison.Ordinal) : sheet;
                if (token.Groups["area"].Success)
                    reading.Areas.Add((own, Area.Parse(token.Groups["area"].ValueSpan)));
                else if (Meant(token.Groups["name"].Value, own) is { } name)
                    open.Enqueue(reading.Use(name));
            }
        }

        return reading.Areas.Sum(area => area.Area.Count) <= MostCellsRead ? reading : null;
    }

    [GeneratedRegex(@"\b(?:REPT|OFFSET|INDIRECT|MMULT|MINVERSE|MDETERM|FACT|COMBIN)\s*\(", RegexOptions.IgnoreCase)]
    private static partial Regex Growing();

    // Quoted text, or else a range or a name that is no function's, perhaps behind its sheet.
    [GeneratedRegex(@"""[^""]*""|(?:'(?<sheet>(?:[^']|'')+)'!|(?<sheet>[\w.]+)!)?(?:(?<area>\$?[A-Za-z]{1,3}\$?[0-9]{1,7}"
        + @"(?::\$?[A-Za-z]{1,3}\$?[0-9]{1,7})?|\$?[A-Za-z]{1,3}:\$?[A-Za-z]{1,3}|\$?[0-9]{1,7}:\$?[0-9]{1,7})(?![\w.(])"
        + @"|(?>(?<name>[\w.\\?]+))(?!\())")]
    private static partial Regex Token();

    private DefinedName? Meant(string name, string sheet) =>
        names[name].FirstOrDefault(own => string.Equals(own.Sheet, sheet, StringComparison.OrdinalIgnoreCase))
        ?? names[name].FirstOrDefault(own => own.Sheet is null);
}

/// <summary>A name for a range or a formula, in one sheet or in all.</summary>
internal sealed record DefinedName(string Name, string Formula, string? Sheet);

/// <summary>What a formula reads.</summary>
internal sealed record Precedents(List<(string Sheet, Area Area)> Areas, HashSet<DefinedName> Names)
{
    /// <summary>Notes a name, and gives its formula.</summary>
    public string Use(DefinedName name)
    {
        Names.Add(name);
        return name.Formula;
    }
}
