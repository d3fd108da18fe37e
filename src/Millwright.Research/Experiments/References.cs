using System.Globalization;
using System.Text;
using Microsoft.VisualBasic.FileIO;
using Millwright.Formats;

namespace Millwright.Research.Experiments;

/// <summary>Reads the best known values from a CSV file with a column of names and one of values.</summary>
internal static class References
{
    public static Dictionary<string, double> Read(string path)
    {
        var text = Encoding.UTF8.GetString(TextFile.ReadUtf8(path));
        var separator = ((string[])[",", ";", "\t"]).MaxBy(mark => text.TrimStart().Split('\n')[0].Split(mark).Length)!;
        using var parser = new TextFieldParser(new StringReader(text)) { Delimiters = [separator] };
        var (values, line) = (new Dictionary<string, double>(), 1L);
        try
        {
            var header = parser.ReadFields() ?? [];
            int Column(params string[] names) =>
                Array.FindIndex(header, cell => names.Contains(cell, StringComparer.OrdinalIgnoreCase)) is >= 0 and var at
                ? at
                : throw new InputException(path, $"no column is headed {string.Join(" or ", names)}", "line 1");
            var (name, best) = (Column("name", "instance"), Column("best", "reference", "objective"));
            for (line = parser.LineNumber; parser.ReadFields() is { } row; line = parser.LineNumber)
            {
                if (row.Length <= Math.Max(name, best) || row[best] == "")
                    continue;
                var number = separator == "," ? row[best] : row[best].Replace(',', '.');
                values[row[name]] = double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                    && value is >= 0 and < 1e300
                    ? value
                    : throw new InputException(path, $"'{row[best]}' is not a number of 0 or more", $"line {line}");
            }
        }
        catch (MalformedLineException)
        {
            throw new InputException(path, "a quotation mark is out of place", $"line {line}");
        }
        return values;
    }
}
