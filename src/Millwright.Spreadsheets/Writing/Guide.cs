using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;

namespace Millwright.Spreadsheets.Writing;

/// <summary>The template's last sheet: every sheet and column, also those that its example does not use.</summary>
internal static class Guide
{
    public static Page Page()
    {
        var page = new Page("Guide", "sheet", "column", "meaning");
        page.Add(null, null, "Replace the example with your own shop, and delete what you do not need. Any column below may be added.");
        foreach (var sheet in Sheets.All)
        {
            page.Headings.Add(page.Rows.Count);
            page.Add(sheet.Name, null, sheet.Purpose);
            page.Rows.AddRange(sheet.Columns.Select(column => new object?[] { null, column.Header, column.Meaning }));
        }

        return page;
    }
}
