using Millwright.Clocks;
using Millwright.Dates;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Reading;
using Millwright.Spreadsheets.Text;

namespace Millwright.Spreadsheets.Writing;

/// <summary>A problem's values as cells that read back as exactly the same.</summary>
internal sealed class CellValues(Problem problem)
{
    private static readonly string[] Reserved = ["", "NONE", "TOTAL", "TOTALS", "SUM", "GRANDTOTAL", "TABLE", "FROM", "TO", "FROMTO",
        "VALUE"];

    private readonly WallClock? wall = WallClock.Of(problem.Clock);

    // Names that differ only in case or spacing would be taken for one.
    private readonly HashSet<string> twins = [.. NamesIn(problem).SelectMany(kind => kind.Distinct().GroupBy(Names.Loose)).Where(same =>
        same.Count() > 1).SelectMany(same => same)];

    public static string? Plain(string? text) => text is not null && Lists.IsFragile(text) ? Lists.Quote(text) : text;

    public static object? Number(decimal? value, decimal? unless = null) => value is not { } number || number == unless ? null
        : decimal.Round(number, 9) == number && (decimal)(double)number == number ? number / 1.000000000000000000000000000000000m
        : Numerals.Write(number);

    public static string? Numbers(IReadOnlyList<decimal> values) =>
        values.Count == 0 ? null : string.Join("; ", values.Select(Numerals.Write));

    public string? Name(string? name) =>
        name is not null && name != "*" && (twins.Contains(name) || Reserved.Contains(Column.Key(name))) ? Lists.Quote(name) : Plain(name);

    /// <summary>For a cell that may hold several.</summary>
    public string InList(string name) => name.Any(",;|+=*\"".Contains) ? Lists.Quote(name) : Name(name)!;

    public string? List(IEnumerable<string> names) => names.Any() ? string.Join(", ", names.Select(InList)) : null;

    public string? Groups(IReadOnlyList<IReadOnlyList<string>> groups) =>
        groups.Count == 0 ? null : string.Join(" + ", groups.Select(group => string.Join(" | ", group.Select(InList))));

    public string? Pairs(IReadOnlyDictionary<string, string> values) =>
        values.Count == 0 ? null : string.Join("; ", values.Select(pair => $"{InList(pair.Key)} = {InList(pair.Value)}"));

    /// <summary>In a smaller or larger unit where that is exact and easier to read.</summary>
    public object? Duration(decimal? value, decimal? unless = null)
    {
        if (value is not { } length || length == unless || problem.Clock is not { Unit: var unit })
            return Number(value, unless);
        var seconds = decimal.Round(length * (int)unit, 6);
        var text = seconds >= 7200 && seconds % 3600 == 0 && unit < TimeUnit.Hour ? $"{Numerals.Write(seconds / 3600)} h"
            : length.Scale > 3 && !decimal.IsInteger(length) ? $"{Numerals.Write(seconds)} s"
            : null;
        return text is not null && Durations.Read(text, unit) == length ? text : Number(length);
    }

    /// <summary>A date cell where it can be. Where a day alone means its end, midnight is written as the day before.</summary>
    public object? Instant(long? value, bool isEnd = false, long? unless = null)
    {
        if (value is not { } time || time == unless)
            return null;
        // A plain number of eight digits may be read as a date.
        if (wall?.DateOf(time) is not { Year: > 1900 } date)
            return time is >= 19_000_000 and < 21_000_000 ? $"{time}.0" : time;
        return wall.Doubt(date.DateTime) is not null ? wall.Write(time)
            : date.TimeOfDay.Ticks == 0 ? DateOnly.FromDateTime(date.DateTime).AddDays(isEnd ? -1 : 0)
            : date.DateTime;
    }

    private static IEnumerable<IEnumerable<string>> NamesIn(Problem problem)
    {
        var operations = problem.Jobs.SelectMany(job => job.Operations).ToList();
        var attributes = operations.SelectMany(o => o.Attributes).Concat(problem.Resources.SelectMany(r => r.Initial.Concat(r.Attributes)))
            .ToList();
        return
        [
            problem.Resources.Select(r => r.Id), problem.Calendars.Select(c => c.Id), problem.Changeovers.Select(t => t.Id),
            problem.Jobs.Select(job => job.Id), problem.Jobs.Select(job => job.Product).OfType<string>(), operations.Select(o => o.Id),
            attributes.Select(pair => pair.Key).Concat(problem.Changeovers.Select(t => t.Attribute)),
            attributes.Select(pair => pair.Value)
                .Concat(problem.Changeovers.SelectMany(t => t.Times).SelectMany(row => row.Value.Keys.Append(row.Key))),
        ];
    }
}
