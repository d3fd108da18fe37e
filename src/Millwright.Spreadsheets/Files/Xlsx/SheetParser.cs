using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using Millwright.Validation;

namespace Millwright.Spreadsheets.Files.Xlsx;

/// <summary>Streams the cells out of a workbook's sheets. It works no formula out, and so needs no library and no lock.</summary>
internal sealed partial class SheetParser(Package package, string path)
{
    private const long MostCellsCovered = 2_200_000;
    private const int DaysFrom1900To1904 = 1462;

    private readonly List<string> sharedTexts = SharedTexts(package);
    private readonly List<NumberFormat> formats = NumberFormat.OfStyles(package);
    private readonly bool countsFrom1904 = package.IsSet("workbookPr", "date1904");
    private readonly bool asksForWorkingOut = package.IsSet("calcPr", "fullCalcOnLoad");
    private readonly Dictionary<string, (string Text, Area At)> sharedFormulas = [];
    private long covered;

    public StoredSheet Read(string name, string part)
    {
        var (sheet, row, column) = (new StoredSheet(name), 0, 0);
        sharedFormulas.Clear();
        using var xml = package.Open(part);
        while (xml.Read())
        {
            // A writer may leave out the address of a row or cell that follows the last.
            switch (xml.NodeType == XmlNodeType.Element ? (xml.Depth, xml.LocalName) : default)
            {
                case (2, "row"):
                    row = xml.GetAttribute("r") is { } number ? Area.Parse(number).Top : row + 1;
                    column = 0;
                    break;
                case (3, "c"):
                    var at = xml.GetAttribute("r") is { } address ? Area.Parse(address) : Area.OfCell(row, column + 1);
                    (row, column) = (at.Top, at.Left);
                    ReadCell(xml, sheet, Area.OfCell(row, column));
                    break;
                case (2, "mergeCell"):
                    sheet.Merges.Add(Covering(xml.GetAttribute("ref")!));
                    break;
            }

            if (sheet.Cells.Count + sheet.Unsaved.Count > Limits.Values)
                throw SheetFiles.TooManyCells(path);
        }

        return sheet;
    }

    private static List<string> SharedTexts(Package package)
    {
        var texts = new List<string>();
        using var xml = package.PartOfKind("sharedStrings") is { } part ? package.Open(part) : null;
        while (xml?.Read() == true)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "si" })
                texts.Add(RichText(xml));
        }

        return texts;
    }

    /// <summary>Joins the runs of a text, without its phonetic hints, and leaves the reader at its end.</summary>
    private static string RichText(XmlReader xml)
    {
        var (depth, text, child) = (xml.Depth, new StringBuilder(), "");
        for (var isOpen = !xml.IsEmptyElement; isOpen && xml.Read() && xml.Depth > depth;)
        {
            child = xml.Depth == depth + 1 ? xml.LocalName : child;
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "t" } && child != "rPh")
                text.Append(Content(xml));
        }

        return Unescape(text.ToString());
    }

    /// <summary>The text in an element. It leaves the reader at the element's end.</summary>
    private static string Content(XmlReader xml)
    {
        if (xml.IsEmptyElement || !xml.Read() || xml.NodeType == XmlNodeType.EndElement)
            return "";
        return xml.ReadContentAsString();
    }

    private static string Unescape(string text) =>
        Escape().Replace(text, code => $"{(char)Convert.ToInt32(code.Groups[1].Value, 16)}");

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escape();

    private void ReadCell(XmlReader xml, StoredSheet sheet, Area at)
    {
        var (type, style) = (xml.GetAttribute("t") ?? "n", int.Parse(xml.GetAttribute("s") ?? "0", CultureInfo.InvariantCulture));
        var format = formats.ElementAtOrDefault(style) ?? NumberFormat.General;
        var (value, formula) = ((string?)null, (Formula?)null);
        for (var (isOpen, depth) = (!xml.IsEmptyElement, xml.Depth); isOpen && xml.Read() && xml.Depth > depth;)
        {
            var child = xml.NodeType == XmlNodeType.Element && xml.Depth == depth + 1 ? xml.LocalName : "";
            if (child == "f")
                formula = ReadFormula(xml, at, format);
            else if (child is "v" or "is")
                value = child == "v" ? Content(xml) : RichText(xml);
        }

        // Programs that cannot work formulas out save nothing, or a 0 with a request to work everything out on opening.
        if (formula is not null && (value is null || (value == "" && type != "str") || (asksForWorkingOut && value is "0" or "")))
            sheet.Unsaved.Add(formula with { HasPlaceholder = value == "0" });
        else if (!string.IsNullOrEmpty(value))
            sheet.Cells.Add(Stored(new StoredCell(at.Top, at.Left, format, StoredKind.Text), type, value));
    }

    private Formula ReadFormula(XmlReader xml, Area at, NumberFormat format)
    {
        var (type, id, range) = (xml.GetAttribute("t"), xml.GetAttribute("si") ?? "", xml.GetAttribute("ref"));
        var written = (Text: Content(xml), At: at);
        if (type == "shared")
            written = written.Text == "" ? sharedFormulas.GetValueOrDefault(id, written) : sharedFormulas[id] = written;
        var isArray = type == "array" && range is not null;
        return new Formula(isArray ? Covering(range!) : at, written.Text, written.At, format, isArray, HasPlaceholder: false);
    }

    private StoredCell Stored(StoredCell cell, string type, string value)
    {
        switch (type)
        {
            case "s":
                return cell with { Text = sharedTexts[int.Parse(value, CultureInfo.InvariantCulture)] };
            case "b":
                return cell with { Kind = StoredKind.Truth, Text = value is "1" or "true" ? "TRUE" : "FALSE" };
            case "e":
                return cell with { Kind = StoredKind.Error, Text = value };
            case "d":
                return OfIsoDate(cell with { Kind = StoredKind.Number }, value);
            case "n":
                var number = double.Parse(value, NumberStyles.Float, CultureInfo.InvariantCulture);
                var isMoved = countsFrom1904 && cell.Format.ShowsDate && number >= 1;
                return cell with { Kind = StoredKind.Number, Number = number + (isMoved ? DaysFrom1900To1904 : 0) };
            default:
                return cell with { Text = type == "str" ? Unescape(value) : value };
        }
    }

    // A date, a time of day or a duration, whatever the cell's format shows.
    private static StoredCell OfIsoDate(StoredCell cell, string value)
    {
        var asTime = new NumberFormat(ShowsDate: false, ShowsTime: true, null);
        if (value.TrimStart('-').StartsWith('P'))
            return cell with { Number = XmlConvert.ToTimeSpan(value).TotalDays, Format = asTime };
        if (value.Trim('T', 'Z') is [_, _, ':', ..] clock)
            return cell with { Number = TimeSpan.Parse(clock, CultureInfo.InvariantCulture).TotalDays, Format = asTime };
        var days = DateTimeOffset.Parse(value, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal).DateTime.ToOADate();
        return cell with { Number = days, Format = cell.Format.ShowsDate || cell.Format.ShowsTime ? cell.Format : new(true, false, null) };
    }

    private Area Covering(string range)
    {
        var area = Area.Parse(range);
        covered += area.Count;
        return covered <= MostCellsCovered ? area : throw new InputException(path,
            $"the range {range} is merged or filled by one formula, which passes the limit of {MostCellsCovered} such cells");
    }
}
