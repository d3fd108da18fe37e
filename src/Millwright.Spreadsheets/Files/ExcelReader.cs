using System.Globalization;
using System.Text.RegularExpressions;
using ClosedXML.Excel;

namespace Millwright.Spreadsheets.Files;

/// <summary>Takes the cells out of an <c>.xlsx</c> file, with formulas as their values.</summary>
internal static partial class ExcelReader
{
    public static List<Sheet> Read(byte[] bytes, string path, string advice)
    {
        try
        {
            PackageLimits.Check(bytes, path);
            using var turn = SheetFiles.Library.EnterScope();
            using var book = new XLWorkbook(new MemoryStream(bytes));

            // Asking for one formula's value works out all the others, so those that the file has no value for are noted first.
            var formulas = book.Worksheets.SelectMany(sheet => sheet.CellsUsed(cell => cell.HasFormula && cell.CachedValue.IsBlank))
                .ToList();
            if (formulas.Find(cell => !PackageLimits.IsModest(cell.FormulaA1)) is { } heavy)
            {
                throw new InputException(
                    path, $"its formula has no saved value, and is too large to work out; {advice}",
                        $"sheet {heavy.Worksheet.Name}, cell {heavy.Address}");
            }

            var unsaved = formulas.Select(cell => cell.Address).ToHashSet();
            return [.. book.Worksheets.Select(worksheet => Read(worksheet, path, unsaved))];
        }
        catch (Exception error) when (error is not (OutOfMemoryException or InputException))
        {
            // The library has no one exception for a file that it cannot make sense of.
            throw new InputException(path, $"is damaged, or is not a workbook ({error.Message.Split('\n')[0].Trim()}); {advice}");
        }
    }

    /// <summary>The value of plain arithmetic, which a CSV file may hold in place of a number.</summary>
    public static double? Evaluate(string formula)
    {
        lock (SheetFiles.Library)
            return Arithmetic().IsMatch(formula) && XLWorkbook.EvaluateExpr(formula[1..]) is { IsNumber: true } value ? value.GetNumber()
                : null;
    }

    private static Sheet Read(IXLWorksheet worksheet, string path, HashSet<IXLAddress> unsaved)
    {
        var (sheet, rows) = (new Sheet(path, worksheet.Name, separator: null), new SortedDictionary<int, List<Cell?>>());
        var (number, row, width, count) = (0, new List<Cell?>(), 0, 0L);
        void Put(int at, int column, Cell cell)
        {
            if (at != number && !rows.TryGetValue(number = at, out row))
                rows[at] = row = [];
            if ((count += Math.Max(0, column - row.Count)) > Validation.Limits.Values)
                throw SheetFiles.TooManyCells(path);
            while (row.Count < column)
                row.Add(null);
            (row[column - 1], width) = (cell, Math.Max(width, column));
        }

        foreach (var source in worksheet.CellsUsed(XLCellsUsedOptions.Contents))
        {
            var address = source.Address;
            if (Convert(source, sheet, address.RowNumber, address.ColumnNumber, !unsaved.Contains(address)) is { Text.Length: > 0 } cell)
                Put(address.RowNumber, address.ColumnNumber, cell);
        }

        foreach (var (first, last) in worksheet.MergedRanges.Select(range =>
            (range.RangeAddress.FirstAddress, range.RangeAddress.LastAddress)))
        {
            if (rows.GetValueOrDefault(first.RowNumber)?.ElementAtOrDefault(first.ColumnNumber - 1) is not { } cell)
                continue;
            // A row that holds nothing else stays empty.
            for (var at = first.RowNumber; at <= last.RowNumber; at++)
            {
                for (var column = first.ColumnNumber; column <= Math.Min(width, last.ColumnNumber) && rows.ContainsKey(at); column++)
                    Put(at, column, cell);
            }
        }

        sheet.Rows.AddRange(rows.Select(pair => (pair.Key, pair.Value.ToArray())));
        return sheet;
    }

    private static Cell? Convert(IXLCell source, Sheet sheet, int row, int column, bool isStored)
    {
        var value = ValueOf(source);
        if (!value.IsUnifiedNumber)
        {
            return value.IsError ? new Cell(sheet, row, column, value.ToString(CultureInfo.InvariantCulture), CellKind.Error)
                : new Cell(sheet, row, column, Cell.Trim(value.ToString(CultureInfo.InvariantCulture)));
        }

        var (number, style) = (value.GetUnifiedNumber(), source.Style.NumberFormat);
        var format = style.Format.Length == 0 ? "" : Literals().Replace(style.Format, "").ToUpperInvariant();
        var showsDate = style.NumberFormatId is (>= 14 and <= 17) or 22 or (>= 27 and <= 31) || format.AsSpan().ContainsAny('Y', 'D');
        var showsTime = style.NumberFormatId is (>= 18 and <= 22) or (>= 45 and <= 47) || format.Contains(':', StringComparison.Ordinal);
        if (showsDate && number is >= 1 and < 2_958_465)
        {
            // The library has moved the dates of a 1904 workbook that it recognised, and works formulas out from those.
            var isUnmoved = source.Worksheet.Workbook.Use1904DateSystem && isStored && !value.IsDateTime;
            return Cell.OfDate(sheet, row, column, DateTime.FromOADate(number + (isUnmoved ? 1462 : 0)), showsTime);
        }

        if (showsTime || value.IsTimeSpan)
            return Cell.OfTime(sheet, row, column, number - (value.IsDateTime && source.Worksheet.Workbook.Use1904DateSystem ? 1462 : 0));
        // An id such as 007 is often the number 7 with a format.
        var shown = format.Length > 1 && !format.AsSpan().ContainsAnyExcept('0') && double.IsInteger(number) ? format : "0.###############";
        return new Cell(sheet, row, column, number.ToString(shown, CultureInfo.InvariantCulture), CellKind.Number, number);
    }

    // What the spreadsheet last showed is right even where the library does not know a function.
    private static XLCellValue ValueOf(IXLCell source)
    {
        try
        {
            return source.HasFormula && !source.CachedValue.IsBlank ? source.CachedValue : source.Value;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return XLError.CellReference;
        }
    }

    [GeneratedRegex(@"""[^""]*""|\\.|\[(?![hms]+\])[^\]]*\]", RegexOptions.IgnoreCase)]
    private static partial Regex Literals();

    [GeneratedRegex(@"^=\s*[0-9]+(\.[0-9]+)?(\s*[-+*/]\s*[0-9]+(\.[0-9]+)?){0,20}\z")]
    private static partial Regex Arithmetic();
}
