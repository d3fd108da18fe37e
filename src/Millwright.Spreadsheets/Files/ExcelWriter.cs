using ClosedXML.Excel;
using Millwright.Formats;

namespace Millwright.Spreadsheets.Files;

/// <summary>Writes pages as an <c>.xlsx</c> file that is ready to fill in and to print. Text is never a formula.</summary>
internal static class ExcelWriter
{
    private const int LongestText = 32_767;
    private const int LongestFooter = 100;
    private const int MostPageBreaks = 1000;
    private const int SpareRows = 500;
    private const int WidestColumn = 70;

    public static void Write(Page[] pages, string path, CancellationToken cancellation = default) =>
        OutputFile.Write(path, ToBytes(pages, path, cancellation));

    /// <summary>Nothing reaches the stream unless all can, and a slow stream keeps no other writer waiting.</summary>
    public static void Write(Page[] pages, Stream destination) => destination.Write(ToBytes(pages, "workbook", default));

    private static byte[] ToBytes(Page[] pages, string path, CancellationToken cancellation)
    {
        using var turn = SheetFiles.Library.EnterScope();
        using var book = new XLWorkbook();
        foreach (var page in pages)
        {
            if (page.Rows.Count >= XLHelper.MaxRowNumber || page.Header.Length > XLHelper.MaxColumnNumber
                || page.Rows.Exists(row => Array.Exists(row, value => value is string { Length: >= LongestText })))
            {
                throw new InputException(path, $"cannot be written: the sheet {page.Name} would hold more than a workbook can; use CSV");
            }

            Fill(book.AddWorksheet(page.Name), page, cancellation);
        }

        foreach (var page in pages)
            Explain(book.Worksheet(page.Name), page);
        using var stream = new Abandonable(cancellation);
        book.SaveAs(stream);
        return stream.ToArray();
    }

    private static void Fill(IXLWorksheet sheet, Page page, CancellationToken cancellation)
    {
        var widths = new int[page.Rows.Select(row => row.Length).Append(page.Header.Length).Max()];
        // Text columns keep an id such as 007 as it is typed.
        foreach (var (at, _) in page.Columns.Index().Where(column => column.Item?.IsText == true))
            sheet.Column(at + 1).Style.NumberFormat.Format = "@";
        foreach (var (index, row) in page.Rows.Prepend(page.Header).Index())
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var (at, value) in row.Index().Where(cell => cell.Item is not null))
            {
                Set(sheet.Cell(index + 1, at + 1), value!);
                widths[at] = Math.Max(widths[at], Page.Text(value).Length + (value is DateTime or DateOnly || index == 0 ? 4 : 0));
            }

            if (index == 0 || page.Headings.Contains(index - 1))
                sheet.Range(index + 1, 1, index + 1, row.Length).Style.Font.SetBold().Fill.SetBackgroundColor(XLColor.FromHtml("#DCE6F1"));
            if (page.Alerts.Contains(index - 1))
                sheet.Range(index + 1, 1, index + 1, row.Length).Style.Font.SetBold().Font.SetFontColor(XLColor.FromHtml("#A61B00"));
        }

        foreach (var (at, width) in widths.Index())
            sheet.Column(at + 1).Width = Math.Clamp(width + 2, 9, WidestColumn);
        sheet.SheetView.FreezeRows(1);
        LayOutForPrint(sheet, page);
    }

    private static void Set(IXLCell cell, object value)
    {
        cell.Value = value switch
        {
            // The library takes a leading apostrophe for Excel's own mark of text.
            string text => text.StartsWith('\'') ? $"'{text}" : text,
            DateTime date => date,
            DateOnly day => day.ToDateTime(default),
            _ => Convert.ToDouble(value, null),
        };
        if (value is DateTime or DateOnly)
            cell.Style.NumberFormat.Format = value is DateTime time ? $"ddd yyyy-mm-dd hh:mm{(time.Second == 0 ? "" : ":ss")}"
                : "ddd yyyy-mm-dd";
    }

    private static void LayOutForPrint(IXLWorksheet sheet, Page page)
    {
        var print = sheet.PageSetup;
        (print.PageOrientation, print.ShowGridlines) = (XLPageOrientation.Landscape, true);
        print.FitToPages(1, 0);
        print.SetRowsToRepeatAtTop(1, 1);
        if (page.Footer is { } footer)
        {
            // An ampersand begins a code there. The end of a long footer is what tells plans apart.
            var text = string.Concat(footer.Where(letter => !char.IsControl(letter) && !char.IsSurrogate(letter)).TakeLast(LongestFooter));
            print.Footer.Left.AddText(text.Replace("&", "&&", StringComparison.Ordinal));
            print.Footer.Right.AddText(XLHFPredefinedText.PageNumber);
        }

        if (!page.IsPrintedInGroups || page.Rows.Count == 0)
            return;
        sheet.Range(1, 1, page.Rows.Count + 1, page.Header.Length).SetAutoFilter();
        foreach (var row in Enumerable.Range(1, page.Rows.Count - 1).Where(r => !Equals(page.Rows[r][0], page.Rows[r - 1][0]))
            .Take(MostPageBreaks))
            print.AddHorizontalPageBreak(row + 1);
    }

    // A note on each header, and a drop-down list where the values are known.
    private static void Explain(IXLWorksheet sheet, Page page)
    {
        foreach (var (at, column) in page.Columns.Index().Where(column => column.Item is not null))
        {
            var note = sheet.Cell(1, at + 1).CreateComment();
            note.SetAuthor("Millwright").AddText(column!.Meaning);
            note.Style.Size.SetWidth(45).Size.SetHeight(20 + (15 * (column.Meaning.Length / 40)));
            if (column.Choices.Length == 0 && column.ListedOn is null)
                continue;
            var rule = sheet.Range(2, at + 1, page.Rows.Count + SpareRows, at + 1).CreateDataValidation();
            if (column.ListedOn is { } source)
                rule.List(sheet.Workbook.Worksheet(source)
                    .Range(2, 1, sheet.Workbook.Worksheet(source).LastRowUsed()!.RowNumber() + SpareRows, 1));
            else
                rule.List($"\"{string.Join(',', column.Choices)}\"");
            // A cell may list several, so the list only offers.
            rule.ShowErrorMessage = false;
        }
    }

    /// <summary>Saving cannot be cancelled, except by a stream that takes no more.</summary>
    private sealed class Abandonable(CancellationToken cancellation) : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            cancellation.ThrowIfCancellationRequested();
            base.Write(buffer, offset, count);
        }
    }
}
