using System.Collections;
using System.Globalization;
using System.Text.RegularExpressions;
using Millwright.Dates;

namespace Millwright.Server.Plants.Data;

/// <summary>
/// A place in a plant's data, such as "order 4711, due", which can put its values in the plant's words.
/// </summary>
internal sealed partial record Spot(string Words, string Field, bool CountsCycles)
{
    public static readonly Spot Root = new("", "", CountsCycles: false);

    private const int LongestValue = 300;

    private static readonly Dictionary<string, string> Names = new()
    {
        ["Jobs"] = "order",
        ["Operations"] = "operation",
        ["Resources"] = "resource",
        ["Products"] = "product",
        ["Calendars"] = "calendar",
        ["Materials"] = "material",
        ["Tasks"] = "task",
        ["ServiceRules"] = "service rule",
        ["Labels"] = "label",
        ["Attributes"] = "attribute",
    };

    private static readonly HashSet<string> Instants =
    [
        "Release", "Due", "Deadline", "FixedStart", "Earliest", "Latest", "LastEnded", "Start", "End", "From", "At",
        "Now",
    ];

    private static readonly HashSet<string> Lengths =
    [
        "Duration", "Durations", "Setup", "Lag", "MaxLag", "MaxElapsed", "Elapsed", "MinInterval", "MaxInterval",
        "Times", "Time", "RepairTime", "MeanTimeToFailure", "MeanTimeToRepair", "CycleTime",
    ];

    /// <summary>A field of the record that stands here.</summary>
    public Spot Into(string field, object record) => new(
        Join(Names.GetValueOrDefault(field) ?? Spaced(field)),
        field,
        record is Wear or ServiceRule ? record is Wear { Per: WearUnit.Cycle } or ServiceRule { Per: WearUnit.Cycle }
            : CountsCycles);

    /// <summary>An entry of the list or map that stands here.</summary>
    public Spot Entry(string name) => this with { Words = $"{Words} {name}".TrimEnd() };

    public string Show(object? value, TimeWords words) => PlantLimits.Cut(Spell(value, words), LongestValue);

    private static string Spaced(string name) => Capitals().Replace(name, " $0").TrimStart().ToLowerInvariant();

    [GeneratedRegex("[A-Z]")]
    private static partial Regex Capitals();

    private static string Amount(decimal number) => number.ToString("#,0.######", CultureInfo.InvariantCulture);

    private string Join(string part) => Words.Length == 0 ? part : $"{Words}, {part}";

    private bool IsLength => Lengths.Contains(Field) || (Field is "Age" or "Limit" or "Scale" && !CountsCycles);

    private string Spell(object? value, TimeWords words) => value switch
    {
        null => "nothing",
        string text => text,
        bool flag => flag ? "yes" : "no",
        Enum choice => choice is DayOfWeek ? choice.ToString()[..3] : Spaced(choice.ToString()),
        long time when Instants.Contains(Field) => words.At(time),
        long time => IsLength ? words.For(time) : Amount(time),
        decimal number => IsLength ? words.For((double)number) : Amount(number),
        DateOnly day => day.ToString("ddd d MMM yyyy", CultureInfo.InvariantCulture),
        TimeOnly hour => hour.ToString("HH:mm", CultureInfo.InvariantCulture),
        DateTimeOffset date => date.ToString("ddd d MMM yyyy HH:mm", CultureInfo.InvariantCulture),
        TimeRange span => words.Span(span.Start, span.End),
        History history => $"as of {words.At(history.Now)}, with {history.Operations.Count} operations begun",
        ObjectiveTerm term => $"{Amount(term.Weight)} × {Spell(term.Measures, words)}",
        IEnumerable items => Shapes.Items(items) is { Count: > 0 } all
            ? string.Join(", ", all.Take(LongestValue).Select(item => Spell(item, words))) : "none",
        IFormattable plain => plain.ToString(null, CultureInfo.InvariantCulture),
        _ when value.GetType().IsGenericType => SpellEntry(value, words),
        _ => SpellFields(value, words),
    };

    private string SpellEntry(object entry, TimeWords words)
    {
        object? Part(string name) => entry.GetType().GetProperty(name)!.GetValue(entry);
        return $"{Part("Key")}: {Spell(Part("Value"), words)}";
    }

    // Only what tells it from others: nothing empty, zero or one, and of its named parts only their names.
    private string SpellFields(object record, TimeWords words)
    {
        var parts =
            from field in Shapes.Fields(record.GetType())
            let value = field.GetValue(record)
            where field.Name != "Id" && IsTelling(field.Name, value)
            let shown = Shapes.ItemType(field.PropertyType) is not null
                && Shapes.NamedType(field.PropertyType) is not null
                ? Shapes.ByName(field.PropertyType, value).Keys : value
            select $"{Spaced(field.Name)} {Into(field.Name, record).Spell(shown, words)}";
        return string.Join("; ", parts) is { Length: > 0 } text ? text : "no details";
    }

    private static bool IsTelling(string field, object? value) => value switch
    {
        null or false or 0L or 0m or 1 => false,
        1m => field is "Quantity" or "Duration" or "CycleTime",
        Enum choice => Convert.ToInt32(choice, CultureInfo.InvariantCulture) != 0,
        IEnumerable items => items.Cast<object>().Any(),
        _ => true,
    };
}
