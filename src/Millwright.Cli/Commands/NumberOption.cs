using System.CommandLine;
using System.Globalization;
using System.Numerics;

namespace Millwright.Cli.Commands;

/// <summary>An option that takes a number within a range, written the same in every locale.</summary>
internal sealed class NumberOption<T> : Option<string> where T : struct, INumber<T>
{
    private readonly (T Least, T Most) range;

    public NumberOption(string name, T least, T most, string description, string helpName = "N")
        : base(name) => (range, Description, HelpName) = ((least, most), description, helpName);

    public bool TakesPercent { get; init; }

    public T? Read(ParseResult parsed)
    {
        if (parsed.GetValue(this) is not { } text)
            return null;
        var digits = TakesPercent && text.EndsWith('%') ? $"{text[..^1].TrimEnd()}e-2" : text;
        if (T.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && value >= range.Least
            && value <= range.Most)
            return value;
        var kind = typeof(T) == typeof(double) ? "a number" : "a whole number";
        throw new InputException(null, $"must be {kind} from {range.Least} to {range.Most}, but is '{text}'", Name);
    }
}
