using System.Globalization;
using System.Text.RegularExpressions;

namespace Millwright.Spreadsheets.Files;

/// <summary>Plain arithmetic such as <c>=40/60</c>, which a CSV file may hold in place of a number.</summary>
internal static partial class Arithmetic
{
    /// <summary>Null if the text is something else, or divides by zero.</summary>
    public static double? Evaluate(string text)
    {
        if (Terms().Match(text) is not { Success: true } match)
            return null;
        double[] numbers = [.. match.Groups["number"].Captures.Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture))];
        var (sum, product) = (0.0, numbers[0]);
        foreach (var (sign, number) in match.Groups["sign"].Captures.Zip(numbers.Skip(1)))
        {
            (sum, product) = sign.Value switch
            {
                "*" => (sum, product * number),
                "/" => (sum, product / number),
                "+" => (sum + product, number),
                _ => (sum + product, -number),
            };
        }

        return double.IsFinite(sum + product) ? sum + product : null;
    }

    [GeneratedRegex(@"^=\s*(?<number>[0-9]+(\.[0-9]+)?)(\s*(?<sign>[-+*/])\s*(?<number>[0-9]+(\.[0-9]+)?)){0,20}\z")]
    private static partial Regex Terms();
}
