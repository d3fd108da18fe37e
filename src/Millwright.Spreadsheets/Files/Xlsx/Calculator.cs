using System.Globalization;
using ClosedXML.Excel;

namespace Millwright.Spreadsheets.Files.Xlsx;

/// <summary>
/// The library's formula engine, on a workbook that holds only values. Asked for one formula of a real workbook, it would work out
/// all the others too.
/// </summary>
internal sealed class Calculator(List<StoredSheet> sheets) : IDisposable
{
    private readonly HashSet<DefinedName> defined = [];
    private XLWorkbook? book;

    /// <summary>Adds the formula's values to its sheet. False if the library does not know how.</summary>
    public bool TryWorkOut(StoredSheet sheet, Formula formula, IEnumerable<DefinedName> names)
    {
        using var turn = SheetFiles.Library.EnterScope();
        try
        {
            book ??= Load();
            foreach (var name in names.Where(defined.Add))
                (name.Sheet is null ? book.DefinedNames : book.Worksheet(name.Sheet).DefinedNames).Add(name.Name, name.Formula);
            var worksheet = book.Worksheet(sheet.Name);
            var values = formula.IsArray ? OfArray(worksheet, formula) : [worksheet.Evaluate(formula.Text, formula.At.ToString())];
            if (values.Exists(value => value.IsError && value.GetError() == XLError.NameNotRecognized))
                return false;
            foreach (var ((row, column), value) in formula.At.Cells.Zip(values))
            {
                sheet.Cells.Add(Stored(new StoredCell(row, column, formula.Format, StoredKind.Number), value));
                worksheet.Cell(row, column).Value = ValueOf(sheet.Cells[^1]);
            }

            return true;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The library has no one exception for a formula that it cannot work out.
            return false;
        }
    }

    public void Dispose() => book?.Dispose();

    private static List<XLCellValue> OfArray(IXLWorksheet worksheet, Formula formula)
    {
        var range = worksheet.Range(formula.At.Top, formula.At.Left, formula.At.Bottom, formula.At.Right);
        range.FormulaArrayA1 = formula.Text;
        try
        {
            return [.. formula.At.Cells.Select(cell => worksheet.Cell(cell.Row, cell.Column).Value)];
        }
        finally
        {
            range.Clear(XLClearOptions.Contents);
        }
    }

    private static StoredCell Stored(StoredCell cell, XLCellValue value) => value switch
    {
        { IsUnifiedNumber: true } => cell with { Number = value.GetUnifiedNumber() },
        { IsBlank: true } => cell,
        _ => cell with
        {
            Kind = value.IsError ? StoredKind.Error : value.IsBoolean ? StoredKind.Truth : StoredKind.Text,
            Text = value.ToString(CultureInfo.InvariantCulture),
        },
    };

    private static XLCellValue ValueOf(StoredCell cell) => cell.Kind switch
    {
        StoredKind.Number => cell.Number,
        StoredKind.Text => cell.Text,
        StoredKind.Truth => cell.Text == "TRUE",
        _ => cell.Text == "#N/A" ? XLError.NoValueAvailable : XLError.IncompatibleValue,
    };

    private XLWorkbook Load()
    {
        var loaded = new XLWorkbook();
        foreach (var sheet in sheets)
        {
            var worksheet = loaded.AddWorksheet(sheet.Name);
            foreach (var cell in sheet.Cells)
                worksheet.Cell(cell.Row, cell.Column).Value = ValueOf(cell);
        }

        return loaded;
    }
}
